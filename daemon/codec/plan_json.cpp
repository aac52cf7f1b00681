#include "codec/plan_json.hpp"

#include <cmath>
#include <span>
#include <stdexcept>
#include <variant>

#include "common/overloaded.hpp"
#include "support/fields.hpp"

namespace gearqc::codec {
namespace {

Json bare_number(Quantity value) {
  return value.in(reading_unit(value));
}

Json field_json(const FieldValue& value, Json (*write_quantity)(Quantity)) {
  return std::visit(
      Overloaded{[&](Quantity quantity) { return write_quantity(quantity); },
                 // Rounding removes the error that the conversion to radians made.
                 [](Angle angle) { return Json(std::round(angle.degrees() * 1e9) / 1e9); },
                 [&](const TraceRange& range) {
                   return Json{{"from", or_null(range.from, write_quantity)},
                               {"to", or_null(range.to, write_quantity)}};
                 },
                 [](const auto& plain) { return Json(plain); }},
      value);
}

template <class Owner>
Json fields_json(std::span<const FieldRow<Owner>> rows, const Owner& owner,
                 Json (*write_quantity)(Quantity)) {
  Json json = Json::object();
  for (const auto& row : rows) {
    if (const auto value = row.get(owner); value || row.is_always_written) {
      json[std::string{row.key}] = value ? field_json(*value, write_quantity) : Json();
    }
  }
  return json;
}

FieldValue field_from(const Json& json, FieldType type, Unit position_unit) {
  const auto in = [](Unit bare_unit) {
    return [bare_unit](const Json& value) {
      return value.is_number() ? Quantity{value.get<double>(), bare_unit} : quantity_from(value);
    };
  };
  switch (type) {
    case FieldType::boolean:
      return json.get<bool>();
    case FieldType::integer:
      return json.get<int>();
    case FieldType::number:
      return json.get<double>();
    case FieldType::length:
      return in(Unit::millimetre)(json);
    case FieldType::angle:
      return Angle::from_degrees(json.get<double>());
    case FieldType::position:
      return in(position_unit)(json);
    case FieldType::range:
      return TraceRange{optional_at(json, "from", in(position_unit)),
                        optional_at(json, "to", in(position_unit))};
    case FieldType::choice:
    case FieldType::name:
      break;
  }
  return json.get<std::string>();
}

template <class Owner>
void read_fields(const Json& json, std::span<const FieldRow<Owner>> rows, Owner& owner,
                 Unit position_unit = Unit::millimetre) {
  for (const auto& row : rows) {
    if (const auto found = json.find(row.key); found != json.end() && !found->is_null()) {
      row.set(owner, field_from(*found, row.type, position_unit));
    }
  }
}

/// What planning has worked out. Where an option has the same key, this replaces it.
Json planned_json(const Gear& gear, const StepPlan& step) {
  Json json = Json::object();
  if (step.nominal) {
    json["nominal"] = step.nominal->mm();
  }
  if (step.unit == Unit::degree) {
    json["mm_per_degree"] = reference_diameter(gear).mm() * (1_deg).radians() / 2;
  }
  if (step.axis) {
    json.update({{"position_unit", name_of(step.axis->unit)},
                 {"start", step.axis->start},
                 {"spacing", step.axis->spacing}});
  }
  if (step.spec.uncertainty) {
    json["uncertainty"] = bare_number(*step.spec.uncertainty);
  }
  if (step.spec.resolution) {
    json["resolution"] = bare_number(*step.spec.resolution);
  }
  if (step.thermal_factor != 1) {
    json["thermal_factor"] = step.thermal_factor;
  }
  return json;
}

}  // namespace

Json gear_json(const Gear& gear) {
  return fields_json(gear_fields(), gear, bare_number);
}

Gear gear_from(const Json& json) {
  Gear gear;
  read_fields(json, gear_fields(), gear);
  return gear;
}

Json step_json(const Gear& gear, const StepPlan& step, const std::string& instrument) {
  const StepSpec& spec = step.spec;
  Json json{{"name", spec.name}, {"method", spec.method}, {"instrument", instrument}};
  put_phrase(json, "instruction", step.instruction_phrase);
  json.update({{"place", step.place},
               {"needed", step.readings},
               {"unit", name_of(step.unit)},
               {"sampled", spec.sampled},
               {"scale", spec.scale}});
  if (spec.zero != Zero::absolute) {
    json["master"] = spec.zero == Zero::anywhere ? Json("none") : Json(spec.master.mm());
  }
  const Json planned = planned_json(gear, step);
  Json options = fields_json(step_options(), spec, bare_number);
  for (const auto& entry : planned.items()) {
    options.erase(entry.key());
  }
  json.update(options);
  json.update(planned);
  return json;
}

StepPlan step_from(const Json& json) {
  StepPlan step{.spec = {.method = json.at("method"),
                         .name = json.at("name"),
                         .readings = json.at("needed").get<int>(),
                         .sampled = json.at("sampled"),
                         .scale = json.at("scale")},
                .method = find_method(text_at(json, "method")),
                .readings = json.at("needed"),
                .unit = unit_from(json.at("unit")),
                .nominal = optional_at(json, "nominal", Length::from_mm),
                .thermal_factor = json.value("thermal_factor", 1.0),
                .instruction = json.at("instruction"),
                .place = json.at("place"),
                .instruction_phrase = phrase_at(json, "instruction").value()};
  if (!step.method) {
    throw std::invalid_argument{"unknown method " + step.spec.method};
  }
  if (const auto master = json.find("master"); master != json.end()) {
    step.spec.zero = master->is_number() ? Zero::on_master : Zero::anywhere;
    step.spec.master = master->is_number() ? Length::from_mm(*master) : Length{};
  }
  if (const auto unit = position_unit_of(step.spec.method)) {
    step.axis = {*unit, json.at("start"), json.at("spacing")};
  }
  step.spec.uncertainty = figure_at(json, "uncertainty", step.unit);
  step.spec.resolution = figure_at(json, "resolution", step.unit);
  read_options(json, step.spec);
  return step;
}

Json exact_options_json(const StepSpec& spec) {
  return fields_json(step_options(), spec, quantity_json);
}

void read_options(const Json& json, StepSpec& spec) {
  read_fields(json, step_options(), spec, position_unit_of(spec.method).value_or(Unit::millimetre));
}

Json criterion_json(const Criterion& criterion, std::optional<Length> nominal) {
  const Unit unit = criterion.symbol->unit;
  Json json{{"unit", criterion.symbol->bounds == Bounds::none ? Json() : Json(name_of(unit))}};
  if (nominal) {
    json["nominal"] = nominal->mm();
  }
  json["lower"] = figure_json(criterion.limit.lower, unit);
  json["upper"] = figure_json(criterion.limit.upper, unit);
  json["limit_source"] = criterion.source.empty() ? Json() : Json(criterion.source);
  if (criterion.limit_missing) {
    json["limit_missing"] = true;
  }
  return json;
}

Criterion criterion_from(const Json& json) {
  const Symbol* const symbol = &symbol_named(json.at("symbol"));
  return {.symbol = symbol,
          .label = json.at("label"),
          .limit = {figure_at(json, "lower", symbol->unit), figure_at(json, "upper", symbol->unit)},
          .source = text_at(json, "limit_source"),
          .limit_missing = json.value("limit_missing", false)};
}

}  // namespace gearqc::codec
