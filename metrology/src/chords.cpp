#include <cmath>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

#include "teeth.hpp"

namespace gearqc {

CaliperSetting caliper_setting(const Gear& gear, Chord chord) {
  // This is the spur gear that has the normal section's curvature.
  Teeth t{gear};
  t.z /= std::pow(cos(t.beta), 3);
  t.beta = {};

  double height = addendum(gear).mm();
  if (gear.internal) {
    // The tip is hollow, so the caliper's blade rests on its corners.
    const double tip = t.d() - 2 * height;
    height += tip / 2 * (1 - std::cos(t.half_tooth_angle(tip)));
  }
  const double half_angle = t.half_tooth_angle(t.d());
  if (chord == Chord::constant) {
    const double size = t.d() * half_angle * std::pow(cos(t.alpha), 2);
    return {Length::from_mm(size), Length::from_mm(height - size * tan(t.alpha) / 2)};
  }
  return {Length::from_mm(t.d() * std::sin(half_angle)),
          Length::from_mm(height + t.side * t.d() / 2 * (1 - std::cos(half_angle)))};
}

}  // namespace gearqc
