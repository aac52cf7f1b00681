#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "criteria.hpp"
#include "methods/method.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "say.hpp"
#include "standards/standard.hpp"
#include "support/fields.hpp"
#include "support/reading_text.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

using text::concat;

constexpr int max_readings = 10'000'000;

bool measures_sizes(const Method& method) {
  return std::ranges::count(method.outputs, Needs::true_size, &Output::needs) > 0;
}

/// Returns false if the method could not read one of the step's `other_options`.
bool check_other_options(const StepSpec& spec, const Problems& problems) {
  const auto here = problems.under("");
  for (const auto& [key, value] : spec.other_options) {
    const auto option = std::ranges::find(step_options(), key, &FieldRow<StepSpec>::key);
    if (option == step_options().end()) {
      here.error(key, "no method takes it; remove it");
      continue;
    }
    try {
      StepSpec trial;
      option->set(trial, value);
      if (trial.other_options.empty()) {
        here.error(key, "set the member of StepSpec that has this name");
      }
    } catch (const InputError& error) {
      here.error(key, error.what());
    }
  }
  return !here.any_error();
}

/// Finds all that can be wrong with a step, whatever the gear is.
const Method* check_step(const StepSpec& spec, const Problems& problems) {
  if (std::abs(spec.scale) < 1e-3 || std::abs(spec.scale) > 1e3 || std::isnan(spec.scale)) {
    problems.error("scale", "must be from 0.001 to 1000, with either sign");
  }
  const Method* const method = find_method(spec.method);
  if (!method) {
    problems.error("method", "unknown method ", text::in_quotes(spec.method), "; ",
                   text::suggest(spec.method, method_names()));
    return nullptr;
  }
  if (!check_other_options(spec, problems)) {
    return nullptr;
  }
  for (const auto& [key, value] : options_of(spec)) {
    if (std::ranges::count(method->options, key, &FieldRow<StepSpec>::key) == 0) {
      problems.error(key, method->name, " does not take it; remove it");
    }
  }
  if (spec.zero == Zero::on_master && !measures_sizes(*method)) {
    problems.error("master", method->name, " uses only differences between readings; remove it");
  }
  if (spec.zero == Zero::anywhere &&
      std::ranges::count(method->outputs, Needs::differences, &Output::needs) == 0) {
    problems.error("master", method->name, " gives nothing without a known zero");
  }
  if (spec.readings ? *spec.readings < 1 || *spec.readings > max_readings
                    : method->coverage == Coverage::stated) {
    problems.error("readings", spec.readings
                                   ? concat("must be from 1 to ", max_readings)
                                   : concat(method->name, R"( needs the count of its "readings")"));
    return nullptr;
  }
  check_drawing_limits(spec, *method, problems);
  return method;
}

void check_sampling(const Gear& gear, StepPlan& step, int count, const Problems& problems) {
  const bool has_gaps = gear.kind != GearKind::worm;
  // Three points are the fewest that tell where a circle's centre is.
  if (count < 3) {
    problems.error("readings", "a variation round the gear needs at least 3");
  } else if (has_gaps && count > gear.teeth) {
    problems.error("readings", "the gear has only ", gear.teeth, " teeth");
  } else if (has_gaps && count < gear.teeth && !step.spec.sampled) {
    problems.error("readings", count, " readings on ", gear.teeth,
                   " teeth understate the variation; take them all, or say \"sampled: true\"");
  }
  step.spec.sampled = has_gaps && count < gear.teeth;
  if (step.spec.sampled) {
    step.instruction_phrase =
        say("measure-sampled", {{"instruction", step.instruction_phrase}, {"count", count}});
    step.place = places::place.word;
  }
}

void resolve_readings(const Gear& gear, StepPlan& step, const Problems& problems) {
  const int usual = static_cast<int>(step.readings);
  const int count = step.spec.readings.value_or(usual);
  if (step.method->coverage == Coverage::every_tooth_unless_sampled) {
    check_sampling(gear, step, count, problems);
  } else if (step.method->coverage == Coverage::fixed && count != usual) {
    problems.error("readings", step.method->name, " always needs all ", usual, "; remove it");
  }
  step.readings = static_cast<std::size_t>(count);
  step.spec.readings = count;
}

void resolve_gauge(const PartSpec& part, StepPlan& step, const Problems& problems) {
  StepSpec& spec = step.spec;
  for (const auto& stated : {spec.uncertainty, spec.resolution}) {
    if (stated && (stated->dimension() != dimension_of(step.unit) || stated->in(step.unit) < 0)) {
      problems.error("instrument", "this step takes values in ", name_of(step.unit),
                     ", and its gauge's uncertainty or resolution is ", reading_text(*stated));
    }
  }
  const bool is_counted = step.unit == Unit::percent || step.unit == Unit::yes_no;
  if (is_counted && spec.scale != 1) {
    problems.error("scale", step.method->name, " does not take it; remove it");
  }
  if (part.guard_band > 0 && !spec.uncertainty && !is_counted) {
    problems.warning(
        "",
        R"(no "uncertainty" is stated for this step or its instrument, so "guard_band" does not apply to it)");
  }
  const auto growth = [](Warmth warmth) {
    return 1 + warmth.expansion * 1e-6 * (warmth.celsius - 20);
  };
  if (measures_sizes(*step.method) && spec.zero != Zero::anywhere) {
    // A warm gauge is itself too long, and so reads short.
    step.thermal_factor = growth(part.gauge_warmth) / growth(part.gear_warmth);
  }
  if (step.thermal_factor != 1 && step.nominal > Length{}) {
    step.note_phrases.push_back(
        say("note-thermal-correction",
            {{"correction", in_micrometres(*step.nominal * (step.thermal_factor - 1))}}));
  }
}

