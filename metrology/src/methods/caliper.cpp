// The two gauges that rest on a tooth's tip: the tooth caliper and the tangential gauge.
#include <cmath>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "methods/options.hpp"
#include "methods/series.hpp"
#include "methods/step_charts.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "say.hpp"
#include "support/typed_fields.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

constexpr StepOption<Chord> chord_option{"chord", &StepSpec::chord};

void set_up_chordal(const Gear& gear, StepPlan& step, const Problems& problems) {
  if (gear.kind == GearKind::bevel && !gear.cone_angle) {
    problems.error("method", R"(the chord of a bevel gear needs the gear's "cone_angle")");
  } else if (gear.kind == GearKind::bevel && gear.helix_angle != Angle{} && !step.spec.nominal) {
    problems.error(
        "nominal",
        R"(a spiral bevel gear's chord depends on its cutter; give the drawing's "nominal")");
  }
  const Chord chord = step.spec.chord.value_or(Chord::reference);
  const auto [size, height] = caliper_setting(gear, chord);
  if (height <= Length{}) {
    problems.error(
        "chord",
        "it lies beyond the tip of this gear's teeth; use the other chord, or another method");
  }
  const Angle alpha = gear.pressure_angle;
  step.spec.chord = chord;
  step.nominal = size;
  step.per_infeed = chord == Chord::constant ? 2 * sin(alpha) * cos(alpha) : 2 * tan(alpha);
  const bool worm = gear.kind == GearKind::worm;
  describe(step, worm ? 3 : (gear.teeth + 2) / 3,
           say(chord == Chord::constant ? Code{"measure-constant-chord"}
                                        : Code{"measure-reference-chord"},
               {{"height", height}}),
           worm ? places::place : places::tooth);
  step.note_phrases = {
      say("note-caliper-height", {{"height", height}, {"tip", tip_diameter(gear)}})};
  if (gear.kind == GearKind::bevel) {
    step.note_phrases.push_back(say("note-back-cone"));
  }
}

Findings evaluate_chordal(const Measurement& measured) {
  const auto spread = spread_of(measured.values);
  const Length nominal = *measured.step.nominal;
  return {{&symbols::mean_chord, spread.mean},
          {&symbols::chord_deviation, spread.mean - nominal},
          {&symbols::thickest_tooth, spread.max - nominal},
          {&symbols::thinnest_tooth, spread.min - nominal},
          {&symbols::thickness_variation, spread.range(), difference_sensitivity}};
}

void set_up_rack_shift(const Gear& /*gear*/, StepPlan& step, const Problems& /*problems*/) {
  step.nominal = Length{};
  step.per_infeed = 1;
  describe(step, 3, say("measure-rack-shift"), places::tooth);
  step.note_phrases = {say("note-setting-roll")};
}

Findings evaluate_rack_shift(const Measurement& measured) {
  const auto spread = spread_of(measured.values);
  return {{&symbols::rack_shift, spread.mean},
          {&symbols::highest_rack_shift, spread.max},
          {&symbols::lowest_rack_shift, spread.min}};
}

/// The limits bound every tooth, so the extremes take those of the mean.
Output extreme(const Symbol& symbol, const Symbol& mean) {
  return {.symbol = &symbol, .needs = Needs::true_size, .limited_as = &mean};
}

}  // namespace

Method chordal_method() {
  return {.name = "chordal",
          .kinds = {GearKind::cylindrical, GearKind::bevel, GearKind::worm},
          .options = {chord_option, options::nominal},
          .outputs = {{&symbols::mean_chord, Needs::true_size},
                      {&symbols::chord_deviation, Needs::true_size},
                      extreme(symbols::thickest_tooth, symbols::chord_deviation),
                      extreme(symbols::thinnest_tooth, symbols::chord_deviation),
                      {&symbols::thickness_variation, Needs::differences, LimitedBy::drawing}},
          .set_up = set_up_chordal,
          .evaluate = evaluate_chordal,
          .charts = chart_series};
}

Method rack_shift_method() {
  return {.name = "rack-shift",
          .outputs = {{&symbols::rack_shift, Needs::true_size},
                      extreme(symbols::highest_rack_shift, symbols::rack_shift),
                      extreme(symbols::lowest_rack_shift, symbols::rack_shift)},
          .set_up = set_up_rack_shift,
          .evaluate = evaluate_rack_shift,
          .charts = chart_series};
}

}  // namespace gearqc
