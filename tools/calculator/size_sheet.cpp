#include "calculator/size_sheet.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/sizes.hpp>

#include "support/text.hpp"

namespace gearqc::cli {
namespace {

// The keys under which make_plan() files the problems of a part's only step.
constexpr std::string_view step_key = "steps.0";
constexpr std::string_view method_key = "steps.0.method";

/// Throws the first error, under the name of the option that caused it.
void throw_if_failed(const Planning& planning) {
  for (const auto& [severity, key, message] : planning.problems) {
    if (severity == Severity::error) {
      const std::string name =
          key.starts_with("accuracy") ? "accuracy" : key.substr(key.rfind('.') + 1);
      throw InputError{text::concat("--", text::replace_all(name, "_", "-"), ": ", message)};
    }
  }
}

/// Whether the step's method does not suit any gear of this kind, however fully it is described.
bool is_for_other_kinds(PartSpec part) {
  if (part.gear.kind == GearKind::bevel) {
    part.gear.cone_angle = part.gear.cone_angle.value_or(45_deg);
  }
  return std::ranges::count(make_plan(part).problems, method_key, &Problem::key) > 0;
}

/// Planning asks for the drawing's limits wherever it knows none. A calculation has no drawing, so
/// this waives those limits, and returns the problems that remain.
std::vector<Problem> problems_beside_limits(PartSpec part, const StepPlan& step) {
  for (const Criterion& criterion : step.criteria) {
    const Symbol& symbol = *criterion.symbol;
    if (criterion.limit == Limit{} && symbol.bounds != Bounds::none &&
        symbol.deviation == nullptr) {
      part.steps.front().limits.push_back({std::string{symbol.name}});
    }
  }
  return make_plan(part).problems;
}

/// Returns the problems of a one-step part that the user of the calculator should know.
std::vector<Problem> problems_to_show(const PartSpec& part, Planning planning) {
  if (planning.plan) {
    return problems_beside_limits(part, planning.plan->steps.front());
  }
  if (is_for_other_kinds(part)) {
    return {};
  }
  // The limits of a step that is left out do not matter.
  std::erase_if(planning.problems, [](const Problem& problem) {
    return problem.severity == Severity::warning && problem.key == step_key;
  });
  return planning.problems;
}

InspectionSize size_of(const StepPlan& step) {
  return {step.instruction, step.criteria.front(), step.nominal};
}

class Calculator {
 public:
  explicit Calculator(const SizeQuery& query) : query_{&query}, part_{.gear = query.gear} {
    for (const std::string& designation : query.accuracy) {
      part_.accuracy.push_back(Accuracy::parse(designation));
    }
    // Every gear has a runout, so this finds the errors in the gear and the designations.
    plan({.method = "runout"}, Need::required);
  }

  SizeSheet sheet() {
    return {part_.gear, span(),   over_pins(), chord(Chord::reference), chord(Chord::constant),
            limits(),   warnings_};
  }

 private:
  /// A step is required if the user has given one of its options.
  enum class Need : bool { optional, required };

  static Need required_if(bool is_asked_for) {
    return is_asked_for ? Need::required : Need::optional;
  }

  /// An optional step that does not suit the gear is left out with a warning.
  std::optional<StepPlan> plan(const StepSpec& step, Need need = Need::optional) {
    part_.steps = {step};
    const Planning planning = make_plan(part_);
    if (need == Need::required) {
      throw_if_failed(planning);
    }
    for (const Problem& problem : problems_to_show(part_, planning)) {
      if (std::string warning = step.method + ": " + problem.message;
          std::ranges::count(warnings_, warning) == 0) {
        warnings_.push_back(std::move(warning));
      }
    }
    return planning.plan ? std::optional{planning.plan->steps.front()} : std::nullopt;
  }

  std::optional<InspectionSize> span() {
    const auto step = plan({.method = "span", .span_teeth = query_->span_teeth},
                           required_if(query_->span_teeth.has_value()));
    if (!step) {
      return std::nullopt;
    }
    InspectionSize size = size_of(*step);
    size.span_teeth = step->spec.span_teeth;
    size.gauge_blocks = gauge_blocks(*step->nominal);
    return size;
  }

  std::optional<InspectionSize> over_pins() {
    const Gear& gear = part_.gear;
    const bool is_asked_for = query_->pin || query_->ball;
    const Length best = Quantity{best_pin(gear)}.rounded(Unit::millimetre).length();
    const Length diameter =
        query_->pin.value_or(query_->ball.value_or(standard_ball(gear).value_or(best)));
    StepSpec spec{.method = "over-pins"};
    if (gear.kind == GearKind::worm) {
      spec.method = "three-wire";
      spec.wire = diameter;
    } else if (query_->ball || (!is_asked_for && gear.helix_angle != Angle{})) {
      spec.ball = diameter;
    } else {
      spec.pin = diameter;
    }
    const auto step = plan(spec, required_if(is_asked_for));
    if (!step) {
      return std::nullopt;
    }
    InspectionSize size = size_of(*step);
    size.probe_diameter = diameter;
    size.best_probe_diameter = best;
    size.gauge_blocks = gauge_blocks(*step->nominal);
    return size;
  }

  std::optional<InspectionSize> chord(Chord which) {
    const auto step = plan({.method = "chordal", .chord = which});
    if (!step) {
      return std::nullopt;
    }
    InspectionSize size = size_of(*step);
    size.caliper_height = caliper_setting(part_.gear, which).height;
    return size;
  }

  std::vector<StepSpec> steps_with_limits() const {
    std::vector<StepSpec> steps{{.method = "runout"},
                                {.method = "span", .span_teeth = query_->span_teeth},
                                {.method = "chordal"},
                                {.method = "rack-shift"},
                                {.method = "pitch"},
                                {.method = "base-pitch"},
                                {.method = "profile", .readings = 20},
                                {.method = "helix", .readings = 20},
                                {.method = "double-flank", .readings = 8 * part_.gear.teeth + 1}};
    if (query_->centre_distance) {
      for (const char* const method : {"backlash", "centre-distance"}) {
        steps.push_back({.method = method, .centre_distance = query_->centre_distance});
      }
    }
    return steps;
  }

  std::vector<Criterion> limits() {
    std::vector<Criterion> limits;
    for (const StepSpec& spec : steps_with_limits()) {
      const StepPlan step = plan(spec).value_or(StepPlan{});
      for (const Criterion& criterion : step.criteria) {
        if (!criterion.source.empty() && !criterion.symbol->deviation) {
          // Where two methods give one symbol, the later one's limit is shown.
          const auto earlier = std::ranges::find(limits, criterion.symbol, &Criterion::symbol);
          (earlier == limits.end() ? limits.emplace_back() : *earlier) = criterion;
        }
      }
    }
    return limits;
  }

  const SizeQuery* query_;
  PartSpec part_;
  std::vector<std::string> warnings_;
};

}  // namespace

SizeSheet calculate_sizes(const SizeQuery& query) {
  return Calculator{query}.sheet();
}

}  // namespace gearqc::cli
