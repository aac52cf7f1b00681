#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc {

/// The helical cylindrical gear that has a gear's teeth: a worm is one with a steep helix, and a
/// bevel gear is the one on its back cone. In mm and unrounded, for trigonometry.
struct Teeth {
  explicit Teeth(const Gear& gear);

  double z;
  /// The module and `alpha` are in the normal section.
  double m;
  Angle alpha;
  Angle beta;
  double x;
  /// It is +1 for external teeth and -1 for internal ones.
  double side;

  Angle alpha_t() const { return Angle::from_radians(std::atan(tan(alpha) / cos(beta))); }
  Angle beta_b() const { return Angle::from_radians(std::asin(sin(beta) * cos(alpha))); }
  double d() const { return z * m / cos(beta); }
  double d_b() const { return d() * cos(alpha_t()); }

  double involute_at(double diameter) const {
    return involute(Angle::from_radians(std::acos(std::min(1.0, d_b() / diameter))));
  }

  /// Returns half the angle that a tooth takes up at `diameter`, in the transverse section.
  double half_tooth_angle(double diameter) const {
    return std::numbers::pi / (2 * z) +
           side * (2 * x * tan(alpha) / z + involute(alpha_t()) - involute_at(diameter));
  }
};

}  // namespace gearqc
