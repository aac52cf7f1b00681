#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/statistics.hpp>

#include "numeric.hpp"

namespace gearqc {
namespace {

/// Weibull's upper tail is the shorter, so choosing it wrongly would give false alarms.
constexpr double min_weibull_lead = 1.5;

double share_above(double sigmas) {
  return std::erfc(sigmas / std::numbers::sqrt2) / 2;
}

struct Fit {
  Distribution distribution;
  /// It is that of the logarithms, divided by the number of values.
  double log_likelihood = 0;
};

Fit fit_log_normal(std::span<const double> logs) {
  const double deviation = dispersion_of(logs, Dispersion::deviation);
  const auto count = static_cast<double>(logs.size());
  return {
      {Family::log_normal, mean_of(logs), deviation},
      -0.5 * std::log(2 * std::numbers::pi * deviation * deviation * (count - 1) / count) - 0.5};
}

/// Fits by maximum likelihood.
Fit fit_weibull(std::span<const double> logs) {
  const double max = std::ranges::max(logs);
  const double mean = mean_of(logs) - max;
  double power_sum = 0;
  const auto is_too_flat = [&](double log_shape) {
    const double shape = std::exp(log_shape);
    double weighted = 0;
    power_sum = 0;
    for (const double value : logs) {
      const double power = std::exp(shape * (value - max));
      power_sum += power;
      weighted += power * (value - max);
    }
    return weighted / power_sum - 1 / shape < mean;
  };
  const double shape = std::exp(bisect(-4, 12, is_too_flat));
  const double log_scale = std::log(power_sum / static_cast<double>(logs.size())) / shape;
  return {{Family::weibull, std::exp(log_scale + max), shape},
          std::log(shape) + shape * (mean - log_scale) - 1};
}

}  // namespace

std::string_view name_of(Family family) {
  constexpr std::array names{"normal", "log-normal", "weibull"};
  return names.at(static_cast<std::size_t>(family));
}

double Distribution::at(double sigmas) const {
  if (family == Family::weibull) {
    return first * std::pow(-std::log(share_above(sigmas)), 1 / second);
  }
  return family == Family::normal ? first + sigmas * second : std::exp(first + sigmas * second);
}

double Distribution::sigmas_of(double value) const {
  if (family == Family::normal) {
    return (value - first) / second;
  }
  return bisect(-30, 30, [&](double sigmas) { return at(sigmas) < value; });
}

std::optional<Distribution> fit_skewed(std::span<const double> values) {
  if (values.size() < 2 || dispersion_of(values, Dispersion::range) == 0 ||
      std::ranges::max(values) <= 0) {
    return std::nullopt;
  }
  // A zero stands for a value too small to show, and is taken as half of the smallest value above
  // zero.
  const double min =
      std::ranges::min(values, {}, [](double value) { return value > 0 ? value : HUGE_VAL; });
  std::vector<double> logs(values.size());
  std::ranges::transform(values, logs.begin(),
                         [&](double value) { return std::log(std::max(value, min / 2)); });
  const Fit log_normal = fit_log_normal(logs);
  const Fit weibull = fit_weibull(logs);
  const double lead =
      (weibull.log_likelihood - log_normal.log_likelihood) * static_cast<double>(logs.size());
  return lead > min_weibull_lead ? weibull.distribution : log_normal.distribution;
}

Indices indices_of(const Distribution& process, const Specification& limits) {
  const double median = process.at(0);
  Indices indices;
  if (process.at(3) <= median) {
    return indices;
  }
  if (limits.lower && limits.upper) {
    indices.potential = (*limits.upper - *limits.lower) / (process.at(3) - process.at(-3));
  }
  for (const auto& [limit, sigmas] : {std::pair{limits.lower, -3.0}, {limits.upper, 3.0}}) {
    if (limit) {
      indices.actual = std::min(indices.actual.value_or(HUGE_VAL),
                                (*limit - median) / (process.at(sigmas) - median));
    }
  }
  return indices;
}

}  // namespace gearqc
