#include "spc/control_limits.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "phrases/say.hpp"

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

ControlLimits::ControlLimits(const Chart& chart, const config::ChartKey& key, const Symbol& symbol,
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

void ControlLimits::freeze(const std::vector<double>& baseline, bool skewed, Sampling sampling) {
  if (skewed) {
    expected = fit_skewed(means_of(baseline, sampling.subgroup));
  } else if (const auto charts = shewhart_charts(baseline, sampling); charts && charts->sigma > 0) {
    expected = {Family::normal, charts->location.centre,
                (charts->location.upper - charts->location.centre) / 3};
    dispersion = charts->dispersion;
  }
}

std::vector<Phrase> ControlLimits::alarms() const {
  constexpr std::array<Code, 8> rules{"spc-rule-1", "spc-rule-2", "spc-rule-3", "spc-rule-4",
                                      "spc-rule-5", "spc-rule-6", "spc-rule-7", "spc-rule-8"};
  std::vector<Phrase> reasons;
  if (!ends_a_subgroup_) {
    return reasons;
  }
  for (std::size_t rule = 1; rule <= rules.size(); ++rule) {
    if (broken[rule]) {
      reasons.push_back(say(rules.at(rule - 1)));
    }
  }
  if (dispersion_is_too_large) {
    reasons.push_back(say("spc-subgroup-varies"));
  }
  return reasons;
}

}  // namespace gearqc::spc
