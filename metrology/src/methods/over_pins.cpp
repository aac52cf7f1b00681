// Sizes over pins, balls and a worm's three wires.
#include <optional>
#include <string>
#include <string_view>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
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

using text::concat;

constexpr StepOption<Length> ball_option{"ball", &StepSpec::ball};
constexpr StepOption<Length> wire_option{"wire", &StepSpec::wire};

std::string_view probe_key(const Gear& gear, const StepSpec& spec) {
  if (gear.kind == GearKind::worm) {
    return "wire";
  }
  return spec.ball ? "ball" : "pin";
}

Length probe_diameter(const StepSpec& spec) {
  return spec.ball.value_or(spec.pin.value_or(spec.wire.value_or(Length{})));
}

std::optional<PinSize> seat_of(const Gear& gear, const StepSpec& spec, Length span_deviation = {}) {
  return size_over_pins(gear, spec.ball ? Probe::ball : Probe::pin, probe_diameter(spec),
                        span_deviation);
}

std::optional<std::string> why_probe_is_wrong(const Gear& gear, const StepSpec& spec) {
  if (spec.pin && spec.ball) {
    return R"(give "pin" or "ball", not both)";
  }
  if (probe_diameter(spec) <= Length{}) {
    return gear.kind == GearKind::worm ? R"(give the diameter of the "wire")"
                                       : R"(give the diameter of the "pin" or the "ball")";
  }
  if (spec.pin && gear.internal && gear.helix_angle != Angle{}) {
    return R"(a straight pin cannot lie in an internal helical space; use a "ball")";
  }
  const auto seat = seat_of(gear, spec);
  const auto flank = involute_range(gear);
  if (!seat || seat->contact_diameter < flank.least || seat->contact_diameter > flank.most) {
    return concat("it touches off the involute, which runs from a diameter of ",
                  to_text(flank.least), " to ", to_text(flank.most));
  }
  if (abs(seat->centre_diameter - root_diameter(gear)) < probe_diameter(spec)) {
    return "it rests on the root, and not on the flanks";
  }
  return std::nullopt;
}

Code probe_instruction(const Gear& gear, const StepSpec& spec) {
  if (gear.kind == GearKind::worm) {
    return "measure-over-wires";
  }
  if (gear.internal) {
    return spec.ball ? Code{"measure-between-balls"} : Code{"measure-between-pins"};
  }
  return spec.ball ? Code{"measure-over-balls"} : Code{"measure-over-pins"};
}

void set_up_over_pins(const Gear& gear, StepPlan& step, const Problems& problems) {
  const StepSpec& spec = step.spec;
  const auto key = probe_key(gear, spec);
  if (const auto reason = why_probe_is_wrong(gear, spec)) {
    problems.error(key, *reason, "; the best diameter is ", to_text(best_pin(gear)));
    return;
  }
  const PinSize seat = *seat_of(gear, spec);
  const double side = gear.internal ? -1 : 1;
  if ((seat.centre_diameter - tip_diameter(gear)) * side + probe_diameter(spec) <= Length{}) {
    problems.warning(key,
                     "it does not stand clear of the tips, so flat anvils would rest on the teeth");
  }
  step.nominal = seat.size;
  // The span is made longer, because a probe may lose its seat when the span is made shorter.
  constexpr Length nudge = 10_um;
  step.per_infeed = side * 2 * sin(gear.pressure_angle) *
                    ((seat_of(gear, spec, nudge)->size - seat.size) / nudge);
  describe(step, 3, say(probe_instruction(gear, spec), {{"diameter", probe_diameter(spec)}}),
           places::place);
  step.note_phrases = {
      say("note-probe-contact", {{"diameter", seat.contact_diameter}, {"best", best_pin(gear)}})};
}

Findings evaluate_over_pins(const Measurement& measured) {
  const Spread spread = spread_of(measured.values);
  const Length nominal = *measured.step.nominal;
  return {{&symbols::pin_size, spread.mean},
          {&symbols::pin_size_deviation, spread.mean - nominal},
          {&symbols::largest_pin_size, spread.max - nominal},
          {&symbols::smallest_pin_size, spread.min - nominal}};
}

/// No other characteristic would show a wide spread.
std::optional<Phrase> check_spread(const Measurement& measured) {
  const auto [lower, upper] = measured.limit_of(symbols::pin_size_deviation);
  const Length range = spread_of(measured.values).range();
  if (!lower || !upper || range <= (*upper - *lower).length() * 2) {
    return std::nullopt;
  }
  return say("readings-spread-too-wide", {{"range", range}});
}

Output single_size(const Symbol& symbol) {
  return {.symbol = &symbol,
          .needs = Needs::true_size,
          .limited_as = &symbols::pin_size_deviation,
          .is_wanted = [](const StepSpec& spec) { return spec.judge == SizesJudged::each; }};
}

/// Returns the size deviation of a gear whose span is on its limit, so that pins and span agree on
/// every gear.
Quantity from_span_deviation(const Gear& gear, const StepSpec& spec, Quantity span_deviation) {
  const auto seat = seat_of(gear, spec, span_deviation.length());
  if (!seat) {
    throw InputError{concat("the ", probe_key(gear, spec),
                            " falls through a space that is at its limit; the best diameter is ",
                            to_text(best_pin(gear)))};
  }
  return seat->size - seat_of(gear, spec)->size;
}

}  // namespace

Method over_pins_method() {
  return {.name = "over-pins",
          .options = {options::pin, ball_option, options::nominal, options::judge},
          .outputs = {{&symbols::pin_size, Needs::true_size},
                      {.symbol = &symbols::pin_size_deviation,
                       .needs = Needs::true_size,
                       .limited_as = &symbols::mean_span_deviation,
                       .convert = from_span_deviation},
                      single_size(symbols::largest_pin_size),
                      single_size(symbols::smallest_pin_size)},
          .set_up = set_up_over_pins,
          .evaluate = evaluate_over_pins,
          .doubt = check_spread,
          .charts = chart_series};
}

Method three_wire_method() {
  return {.name = "three-wire",
          .kinds = {GearKind::worm},
          .options = {wire_option, options::nominal, options::judge},
          .outputs = {{&symbols::pin_size, Needs::true_size},
                      {&symbols::pin_size_deviation, Needs::true_size},
                      single_size(symbols::largest_pin_size),
                      single_size(symbols::smallest_pin_size)},
          .set_up = set_up_over_pins,
          .evaluate = evaluate_over_pins,
          .doubt = check_spread,
          .charts = chart_series};
}

}  // namespace gearqc
