// Traces along one flank: up the profile, along the helix, and along a line of contact.
#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "methods/options.hpp"
#include "methods/shape.hpp"
#include "methods/trace.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "say.hpp"
#include "support/typed_fields.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

constexpr StepOption<Quantity> slope_length_option{"slope_length", &StepSpec::slope_length};

/// A deviation grows with the length traced, and its limit is for the whole.
std::optional<Phrase> check_flank_coverage(const Measurement& measured) {
  const Trace trace = trace_of(measured);
  const double length = trace.at.back() - trace.at.front();
  const double reach = length + length / static_cast<double>(trace.at.size() - 1);
  if (reach < 0.75 * trace.wanted_length) {
    return say("trace-covers-too-little", {{"covered", rounded_to(length, 1)},
                                           {"wanted", rounded_to(trace.wanted_length, 1)},
                                           {"unit", name_of(measured.step.axis->unit)}});
  }
  return check_probe_moved(measured);
}

void set_up_profile(const Gear& gear, StepPlan& step, const Problems& problems) {
  describe(step, *step.spec.readings, say("measure-profile"), places::point);
  set_up_trace(gear, step, 1, problems);
  if (step.axis) {
    step.note_phrases = {say("note-roll-spacing", {{"degrees", step.axis->spacing}}),
                         say("note-base-diameter", {{"diameter", base_diameter(gear)}})};
  }
}

Finding shape_finding(const Measurement& measured, const Trace& trace) {
  const StepSpec& spec = measured.step.spec;
  const auto total = measured.limit_of(symbols::total_profile).upper;
  const auto tolerance = total ? total : measured.limit_of(symbols::profile_form).upper;
  const Length digit = spec.resolution.value_or(1_um).length() * std::abs(spec.scale);
  const Shape shape =
      shape_of(trace, std::max(digit * 2, tolerance.value_or(Length{}).length() / 4));

  Finding finding{.symbol = &symbols::profile_shape, .text = std::string{name_of(shape)}};
  if (shape != Shape::saddle_shaped && shape != Shape::unfinished_at_tip) {
    finding.judged_with = &symbols::total_profile;
  } else if (tolerance) {
    finding.verdict = Verdict::fail;
  } else {
    finding.verdict = Verdict::uncertain;
    finding.remark = say("shape-without-limit");
  }
  return finding;
}

Findings evaluate_profile(const Measurement& measured) {
  const Trace trace = trace_of(measured);
  Findings findings =
      deviations_of(trace, symbols::total_profile, symbols::profile_slope, symbols::profile_form);
  const LineFit line{trace.at, trace.um};
  constexpr double radian = Angle::from_radians(1).degrees();
  findings.push_back({&symbols::base_radius_deviation, Length::from_um(line.slope * radian),
                      line.slope_error * radian});
  findings.push_back(shape_finding(measured, trace));
  return findings;
}

void set_up_across_face(const Gear& gear, StepPlan& step, const Problems& problems,
                        Code instruction) {
  const StepSpec& spec = step.spec;
  if (!spec.spacing && !gear.face_width &&
      (spec.range.from || spec.range.to || spec.slope_length)) {
    problems.error(
        "spacing",
        R"(the points' positions are not known; give "spacing", or the gear's "face_width")");
    return;
  }
  describe(step, *spec.readings, say(instruction), places::point);
  set_up_trace(gear, step,
               gear.face_width ? gear.face_width->mm() / std::max(1, *spec.readings - 1) : 1,
               problems);
  if (step.axis && (spec.spacing || gear.face_width)) {
    step.note_phrases = {say("note-face-spacing", {{"millimetres", step.axis->spacing}})};
  }
}

}  // namespace

Method profile_method() {
  return {.name = "profile",
          .options = {options::start, options::spacing, options::range(), slope_length_option},
          .coverage = Coverage::stated,
          .position_unit = Unit::degree,
          .outputs = {{&symbols::total_profile},
                      {&symbols::profile_slope},
                      {&symbols::profile_form},
                      {&symbols::base_radius_deviation},
                      {&symbols::profile_shape, Needs::differences, LimitedBy::drawing}},
          .set_up = set_up_profile,
          .evaluate = evaluate_profile,
          .doubt = check_flank_coverage,
          .charts = chart_trace};
}

Method helix_method() {
  return {.name = "helix",
          .options = {options::start, options::spacing, options::range(), slope_length_option},
          .coverage = Coverage::stated,
          .position_unit = Unit::millimetre,
          .outputs = {{&symbols::total_helix}, {&symbols::helix_slope}, {&symbols::helix_form}},
          .set_up =
              [](const Gear& gear, StepPlan& step, const Problems& problems) {
                set_up_across_face(gear, step, problems, "measure-helix");
              },
          .evaluate =
              [](const Measurement& measured) {
                return deviations_of(trace_of(measured), symbols::total_helix, symbols::helix_slope,
                                     symbols::helix_form);
              },
          .doubt = check_flank_coverage,
          .charts = chart_trace};
}

Method contact_line_method() {
  return {.name = "contact-line",
          .options = {options::start, options::spacing, options::range()},
          .coverage = Coverage::stated,
          .position_unit = Unit::millimetre,
          .outputs = {{&symbols::total_contact_line}, {&symbols::contact_line_form}},
          .set_up =
              [](const Gear& gear, StepPlan& step, const Problems& problems) {
                set_up_across_face(gear, step, problems, "measure-contact-line");
              },
          .evaluate =
              [](const Measurement& measured) {
                const Trace trace = trace_of(measured);
                const LineFit line{trace.at, trace.um};
                return Findings{total_of(trace, line, symbols::total_contact_line),
                                {&symbols::contact_line_form, range_of(line.residuals),
                                 difference_sensitivity}};
              },
          .doubt = check_probe_moved,
          .charts = chart_trace};
}

}  // namespace gearqc
