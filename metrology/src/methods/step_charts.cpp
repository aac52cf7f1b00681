#include "methods/step_charts.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/result.hpp>

#include "methods/method.hpp"
#include "support/charts.hpp"

namespace gearqc {

const Characteristic* JudgedStep::find(const Symbol& symbol) const {
  const auto match = std::ranges::find(
      found, &symbol, [](const Characteristic* one) { return one->criterion.symbol; });
  return match == found.end() ? nullptr : *match;
}

Length JudgedStep::origin() const {
  return step.spec.zero == Zero::anywhere ? Length{} : step.nominal.value_or(Length{});
}

std::vector<Length> JudgedStep::deviations() const {
  std::vector<Length> lengths(series.values.size());
  std::ranges::transform(series.values, lengths.begin(), [this](Quantity reading) {
    const Quantity value = corrected(step, reading);
    return (step.unit == Unit::degree ? arc_of(gear, value) : value.length()) - origin();
  });
  return lengths;
}

ChartLimits chart_limits_of(const Characteristic& found) {
  const auto length_of = [](const std::optional<Quantity>& bound) {
    return bound ? std::optional{bound->length()} : std::nullopt;
  };
  const auto& [lower, upper] = found.criterion.limit;
  return {found.criterion.symbol->name, length_of(lower), length_of(upper)};
}

Curve published_curve(const Characteristic& found) {
  Curve curve = found.curve;
  for (auto& [at, deviation] : curve) {
    deviation = Quantity{deviation}.rounded(Unit::micrometre).length();
  }
  return curve;
}

ResultCharts chart_series(const JudgedStep& judged) {
  const StepPlan& step = judged.step;
  SeriesChart chart{.step = step.spec.name,
                    .place = step.place,
                    .is_from_nominal = step.nominal && step.spec.zero != Zero::anywhere};
  Length sum;
  for (const Length deviation : judged.deviations()) {
    chart.points.emplace_back(chart.points.size() + 1, deviation);
    sum = sum + deviation;
  }
  // A limit without a lower bound is on a range, and has no level among the readings.
  const auto limited = std::ranges::find_if(judged.found, [](const Characteristic* one) {
    return one->criterion.symbol->unit == Unit::micrometre && one->criterion.limit.lower;
  });
  if (limited != judged.found.end()) {
    chart.limits = chart_limits_of(**limited);
    chart.mean = sum / static_cast<double>(chart.points.size());
    chart.marks_outliers = std::ranges::any_of(judged.found, [](const Characteristic* one) {
      return one->verdict == Verdict::fail && one->criterion.limit.lower;
    });
  }
  return {std::move(chart)};
}

}  // namespace gearqc
