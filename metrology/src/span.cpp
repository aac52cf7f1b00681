#include <algorithm>
#include <cmath>
#include <numbers>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc {

Length nominal_span(const Gear& gear, int teeth_spanned) {
  const double arc = std::numbers::pi * (teeth_spanned - 0.5) +
                     gear.teeth * involute(transverse_pressure_angle(gear));
  return gear.module *
         (arc * cos(gear.pressure_angle) + 2 * gear.profile_shift * sin(gear.pressure_angle));
}

int teeth_to_span(const Gear& gear) {
  const double contact = reference_diameter(gear).mm() + 2 * gear.profile_shift * gear.module.mm();
  const double base = base_diameter(gear).mm();
  const double ideal_span =
      std::sqrt(std::max(0.0, contact * contact - base * base)) / cos(base_helix_angle(gear));
  const double teeth = 1 + (ideal_span - nominal_span(gear, 1).mm()) / base_pitch(gear).mm();
  // z = 18, 27, 36… fall exactly on a half, which rounding error must not tip downward.
  constexpr double slack = 1e-3;
  return std::max(2, static_cast<int>(std::floor(teeth + 0.5 + slack)));
}

Length span_contact_diameter(const Gear& gear, Length span) {
  return Length::from_mm(
      std::hypot(base_diameter(gear).mm(), span.mm() * cos(base_helix_angle(gear))));
}

Length span_face_width(const Gear& gear, Length span) {
  return span * sin(base_helix_angle(gear));
}

}  // namespace gearqc
