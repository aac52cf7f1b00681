#include <cmath>
#include <complex>
#include <cstddef>
#include <numbers>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "methods/series.hpp"
#include "methods/step_charts.hpp"
#include "methods/trace.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "say.hpp"
#include "support/charts.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

/// A worm has one groove and no count of gaps.
constexpr int places_round_a_worm = 12;

void set_up_runout(const Gear& gear, StepPlan& step, const Problems& /*problems*/) {
  if (gear.kind == GearKind::worm) {
    describe(step, places_round_a_worm, say("measure-worm-runout"), places::place);
  } else {
    describe(step, gear.teeth, say("measure-runout"), places::gap);
  }
}

/// Returns how many places `peak_at` counts round the gear.
int gaps_round(const Gear& gear, std::size_t readings) {
  return gear.kind == GearKind::worm ? static_cast<int>(readings) : gear.teeth;
}

Findings evaluate_runout(const Measurement& measured) {
  const auto count = static_cast<double>(measured.values.size());
  const auto first = eccentricity_of(measured);
  const Length runout = spread_of(measured.values).range();
  Findings findings{
      {&symbols::runout, runout, difference_sensitivity},
      {&symbols::eccentricity, Length::from_um(std::abs(first)), std::sqrt(2 / count)}};
  if (runout == Length{}) {
    for (auto& finding : findings) {
      finding.remark = *check_probe_moved(measured);
      finding.verdict = Verdict::uncertain;
    }
    return findings;
  }
  const int gaps = gaps_round(measured.gear, measured.values.size());
  const double peak = 1 - std::arg(first) / (2 * std::numbers::pi);
  findings.back().peak_at = static_cast<int>(std::lround(peak * gaps)) % gaps + 1;
  return findings;
}

ResultCharts chart_runout(const JudgedStep& judged) {
  const Characteristic* const eccentricity = judged.find(symbols::eccentricity);
  if (!eccentricity) {
    return {};
  }
  const double gaps = gaps_round(judged.gear, judged.series.values.size());
  return {PolarChart{.step = judged.step.spec.name,
                     .values = judged.deviations(),
                     .eccentricity = eccentricity->value->length(),
                     .peak = (eccentricity->peak_at.value_or(1) - 1) / gaps}};
}

}  // namespace

std::complex<double> eccentricity_of(const Measurement& measured) {
  if (measured.step.axis) {
    return spectrum_of(trace_of(measured), 1)[1];
  }
  Trace trace;
  for (const Quantity value : measured.values) {
    trace.at.push_back(360 * static_cast<double>(trace.at.size()) /
                       static_cast<double>(measured.values.size()));
    trace.um.push_back(value.length().um());
  }
  return spectrum_of(trace, 1)[1];
}

Method runout_method() {
  return {.name = "runout",
          .kinds = every_kind(),
          .coverage = Coverage::every_tooth_unless_sampled,
          .outputs = {{&symbols::runout}, {&symbols::eccentricity}},
          .set_up = set_up_runout,
          .evaluate = evaluate_runout,
          .charts = chart_runout,
          .shows_runout = true};
}

}  // namespace gearqc
