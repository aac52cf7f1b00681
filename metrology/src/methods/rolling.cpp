// The gear rolled through one turn against a master: on both flanks, or on one.
#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <numbers>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "methods/options.hpp"
#include "methods/trace.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "say.hpp"
#include "support/typed_fields.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

// The contact ratio only selects a limit.
constexpr StepOption<double> contact_ratio_option{
    .key = "contact_ratio", .member = &StepSpec::contact_ratio, .affects_values = false};
constexpr StepOption<std::string> runout_step_option{"runout_step", &StepSpec::runout_step};
constexpr StepOption<Flank> flank_option{"flank", &StepSpec::flank};

void set_up_turn(const Gear& gear, StepPlan& step, const Problems& problems, Code instruction) {
  const int readings = *step.spec.readings;
  describe(step, readings, say(instruction), places::point);
  set_up_trace(gear, step, 360.0 / readings, problems, check_one_turn);
  if (step.axis && !problems.any_error() && step.axis->spacing > 360.0 / (8 * gear.teeth)) {
    problems.warning("readings",
                     "fewer than 8 points to a pitch understate the deviation within a pitch");
  }
}

Trace turn_of(const Measurement& measured) {
  Trace trace = trace_of(measured);
  check_one_turn(measured.gear, trace);
  return trace;
}

Findings composite_deviations(const Gear& gear, const Trace& trace, const Symbol& total,
                              const Symbol& tooth) {
  const Length mean = mean_round(trace);
  return {{.symbol = &total,
           .value = range_of(trace.um),
           .sensitivity = difference_sensitivity,
           .curve = {{trace.at.front(), mean}, {trace.at.back(), mean}}},
          {&tooth, largest_range_within(trace, 360.0 / gear.teeth), difference_sensitivity}};
}

void set_up_double_flank(const Gear& gear, StepPlan& step, const Problems& problems) {
  step.nominal = step.spec.nominal.value_or(Length{});
  if (!step.spec.nominal && step.spec.zero == Zero::on_master) {
    problems.error("master", R"(give the "nominal" centre distance too)");
  }
  if (!step.spec.nominal && step.spec.zero == Zero::absolute) {
    step.note_phrases = {say("note-zero-on-master-gear")};
  }
  set_up_turn(gear, step, problems, "measure-double-flank");
}

Findings evaluate_double_flank(const Measurement& measured) {
  const Trace trace = turn_of(measured);
  Findings findings = composite_deviations(measured.gear, trace, symbols::double_flank_total,
                                           symbols::double_flank_tooth);
  findings.push_back(
      {&symbols::measuring_centre_distance, mean_round(trace) - *measured.step.nominal});
  return findings;
}

void set_up_single_flank(const Gear& gear, StepPlan& step, const Problems& problems) {
  const StepSpec& spec = step.spec;
  if (spec.input == Input::pitches) {
    problems.error("input", R"(a transmission error is read as "positions" or "angles")");
  }
  if (spec.runout_step.has_value() != spec.flank.has_value()) {
    problems.error("flank", R"(F_c needs both "runout_step" and "flank")");
  }
  if (spec.contact_ratio && (*spec.contact_ratio < 1 || *spec.contact_ratio > 50)) {
    problems.error("contact_ratio", "must be from 1 to 50");
  }
  step.unit = spec.input == Input::angles ? Unit::degree : Unit::millimetre;
  set_up_turn(gear, step, problems, "measure-single-flank");
}

