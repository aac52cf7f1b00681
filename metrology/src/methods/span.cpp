#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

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

constexpr StepOption<int> span_teeth_option{"span_teeth", &StepSpec::span_teeth};

std::string spanned(const Gear& gear, int count) {
  if (gear.internal) {
    return concat(count, count == 1 ? " space" : " spaces");
  }
  return concat(count, count == 1 ? " tooth" : " teeth");
}

std::optional<std::string> why_unmeasurable(const Gear& gear, int teeth) {
  const Length span = nominal_span(gear, teeth);
  const Length contact = span_contact_diameter(gear, span);
  const auto flank = involute_range(gear);
  if (contact < flank.least || contact > flank.most) {
    return concat("over ", spanned(gear, teeth), " the anvils touch at a diameter of ",
                  to_text(contact), ", off the involute (", to_text(flank.least), " to ",
                  to_text(flank.most), ")");
  }
  if (const Length width = span_face_width(gear, span);
      gear.face_width && width >= *gear.face_width) {
    return concat("over ", spanned(gear, teeth), " the span needs a face wider than ",
                  to_text(width), ", and face_width is ", to_text(*gear.face_width));
  }
  return std::nullopt;
}

std::string suggest_span_teeth(const Gear& gear) {
  for (const int step : {0, -1, 1, -2, 2, -3, 3}) {
    const int teeth = teeth_to_span(gear) + step;
    if (teeth >= 2 && !why_unmeasurable(gear, teeth)) {
      return concat("use \"span_teeth: ", teeth, "\"");
    }
  }
  return "no span fits this gear";
}

void set_up_span(const Gear& gear, StepPlan& step, const Problems& problems) {
  const bool computed = !step.spec.span_teeth;
  const int teeth = step.spec.span_teeth.value_or(teeth_to_span(gear));
  if (teeth < 1 || teeth >= gear.teeth) {
    problems.error("span_teeth", "must be from 1 to ", gear.teeth - 1, "; ",
                   suggest_span_teeth(gear));
    return;
  }
  if (const auto reason = why_unmeasurable(gear, teeth)) {
    problems.error("span_teeth", *reason, "; ", suggest_span_teeth(gear));
    return;
  }
  const Length span = nominal_span(gear, teeth);
  if (!gear.face_width && span_face_width(gear, span) > Length{}) {
    problems.warning("", "this span needs a face wider than ", to_text(span_face_width(gear, span)),
                     "; give the gear's face_width to have that checked");
  }
  step.spec.span_teeth = teeth;
  step.nominal = span;
  step.per_infeed = (gear.internal ? -2 : 2) * sin(gear.pressure_angle);
  describe(step, gear.teeth,
           say(gear.internal ? Code{"measure-span-over-spaces"} : Code{"measure-span-over-teeth"},
               {{"count", teeth}}),
           places::group);
  step.note_phrases = {
      say(computed ? Code{"note-span-teeth-computed"} : Code{"note-span-teeth-given"},
          {{"count", teeth}}),
      say("note-anvil-contact", {{"diameter", span_contact_diameter(gear, span)}})};
}

Findings evaluate_span(const Measurement& measured) {
  const auto spread = spread_of(measured.values);
  const Length nominal = *measured.step.nominal;
  // A longer span is a thicker external tooth, but a thinner internal one.
  const double to_thickness = (measured.gear.internal ? -1 : 1) / cos(measured.gear.pressure_angle);
  const auto [thinnest, thickest] =
      std::minmax({(spread.min - nominal) * to_thickness, (spread.max - nominal) * to_thickness});
  const double magnified = std::abs(to_thickness);
  return {{&symbols::mean_span, spread.mean},
          {&symbols::mean_span_deviation, spread.mean - nominal},
          {&symbols::longest_span, spread.max - nominal},
          {&symbols::shortest_span, spread.min - nominal},
          {&symbols::span_variation, spread.range(), difference_sensitivity},
          {&symbols::thickest_tooth, thickest, magnified},
          {&symbols::thinnest_tooth, thinnest, magnified},
          {&symbols::thickness_variation, spread.range() * magnified,
           magnified * difference_sensitivity}};
}

std::optional<Phrase> explain(const Gear& gear, const StepPlan& step, Length size) {
  const int wanted = *step.spec.span_teeth;
  const double pitches = std::round((size - nominal_span(gear, wanted)) / base_pitch(gear));
  if (pitches == 0 || std::abs(pitches) > 3 || wanted + pitches < 1) {
    return std::nullopt;
  }
  const int teeth = wanted + static_cast<int>(pitches);
  if (abs(size - nominal_span(gear, teeth)) > plausible_deviation(gear) / 2) {
    return std::nullopt;
  }
  return say(gear.internal ? Code{"span-over-wrong-spaces"} : Code{"span-over-wrong-teeth"},
             {{"count", teeth}, {"wanted", wanted}});
}

Output single_span(const Symbol& symbol) {
  return {.symbol = &symbol,
          .needs = Needs::true_size,
          .limited_as = &symbols::mean_span_deviation,
          .is_wanted = [](const StepSpec& spec) { return spec.judge == SizesJudged::each; }};
}

}  // namespace

Method span_method() {
  return {.name = "span",
          .options = {span_teeth_option, options::nominal, options::judge},
          .coverage = Coverage::every_tooth_unless_sampled,
          .outputs = {{&symbols::mean_span, Needs::true_size},
                      {&symbols::mean_span_deviation, Needs::true_size},
                      single_span(symbols::longest_span),
                      single_span(symbols::shortest_span),
                      {&symbols::span_variation},
                      {&symbols::thickest_tooth, Needs::true_size, LimitedBy::drawing},
                      {&symbols::thinnest_tooth, Needs::true_size, LimitedBy::drawing},
                      {&symbols::thickness_variation, Needs::differences, LimitedBy::drawing}},
          .set_up = set_up_span,
          .evaluate = evaluate_span,
          .explain = explain,
          .charts = chart_series};
}

}  // namespace gearqc
