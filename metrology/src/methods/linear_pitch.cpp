// The two pitches that are straight lengths with a nominal: the base pitch and the axial pitch.
#include <cmath>
#include <numbers>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "methods/series.hpp"
#include "methods/step_charts.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "say.hpp"
#include "symbols.hpp"
#include "teeth.hpp"

namespace gearqc {
namespace {

void set_up_base_pitch(const Gear& gear, StepPlan& step, const Problems& /*problems*/) {
  step.nominal = Quantity{base_pitch(gear)}.rounded(Unit::millimetre).length();
  if (step.spec.zero == Zero::absolute) {
    step.spec.zero = Zero::on_master;
    step.spec.master = *step.nominal;
  }
  describe(step, gear.teeth, say("measure-base-pitch"), places::pitch);
  step.note_phrases = {say("note-base-pitch", {{"pitch", *step.nominal}})};
}

Findings evaluate_base_pitch(const Measurement& measured) {
  const Length nominal = *measured.step.nominal;
  const double mean_um = running_sum(measured.values, nominal).back().length().um() /
                         static_cast<double>(measured.values.size());
  const double radians_per_um =
      1 / (std::numbers::pi * measured.gear.module.um() * sin(measured.gear.pressure_angle));
  return {{&symbols::base_pitch_deviation, spread_of(measured.values).furthest_from(nominal)},
          {&symbols::pressure_angle_deviation, Angle::from_radians(-mean_um * radians_per_um),
           Angle::from_radians(radians_per_um).degrees() * 60}};
}

void set_up_axial_pitch(const Gear& gear, StepPlan& step, const Problems& problems) {
  if (Teeth{gear}.beta < 1_deg) {
    problems.error("method", "only a helical gear or a worm has an axial pitch");
    return;
  }
  step.nominal = axial_pitch(gear);
  describe(step, *step.spec.readings, say("measure-axial-pitch"), places::pitch);
  step.note_phrases = {say("note-axial-pitch", {{"pitch", *step.nominal}})};
}

Findings evaluate_axial_pitch(const Measurement& measured) {
  // The nominal is not rounded, because a rounding error would add up along the sum.
  const Length nominal = axial_pitch(measured.gear);
  return {{&symbols::single_axial_pitch, spread_of(measured.values).furthest_from(nominal)},
          {&symbols::total_axial_pitch, spread_of(running_sum(measured.values, nominal)).range(),
           std::sqrt(static_cast<double>(measured.values.size()))}};
}

}  // namespace

Method base_pitch_method() {
  return {.name = "base-pitch",
          .outputs = {{&symbols::base_pitch_deviation, Needs::true_size},
                      {&symbols::pressure_angle_deviation, Needs::true_size}},
          .set_up = set_up_base_pitch,
          .evaluate = evaluate_base_pitch,
          .charts = chart_series};
}

Method axial_pitch_method() {
  return {.name = "axial-pitch",
          .kinds = {GearKind::cylindrical, GearKind::worm},
          .coverage = Coverage::stated,
          .outputs = {{&symbols::single_axial_pitch, Needs::true_size},
                      {&symbols::total_axial_pitch, Needs::true_size}},
          .set_up = set_up_axial_pitch,
          .evaluate = evaluate_axial_pitch,
          .charts = chart_series};
}

}  // namespace gearqc
