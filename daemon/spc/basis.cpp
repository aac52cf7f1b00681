#include "spc/basis.hpp"

#include <optional>
#include <span>
#include <variant>

#include <fmt/core.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/overloaded.hpp"
#include "support/fields.hpp"
#include "support/text.hpp"

namespace gearqc::spc {
namespace {

std::string field_text(const FieldValue& value) {
  const auto exactly = [](std::optional<Quantity> quantity) {
    return quantity ? text::concat(quantity->in(reading_unit(*quantity)),
                                   name_of(reading_unit(*quantity)))
                    : "";
  };
  return std::visit(Overloaded{[&](Quantity quantity) { return exactly(quantity); },
                               [](Angle angle) { return text::number(angle.degrees()); },
                               [&](const TraceRange& range) {
                                 return text::concat(exactly(range.from), "..", exactly(range.to));
                               },
                               [](const auto& plain) { return text::concat(plain); }},
                    value);
}

/// A field that is not set adds nothing, so a new option does not restart existing charts.
template <class Owner>
void append_fields(std::string& basis, std::span<const FieldRow<Owner>> rows, const Owner& owner) {
  for (const auto& row : rows) {
    if (const auto value = row.affects_values ? row.get(owner) : std::nullopt) {
      basis += text::concat(" ", row.key, "=", field_text(*value));
    }
  }
}

std::string format_1_basis(const config::Part& part, const StepPlan& step) {
  const Gear& gear = part.plan.gear;
  const auto nm = [](std::optional<Length> length) { return length.value_or(Length{}).nm(); };
  const auto degrees = [](std::optional<Angle> angle) {
    return text::number(angle.value_or(Angle{}).degrees());
  };
  return fmt::format("{} {} {} {} {} {} {} {} {} {} {}; {} {} {} {}; {} {}", name_of(gear.kind),
                     gear.teeth, gear.module.nm(), degrees(gear.pressure_angle),
                     degrees(gear.helix_angle), gear.profile_shift, gear.internal,
                     nm(gear.face_width), nm(gear.tip_diameter), degrees(gear.cone_angle),
                     degrees(gear.lead_angle), step.spec.method, step.readings, nm(step.nominal),
                     step.spec.sector.value_or(0), part.spc.sampling.subgroup, part.spc.baseline);
}

}  // namespace

std::string basis_of(const config::Part& part, const StepPlan& step) {
  std::string basis =
      text::concat(step.spec.method, " readings=", step.readings, " scale=", step.spec.scale,
                   " subgroup=", part.spc.sampling.subgroup, " baseline=", part.spc.baseline);
  append_fields(basis, gear_fields(), part.plan.gear);
  append_fields(basis, step_options(), step.spec);
  return basis;
}

bool is_current_basis(const std::string& basis, const config::Part& part, const StepPlan& step) {
  return basis == basis_of(part, step) || basis == format_1_basis(part, step);
}

}  // namespace gearqc::spc