using StepNames = std::set<std::string>;

/// Returns the names of the steps that a `runout_step` may refer to.
StepNames runout_steps_of(const PartSpec& part) {
  StepNames names;
  for (const StepSpec& step : part.steps) {
    if (const Method* const method = find_method(step.method); method && method->shows_runout) {
      names.insert(step.name.empty() ? step.method : step.name);
    }
  }
  return names;
}

void check_runout_step(const StepNames& runout_steps, const StepSpec& spec,
                       const Problems& problems) {
  if (spec.runout_step && !runout_steps.contains(*spec.runout_step)) {
    problems.error("runout_step", "must name a runout or double-flank step of this part");
  }
}

/// A drawing's size or a master that is far from the theoretical size belongs to another set-up.
void check_near_nominal(const Gear& gear, const StepPlan& step, std::string_view key, Length size,
                        const Problems& problems) {
  if (abs(size - *step.nominal) <= plausible_deviation(gear)) {
    return;
  }
  const auto mistake = step.method->explain ? step.method->explain(gear, step, size) : std::nullopt;
  problems.error(key, to_text(size), " is far from the theoretical ", to_text(*step.nominal), "; ",
                 mistake ? in_english(*mistake) : "check it, and the gear's data");
}

void resolve_nominal(const Gear& gear, StepPlan& step, const Problems& problems) {
  if (!step.nominal) {
    return;
  }
  if (step.spec.nominal) {
    check_near_nominal(gear, step, "nominal", *step.spec.nominal, problems);
  }
  // The nominal is rounded first, so that the published size, nominal and deviation add up.
  step.nominal =
      Quantity{step.spec.nominal.value_or(*step.nominal)}.rounded(Unit::millimetre).length();
}

std::optional<StepPlan> plan_step(const PartSpec& part, const StepSpec& spec, const Method& method,
                                  const StepNames& runout_steps, const ToleranceTables& tables,
                                  const Problems& problems) {
  if (std::ranges::count(method.kinds, part.gear.kind) == 0) {
    problems.error("method", method.name, " does not apply to a gear of the kind ",
                   name_of(part.gear.kind));
    return std::nullopt;
  }
  StepPlan step{.spec = spec, .method = &method};
  const auto setting_up = problems.under("");
  method.set_up(part.gear, step, setting_up);
  if (setting_up.any_error()) {
    return std::nullopt;
  }
  const bool limits_are_sound = !problems.any_error();
  resolve_readings(part.gear, step, problems);
  resolve_nominal(part.gear, step, problems);
  resolve_gauge(part, step, problems);
  check_runout_step(runout_steps, spec, problems);
  if (limits_are_sound) {
    step.criteria = criteria_for(part, step, tables, problems);
  }
  step.instruction = in_english(step.instruction_phrase);
  std::ranges::transform(step.note_phrases, std::back_inserter(step.notes), in_english);
  return step;
}

/// Returns the part without the designations that do not cover its gear, which are reported.
PartSpec with_usable_accuracy(const PartSpec& part, const Problems& problems) {
  PartSpec usable = part;
  usable.accuracy.clear();
  for (std::size_t i = 0; i < part.accuracy.size(); ++i) {
    if (const auto reason = part.accuracy[i].standard().why_not_for(part.gear)) {
      problems.error(concat("accuracy.", i), *reason);
    } else {
      usable.accuracy.push_back(part.accuracy[i]);
    }
  }
  return usable;
}

}  // namespace

Planning make_plan(const PartSpec& part, const ToleranceTables& tables) {
  Planning planning;
  const Problems problems{planning.problems};
  for (const auto& [key, message] : objections_to(part.gear)) {
    problems.under("gear").error(key, message);
  }
  const bool gear_exists = !problems.any_error();
  const PartSpec usable = gear_exists ? with_usable_accuracy(part, problems) : part;
  if (part.steps.empty()) {
    problems.error("steps", "a part needs at least one step");
  }

  Plan plan{.gear = part.gear, .guard_band = part.guard_band};
  std::ranges::transform(part.accuracy, std::back_inserter(plan.accuracy), &Accuracy::name);
  const StepNames runout_steps = runout_steps_of(part);
  StepNames names;
  for (std::size_t i = 0; i < part.steps.size(); ++i) {
    const auto here = problems.under(concat("steps.", i));
    StepSpec spec = part.steps[i];
    spec.name = spec.name.empty() ? spec.method : spec.name;
    if (!names.insert(text::lower(spec.name)).second) {
      here.error("name", "another step is called ", text::in_quotes(spec.name),
                 "; give this one a \"name\" of its own");
    }
    const Method* const method = check_step(spec, here);
    if (method && gear_exists) {
      if (auto step = plan_step(usable, spec, *method, runout_steps, tables, here)) {
        plan.steps.push_back(std::move(*step));
      }
    }
  }
  if (!problems.any_error()) {
    planning.plan = std::move(plan);
  }
  return planning;
}

}  // namespace gearqc
