
#include <span>
#include <string_view>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/fields.hpp"
#include "support/typed_fields.hpp"

namespace gearqc {
namespace {

/// The member is a `Value` or an optional one.
template <class Value, class Member>
FieldRow<Gear> gear_field(std::string_view key, Member Gear::* member) {
  return make_field_row<Gear, Value>(
      key, [member](const Gear& gear) { return gear.*member; },
      [member](Gear& gear, Value value) { gear.*member = value; });
}

FieldRow<Gear> always_written(FieldRow<Gear> row) {
  row.is_always_written = true;
  return row;
}

}  // namespace

std::span<const FieldRow<Gear>> gear_fields() {
  static const std::vector rows{
      gear_field<GearKind>("kind", &Gear::kind),
      gear_field<int>("teeth", &Gear::teeth),
      gear_field<Length>("module", &Gear::module),
      gear_field<Angle>("pressure_angle", &Gear::pressure_angle),
      gear_field<Angle>("helix_angle", &Gear::helix_angle),
      gear_field<double>("profile_shift", &Gear::profile_shift),
      gear_field<bool>("internal", &Gear::internal),
      always_written(gear_field<Length>("face_width", &Gear::face_width)),
      always_written(gear_field<Length>("tip_diameter", &Gear::tip_diameter)),
      gear_field<Angle>("cone_angle", &Gear::cone_angle),
      gear_field<Angle>("lead_angle", &Gear::lead_angle)};
  return rows;
}

}  // namespace gearqc