/// Returns the range of the orders below the tooth order, once the eccentricity's share is removed.
Length rolling_error(const Measurement& measured, Spectrum spectrum) {
  const Gear& gear = measured.gear;
  // Eccentric teeth move along their flanks' normal: by tan α radially, and by 1 a quarter turn on.
  const bool moves_ahead = (measured.step.spec.flank == Flank::leading) != gear.internal;
  spectrum[1] -=
      eccentricity_of(*measured.runout) *
      std::complex<double>{tan(transverse_pressure_angle(gear)), moves_ahead ? 1.0 : -1.0};
  spectrum.resize(static_cast<std::size_t>(gear.teeth));

  std::vector<double> curve(std::max<std::size_t>(720, 16 * spectrum.size()));
  for (std::size_t i = 0; i < curve.size(); ++i) {
    const auto step = std::polar(
        1.0, 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(curve.size()));
    std::complex<double> phase = 1;
    for (const auto& harmonic : spectrum) {
      curve[i] += (harmonic * phase).real();
      phase *= step;
    }
  }
  return range_of(curve);
}

Findings evaluate_single_flank(const Measurement& measured) {
  const Trace trace = turn_of(measured);
  Findings findings = composite_deviations(measured.gear, trace, symbols::single_flank_total,
                                           symbols::single_flank_tooth);

  const auto teeth = static_cast<std::size_t>(measured.gear.teeth);
  const Spectrum spectrum = spectrum_of(trace, std::min(4 * teeth, (trace.um.size() - 1) / 2));
  // A cyclic error is stated from trough to crest. Once in a turn is eccentricity, and not cyclic.
  const auto cyclic = [&](const Symbol& symbol, std::size_t order) {
    return Finding{.symbol = &symbol,
                   .value = Length::from_um(2 * std::abs(spectrum.at(order))),
                   .sensitivity = 2 * std::sqrt(2 / static_cast<double>(trace.um.size())),
                   .order = static_cast<int>(order)};
  };
  const auto largest = std::ranges::max_element(spectrum.begin() + 2, spectrum.end(), {},
                                                [](auto harmonic) { return std::norm(harmonic); });
  findings.push_back(
      cyclic(symbols::cyclic_error, static_cast<std::size_t>(largest - spectrum.begin())));
  findings.push_back(cyclic(symbols::tooth_cyclic_error, teeth));
  if (measured.runout) {
    findings.push_back(
        {&symbols::rolling_error, rolling_error(measured, spectrum), difference_sensitivity});
  }
  return findings;
}

std::optional<Phrase> refuse_single_flank(const Gear& gear, const StepPlan& step,
                                          std::span<const Quantity> earlier, Quantity reading) {
  if (step.unit != Unit::degree) {
    return refuse_length(gear, step, earlier, reading);
  }
  if (earlier.empty() || abs(arc_of(gear, (reading - earlier.front()) * step.spec.scale)) <=
                             plausible_deviation(gear)) {
    return std::nullopt;
  }
  return say("angle-far-from-first-reading");
}

}  // namespace

Method double_flank_method() {
  return {.name = "double-flank",
          .kinds = every_wheel(),
          .options = {options::nominal, options::start, options::spacing, options::range()},
          .coverage = Coverage::stated,
          .position_unit = Unit::degree,
          .outputs = {{&symbols::double_flank_total},
                      {&symbols::double_flank_tooth},
                      {&symbols::measuring_centre_distance, Needs::true_size}},
          .set_up = set_up_double_flank,
          .evaluate = evaluate_double_flank,
          .doubt = check_probe_moved,
          .charts = chart_trace,
          .shows_runout = true};
}

Method single_flank_method() {
  return {
      .name = "single-flank",
      .kinds = every_wheel(),
      .options = {options::input, options::start, options::spacing, options::range(),
                  contact_ratio_option, runout_step_option, flank_option},
      .coverage = Coverage::stated,
      .position_unit = Unit::degree,
      .outputs = {{&symbols::single_flank_total},
                  {&symbols::single_flank_tooth},
                  {&symbols::cyclic_error},
                  {&symbols::tooth_cyclic_error},
                  {.symbol = &symbols::rolling_error,
                   .is_wanted = [](const StepSpec& spec) { return spec.runout_step.has_value(); }}},
      .set_up = set_up_single_flank,
      .evaluate = evaluate_single_flank,
      .doubt = check_probe_moved,
      .refuse = refuse_single_flank,
      .charts = chart_trace};
}

}  // namespace gearqc
