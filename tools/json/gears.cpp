#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <optional>
#include <span>
#include <string>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/identify.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "calculator/size_sheet.hpp"
#include "codec/json.hpp"
#include "codec/plan_json.hpp"
#include "config/config.hpp"
#include "json/encode.hpp"
#include "report/figures.hpp"

namespace gearqc::cli {
namespace {

using codec::Json;
using codec::or_null;

Json mm_json(std::optional<Length> length) {
  return codec::figure_json(length, Unit::millimetre);
}

Json size_json(const InspectionSize& size) {
  Json json{{"measure", size.instruction}};
  json.update(codec::criterion_json(size.criterion, size.nominal));
  if (size.span_teeth) {
    json["span_teeth"] = *size.span_teeth;
  }
  if (size.probe_diameter) {
    json["diameter"] = size.probe_diameter->mm();
    json["best_diameter"] = mm_json(size.best_probe_diameter);
  }
  if (size.caliper_height) {
    json["height"] = mm_json(size.caliper_height);
  }
  if (size.gauge_blocks) {
    Json& blocks = json["gauge_blocks"] = Json::array();
    std::ranges::transform(*size.gauge_blocks, std::back_inserter(blocks), &Length::mm);
  }
  return json;
}

Json candidate_json(const Candidate& candidate) {
  // Adding zero turns a negative zero into a positive one.
  const auto thousandths = [](double value) { return std::round(value * 1000) / 1000 + 0.0; };
  return {{"module", candidate.gear.module.mm()},
          {"diametral_pitch", or_null(candidate.diametral_pitch)},
          {"pressure_angle", codec::figure_json(candidate.gear.pressure_angle, Unit::degree)},
          {"measured_pressure_angle",
           codec::figure_json(candidate.measured_pressure_angle, Unit::degree)},
          {"profile_shift", thousandths(candidate.gear.profile_shift)},
          {"profile_shift_by_span", or_null(candidate.shift_by_span, thousandths)},
          {"height_factor", thousandths(candidate.height_factor)},
          {"clearance", candidate.clearance},
          {"miss", mm_json(candidate.miss)}};
}

Json setup_sheet_json(const config::Part& part) {
  Json steps = Json::array();
  for (std::size_t i = 0; i < part.plan.steps.size(); ++i) {
    const StepPlan& plan = part.plan.steps[i];
    Json& step =
        steps.emplace_back(codec::step_json(part.plan.gear, plan, part.steps[i].instrument));
    step["notes"] = plan.notes;
    for (const Criterion& criterion : plan.criteria) {
      Json& entry = step["characteristics"].emplace_back(
          Json{{"symbol", criterion.symbol->name}, {"label", criterion.label}});
      entry.update(codec::criterion_json(criterion, report::nominal_of(plan, criterion)));
    }
  }
  return {{"name", part.name},
          {"gear", codec::gear_json(part.plan.gear)},
          {"accuracy", part.plan.accuracy},
          {"steps", steps}};
}

}  // namespace

std::string encode_size_sheet(const SizeSheet& sheet) {
  const Gear& gear = sheet.gear;
  Json limits = Json::object();
  for (const Criterion& criterion : sheet.limits) {
    limits[std::string{criterion.symbol->name}] = codec::criterion_json(criterion, std::nullopt);
  }
  return codec::to_line({{"gear", codec::gear_json(gear)},
                         {"diameters",
                          {{"reference", mm_json(reference_diameter(gear))},
                           {"base", mm_json(base_diameter(gear))},
                           {"tip", mm_json(tip_diameter(gear))},
                           {"root", mm_json(root_diameter(gear))}}},
                         {"base_pitch", mm_json(base_pitch(gear))},
                         {"span", or_null(sheet.span, size_json)},
                         {"over_pins", or_null(sheet.over_pins, size_json)},
                         {"reference_chord", or_null(sheet.reference_chord, size_json)},
                         {"constant_chord", or_null(sheet.constant_chord, size_json)},
                         {"limits", limits},
                         {"notes", sheet.warnings}});
}

std::string encode_candidates(std::span<const Candidate> candidates) {
  Json list = Json::array();
  std::ranges::transform(candidates, std::back_inserter(list), candidate_json);
  return codec::to_line({{"candidates", list}});
}

std::string encode_setup_sheets(const config::Config& config) {
  Json parts = Json::object();
  for (const config::PartPtr& part : config.parts) {
    parts[part->id] = setup_sheet_json(*part);
  }
  return codec::to_line({{"station", config.station}, {"parts", parts}});
}

}  // namespace gearqc::cli
