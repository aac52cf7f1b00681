#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include <gearqc/metrology/statistics.hpp>

#include "methods/trace.hpp"

namespace gearqc {
namespace {

/// The mean and the deviation of the range of n normal values, in sigmas.
struct RangeConstants {
  double d2;
  double d3;
};

// These are for n from 2 to 25, and were found by numerical integration.
constexpr auto range_constants = std::to_array<RangeConstants>(
    {{1.128, 0.852502}, {1.693, 0.888368}, {2.059, 0.879808}, {2.326, 0.864082}, {2.534, 0.848040},
     {2.704, 0.833205}, {2.847, 0.819831}, {2.970, 0.807834}, {3.078, 0.797051}, {3.173, 0.787315},
     {3.258, 0.778478}, {3.336, 0.770416}, {3.407, 0.763023}, {3.472, 0.756211}, {3.532, 0.749908},
     {3.588, 0.744052}, {3.640, 0.738591}, {3.689, 0.733481}, {3.735, 0.728686}, {3.778, 0.724173},
     {3.819, 0.719915}, {3.858, 0.715887}, {3.895, 0.712068}, {3.931, 0.708441}});

/// Returns the same two constants for the statistic that is charted.
RangeConstants constants_for(std::size_t count, Dispersion dispersion) {
  if (dispersion == Dispersion::range) {
    return range_constants.at(count - 2);
  }
  const auto n = static_cast<double>(count);
  const double c4 = std::sqrt(2 / (n - 1)) * std::tgamma(n / 2) / std::tgamma((n - 1) / 2);
  return {c4, std::sqrt(1 - c4 * c4)};
}

/// A single value has no dispersion, so the range of each two neighbours is used.
Sampling for_dispersion(Sampling sampling) {
  return sampling.subgroup == 1 ? Sampling{2, Dispersion::range} : sampling;
}

}  // namespace

double mean_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double dispersion_of(std::span<const double> subgroup, Dispersion dispersion) {
  const auto [min, max] = std::ranges::minmax(subgroup);
  if (dispersion == Dispersion::range || min == max) {
    return max - min;
  }
  const double mean = mean_of(subgroup);
  const double squares = std::accumulate(
      subgroup.begin(), subgroup.end(), 0.0,
      [mean](double sum, double value) { return sum + (value - mean) * (value - mean); });
  return std::sqrt(squares / static_cast<double>(subgroup.size() - 1));
}

std::vector<double> dispersions_of(std::span<const double> values, Sampling sampling) {
  const auto [size, dispersion] = for_dispersion(sampling);
  std::vector<double> dispersions;
  for (; values.size() >= size; values = values.subspan(sampling.subgroup)) {
    dispersions.push_back(dispersion_of(values.first(size), dispersion));
  }
  return dispersions;
}

std::optional<ShewhartCharts> shewhart_charts(std::span<const double> values, Sampling sampling) {
  const std::size_t size = sampling.subgroup;
  if (values.size() < 2 * size) {
    return std::nullopt;
  }
  values = values.first(values.size() / size * size);
  const Sampling measured = for_dispersion(sampling);
  const auto [mean_in_sigmas, deviation_in_sigmas] =
      constants_for(measured.subgroup, measured.dispersion);
  const double usual = mean_of(dispersions_of(values, sampling));
  const double sigma = usual / mean_in_sigmas;
  const double centre = mean_of(values);
  const double reach = 3 * sigma / std::sqrt(static_cast<double>(size));
  const double dispersion_reach = 3 * sigma * deviation_in_sigmas;
  return ShewhartCharts{sigma,
                        {centre - reach, centre, centre + reach},
                        {std::max(0.0, usual - dispersion_reach), usual, usual + dispersion_reach}};
}

std::optional<Trend> trend_of(std::span<const double> values, const Specification& limits) {
  if (values.size() < 5) {
    return std::nullopt;
  }
  std::vector<double> order(values.size());
  std::iota(order.begin(), order.end(), 0.0);
  const LineFit line{order, values};
  const auto count = static_cast<double>(values.size());
  const double scatter =
      dispersion_of(line.residuals, Dispersion::deviation) * std::sqrt((count - 1) / (count - 2));
  const auto ahead = line.slope > 0 ? limits.upper : limits.lower;
  Trend trend{line.slope};
  if (ahead && std::abs(line.slope) > 3 * scatter * line.slope_error + 1e-12) {
    trend.values_left =
        std::max(0.0, (*ahead - (values.back() - line.residuals.back())) / line.slope);
  }
  return trend;
}

}  // namespace gearqc
