// The pitch round the reference circle, by comparator, by dividing head or over pins.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "methods/options.hpp"
#include "methods/series.hpp"
#include "methods/step_charts.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "say.hpp"
#include "support/charts.hpp"
#include "support/typed_fields.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

constexpr StepOption<int> sector_option{"sector", &StepSpec::sector};

void set_up_pitch(const Gear& gear, StepPlan& step, const Problems& problems) {
  const Input input = step.spec.input.value_or(Input::pitches);
  const int sector = step.spec.sector.value_or((gear.teeth + 7) / 8);
  if (sector < 1 || sector >= gear.teeth) {
    problems.error("sector", "must be from 1 to ", gear.teeth - 1, " pitches");
  }
  step.spec.input = input;
  step.spec.sector = sector;
  step.unit = input == Input::angles ? Unit::degree : Unit::millimetre;
  constexpr std::array instructions{Code{"measure-pitches"}, Code{"measure-flank-positions"},
                                    Code{"measure-flank-angles"}};
  describe(step, gear.teeth, say(instructions.at(static_cast<std::size_t>(input))),
           input == Input::pitches ? places::pitch : places::tooth);
  step.note_phrases = {say("note-pitch-sector", {{"count", sector}})};
}

/// Returns how far flank `index` is from where `first` puts it, taking the short way round.
Length angular_position_error(const Gear& gear, Quantity first, Quantity angle, std::size_t index) {
  const double ideal = 360 * static_cast<double>(index) / gear.teeth;
  return arc_of(
      gear, Quantity{std::remainder((angle - first).in(Unit::degree)-ideal, 360), Unit::degree});
}

/// Returns the flanks' deviations of position multiplied by z, so that the mean pitch is subtracted
/// without rounding.
std::vector<Quantity> magnified_positions(const Measurement& measured) {
  const auto values = measured.values;
  const auto z = static_cast<double>(values.size());
  std::vector<Quantity> magnified(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    magnified[i] = values[i] - values.front();
    if (measured.step.spec.input == Input::angles) {
      magnified[i] = angular_position_error(measured.gear, values.front(), values[i], i);
    }
  }
  const Length sum = running_sum(magnified, {}).back().length();
  std::ranges::transform(magnified, magnified.begin(), [z](Quantity value) { return value * z; });
  if (measured.step.spec.input == Input::pitches) {
    magnified = running_sum(magnified, sum);
    magnified.pop_back();
  }
  return magnified;
}

Findings evaluate_pitch(const Measurement& measured) {
  const auto z = static_cast<double>(measured.values.size());
  const int sector = *measured.step.spec.sector;
  const auto positions = magnified_positions(measured);
  const auto pitches = differences_round(positions, 1);
  const auto furthest = [z](std::span<const Quantity> values) {
    return spread_of(values).furthest_from({}) / z;
  };
  // Errors of single pitches add up along a sector, and close again after a whole turn.
  const bool summed = measured.step.spec.input == Input::pitches;
  const auto across = [&](double count) {
    return summed ? std::sqrt(count * (z - count) / z) : difference_sensitivity;
  };
  Findings findings{{&symbols::single_pitch, furthest(pitches), across(1)},
                    {&symbols::adjacent_pitch, abs(furthest(differences_round(pitches, 1))),
                     std::sqrt(summed ? 2.0 : 6.0)},
                    {&symbols::total_pitch, spread_of(positions).range() / z, across(z / 2)},
                    {&symbols::sector_pitch,
                     abs(furthest(differences_round(positions, static_cast<std::size_t>(sector)))),
                     across(sector)}};
  // A pitch that was read is the one after its position.
  const std::size_t shift = summed ? 1 : 0;
  for (std::size_t tooth = 0; tooth < positions.size(); ++tooth) {
    const std::size_t at = (tooth + shift) % positions.size();
    findings[0].curve.emplace_back(tooth + 1, pitches[at].length() / z);
    findings[2].curve.emplace_back(tooth + 1, positions[at].length() / z);
  }
  return findings;
}

ResultCharts chart_pitch(const JudgedStep& judged) {
  const std::string& name = judged.step.spec.name;
  ResultCharts charts;
  if (const Characteristic* const single = judged.find(symbols::single_pitch)) {
    charts.emplace_back(PitchChart{name, PitchChart::Kind::single, published_curve(*single),
                                   chart_limits_of(*single)});
  }
  if (const Characteristic* const total = judged.find(symbols::total_pitch)) {
    charts.emplace_back(PitchChart{name, PitchChart::Kind::cumulative, published_curve(*total)});
  }
  return charts;
}

std::optional<Phrase> refuse_pitch(const Gear& gear, const StepPlan& step,
                                   std::span<const Quantity> earlier, Quantity reading) {
  if (step.spec.input != Input::angles) {
    return refuse_length(gear, step, earlier, reading);
  }
  if (earlier.empty() ||
      abs(angular_position_error(gear, corrected(step, earlier.front()), corrected(step, reading),
                                 earlier.size())) <= plausible_deviation(gear)) {
    return std::nullopt;
  }
  const double expected = 360 * static_cast<double>(earlier.size()) / gear.teeth;
  return say("tooth-at-wrong-angle",
             {{"tooth", earlier.size() + 1}, {"degrees", rounded_to(expected, 3)}});
}

void set_up_pin_pitch(const Gear& gear, StepPlan& step, const Problems& /*problems*/) {
  describe(step, gear.teeth,
           step.spec.pin ? say("measure-pin-pitch-with-diameter", {{"diameter", *step.spec.pin}})
                         : say("measure-pin-pitch"),
           places::pair);
}

}  // namespace

Method pitch_method() {
  return {.name = "pitch",
          .kinds = every_wheel(),
          .options = {options::input, sector_option},
          .coverage = Coverage::fixed,
          .outputs = {{&symbols::single_pitch},
                      {&symbols::adjacent_pitch},
                      {&symbols::total_pitch},
                      {&symbols::sector_pitch}},
          .set_up = set_up_pitch,
          .evaluate = evaluate_pitch,
          .doubt = check_probe_moved,
          .refuse = refuse_pitch,
          .charts = chart_pitch};
}

Method pin_pitch_method() {
  return {.name = "pin-pitch",
          .options = {options::pin},
          .coverage = Coverage::every_tooth_unless_sampled,
          .outputs = {{&symbols::pin_pitch_variation}},
          .set_up = set_up_pin_pitch,
          .evaluate =
              [](const Measurement& measured) {
                return Findings{{&symbols::pin_pitch_variation, spread_of(measured.values).range(),
                                 difference_sensitivity}};
              },
          .charts = chart_series};
}

}  // namespace gearqc
