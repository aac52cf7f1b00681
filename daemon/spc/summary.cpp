#include "spc/summary.hpp"

#include <algorithm>
#include <array>
#include <span>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/units.hpp>

#include "phrases/say.hpp"
#include "spc/basis.hpp"
#include "spc/control_limits.hpp"

namespace gearqc::spc {
namespace {

constexpr std::size_t gears_for_a_trend = 25;
constexpr std::size_t min_values_for_capability = 5;

Specification tolerance_of(const Criterion& criterion) {
  const Symbol& symbol = *criterion.symbol;
  const auto in_its_unit = [&](const std::optional<Quantity>& bound) {
    return bound ? std::optional{bound->in(symbol.unit)} : std::nullopt;
  };
  const Specification limits{in_its_unit(criterion.limit.lower),
                             in_its_unit(criterion.limit.upper)};
  if (symbol.bounds == Bounds::symmetric && symbol.is_a_magnitude() && limits.lower &&
      limits.upper) {
    return {.upper = std::min(-*limits.lower, *limits.upper)};
  }
  return limits;
}

ChartSummary::Variation::Kind variation_kind(Sampling sampling) {
  using enum ChartSummary::Variation::Kind;
  if (sampling.subgroup == 1) {
    return moving_range;
  }
  return sampling.dispersion == Dispersion::range ? range : deviation;
}

Phrase estimator_of(bool skewed, Sampling sampling) {
  constexpr std::array<Code, 3> by_kind{"estimator-moving-range", "estimator-range",
                                        "estimator-deviation"};
  return skewed ? say("estimator-percentiles")
                : say(by_kind.at(static_cast<std::size_t>(variation_kind(sampling))));
}

std::optional<ChartSummary::Capability> capability_of(const std::vector<double>& values,
                                                      const Specification& tolerance, bool skewed,
                                                      Sampling sampling) {
  if (values.size() < min_values_for_capability) {
    return std::nullopt;
  }
  ChartSummary::Capability found{.count = values.size(),
                                 .mean = mean_of(values),
                                 .sigma_overall = dispersion_of(values, Dispersion::deviation),
                                 .estimator = estimator_of(skewed, sampling)};
  if (const auto charts = skewed ? std::nullopt : shewhart_charts(values, sampling)) {
    found.sigma_within = charts->sigma;
    found.within = indices_of({Family::normal, found.mean, charts->sigma}, tolerance);
  }
  if (const auto fitted = skewed ? fit_skewed(values)
                                 : Distribution{Family::normal, found.mean, found.sigma_overall}) {
    found.family = fitted->family;
    found.overall = indices_of(*fitted, tolerance);
  }
  return found;
}

std::optional<ChartSummary::Wear> wear_of(std::span<const double> values,
                                          const Specification& tolerance) {
  const auto trend = trend_of(values.last(std::min(values.size(), gears_for_a_trend)), tolerance);
  if (!trend) {
    return std::nullopt;
  }
  ChartSummary::Wear wear{trend->per_value};
  if (trend->values_left) {
    wear.gears_left = static_cast<std::int64_t>(std::min(*trend->values_left + 1e-6, 1e9));
  }
  return wear;
}

void add_limits(ChartSummary& summary, const ControlLimits& control, Sampling sampling) {
  using enum ChartSummary::State;
  summary.state = control.baseline_is_full ? no_variation : baseline;
  if (const auto& expected = control.expected) {
    summary.state = monitoring;
    summary.limits = {
        expected->family == Family::normal ? std::optional{expected->at(-3)} : std::nullopt,
        expected->at(0), expected->at(3), expected->family, control.is_given};
  }
  if (control.dispersion) {
    summary.variation = {variation_kind(sampling), *control.dispersion,
                         control.dispersion_is_too_large, control.dispersions};
  }
  for (std::size_t rule = 1; rule < control.broken.size(); ++rule) {
    if (control.broken[rule]) {
      summary.rules_broken.push_back(static_cast<int>(rule));
    }
  }
}

ChartSummary summarise_chart(const config::Part& part, const StepPlan& step,
                             const Criterion& criterion, const Chart& chart) {
  const Symbol& symbol = *criterion.symbol;
  const Sampling sampling = part.spc.sampling;
  const ControlLimits control{chart, {step.spec.name, std::string{symbol.name}}, symbol, part.spc};
  ChartSummary summary{.part = part.id,
                       .step = step.spec.name,
                       .symbol = &symbol,
                       .tolerance = tolerance_of(criterion),
                       .subgroup = sampling.subgroup,
                       .baseline_taken = chart.baseline.size(),
                       .baseline_needed = part.spc.baseline * sampling.subgroup,
                       .points = control.points};
  add_limits(summary, control, sampling);
  summary.capability =
      capability_of(control.values, summary.tolerance, symbol.is_a_magnitude(), sampling);
  const Symbol& first = *step.criteria.front().symbol;
  const bool is_thickness = step.per_infeed && step.spec.zero != Zero::anywhere &&
                            (&symbol == &first || &symbol == first.deviation);
  if (is_thickness) {
    summary.trend = wear_of(control.values, summary.tolerance);
  }
  return summary;
}

}  // namespace

std::vector<ChartSummary> summarise(const config::Part& part, const History& history) {
  std::vector<ChartSummary> summaries;
  const PartCharts& kept = history.charts_of(part.id);
  if (kept.last_gear == 0 || !part.spc.enabled) {
    return summaries;
  }
  const Chart empty;
  for (const StepPlan& step : part.plan.steps) {
    for (const Criterion& criterion : step.criteria) {
      if (criterion.symbol->bounds == Bounds::none) {
        continue;
      }
      const auto found = kept.charts.find({step.spec.name, std::string{criterion.symbol->name}});
      const bool is_current =
          found != kept.charts.end() && is_current_basis(found->second.basis, part, step);
      summaries.push_back(
          summarise_chart(part, step, criterion, is_current ? found->second : empty));
    }
  }
  return summaries;
}

}  // namespace gearqc::spc
