#include "spc/control.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/text.hpp"

namespace gearqc::spc {
namespace {

std::vector<double> values_of(const std::vector<Sample>& samples) {
  std::vector<double> values(samples.size());
  std::ranges::transform(samples, values.begin(), &Sample::value);
  return values;
}

std::vector<double> means_of(std::span<const double> values, std::size_t subgroup) {
  std::vector<double> means;
  for (; values.size() >= subgroup; values = values.subspan(subgroup)) {
    means.push_back(mean_of(values.first(subgroup)));
  }
  return means;
}

}  // namespace

Control::Control(const Chart& chart, const config::ChartKey& key, const Symbol& symbol,
                 const config::Spc& settings)
    : values{values_of(chart.recent)},
      points{means_of(values, settings.sampling.subgroup)},
      dispersions{dispersions_of(values, settings.sampling)},
      baseline_is_full{chart.has_a_full_baseline(settings)},
      ends_a_subgroup_{values.size() % settings.sampling.subgroup == 0} {
  if (baseline_is_full) {
    freeze(values_of(chart.baseline), symbol.is_a_magnitude(), settings.sampling);
  }
  if (const auto given = settings.given.find(key); given != settings.given.end()) {
    expected = given->second;
    is_given = true;
  }
  if (!expected || points.empty()) {
    return;
  }
  std::vector<double> sigmas;
  for (const double point : std::span{points}.last(std::min(longest_rule, points.size()))) {
    // A magnitude that is smaller than usual is no cause for alarm.
    sigmas.push_back(
        std::max(expected->sigmas_of(point), symbol.is_a_magnitude() ? -2 : -HUGE_VAL));
  }
  broken = rules_broken(sigmas) & settings.rules;
  // A moving range would only repeat its point's alarm, and add false ones.
  dispersion_is_too_large = dispersion && settings.sampling.subgroup > 1 && settings.rules[1] &&
                            dispersions.back() > dispersion->upper;
}

void Control::freeze(const std::vector<double>& baseline, bool skewed, Sampling sampling) {
  if (skewed) {
    expected = fit_skewed(means_of(baseline, sampling.subgroup));
  } else if (const auto charts = shewhart_charts(baseline, sampling); charts && charts->sigma > 0) {
    expected = {Family::normal, charts->location.centre,
                (charts->location.upper - charts->location.centre) / 3};
    dispersion = charts->dispersion;
  }
}

std::optional<std::string> Control::alarm() const {
  constexpr std::array meanings{"",
                                "beyond a control limit",
                                "nine in a row on one side",
                                "six in a row rising or falling",
                                "fourteen in a row alternating",
                                "two of three beyond 2 sigma",
                                "four of five beyond 1 sigma",
                                "fifteen in a row within 1 sigma",
                                "eight in a row beyond 1 sigma"};
  std::vector<std::string> reasons;
  for (std::size_t rule = 1; rule < meanings.size(); ++rule) {
    if (broken[rule]) {
      reasons.push_back(text::concat("rule ", rule, ", ", meanings.at(rule)));
    }
  }
  if (dispersion_is_too_large) {
    reasons.emplace_back("the subgroup varies beyond its control limit");
  }
  return reasons.empty() || !ends_a_subgroup_ ? std::nullopt
                                              : std::optional{text::join(reasons, "; ")};
}

}  // namespace gearqc::spc
