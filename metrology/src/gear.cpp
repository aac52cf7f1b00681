#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <numbers>
#include <string_view>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

#include "numeric.hpp"
#include "teeth.hpp"

namespace gearqc {
namespace {

using std::numbers::pi;

constexpr std::array gear_kind_names{"cylindrical", "bevel", "worm", "worm-wheel"};

constexpr double rack_addendum = 1.0;
constexpr double rack_dedendum = 1.25;

/// Returns how much of a tooth's height shows in a diameter.
double radial_share(const Gear& gear) {
  return cos(gear.cone_angle.value_or(Angle{}));
}

/// Returns the diameter `modules` above the middle of the tooth's working depth.
Length diameter_at(const Gear& gear, double modules) {
  return reference_diameter(gear) +
         gear.module * (2 * (gear.profile_shift + modules) * radial_share(gear));
}

/// Returns the lowest point of the involute that a generating rack leaves on an external gear.
Length form_diameter(const Gear& gear) {
  const Teeth teeth{gear};
  const Angle alpha = teeth.alpha_t();
  const double radius = teeth.d() / 2;
  const double depth = (rack_addendum - teeth.x) * teeth.m;
  if (const double roll = radius * sin(alpha) - depth / sin(alpha); roll >= 0) {
    return Length::from_mm(std::hypot(teeth.d_b(), 2 * roll));
  }
  // The tooth is undercut: the end of the rack's flank passes through the involute. The search
  // finds where it comes out.
  const double nearest = radius - depth;
  const auto is_cut_away = [&](double r) {
    const double along = std::sqrt(r * r - nearest * nearest);
    const double rack_angle = std::atan2(along, nearest) - (along + depth * tan(alpha)) / radius;
    return rack_angle > teeth.involute_at(2 * r) - involute(alpha);
  };
  return Length::from_mm(2 * bisect(teeth.d_b() / 2, tip_diameter(gear).mm() / 2, is_cut_away));
}

}  // namespace

Teeth::Teeth(const Gear& gear)
    : z{gear.teeth / radial_share(gear)},
      m{gear.module.mm()},
      alpha{gear.pressure_angle},
      beta{Angle::from_radians(gear.lead_angle ? pi / 2 - gear.lead_angle->radians()
                                               : std::abs(gear.helix_angle.radians()))},
      x{gear.profile_shift},
      side{gear.internal ? -1.0 : 1.0} {
  if (gear.kind == GearKind::worm) {
    m *= sin(beta);
  } else if (gear.kind != GearKind::cylindrical) {
    m *= cos(beta);
    x /= cos(beta);
  }
}

std::string_view name_of(GearKind kind) {
  return gear_kind_names.at(static_cast<std::size_t>(kind));
}

std::vector<std::string_view> words_for(GearKind /*choice*/) {
  return {gear_kind_names.begin(), gear_kind_names.end()};
}

double involute(Angle angle) {
  return tan(angle) - angle.radians();
}

Angle transverse_pressure_angle(const Gear& gear) {
  return Teeth{gear}.alpha_t();
}

Angle base_helix_angle(const Gear& gear) {
  return Teeth{gear}.beta_b();
}

Length base_pitch(const Gear& gear) {
  return Length::from_mm(pi * Teeth{gear}.m * cos(gear.pressure_angle));
}

Length axial_pitch(const Gear& gear) {
  const Teeth teeth{gear};
  return Length::from_mm(pi * teeth.m / sin(teeth.beta));
}

Angle lead_angle_of(const Gear& worm, Length diameter) {
  return Angle::from_radians(std::atan2(worm.module.mm() * worm.teeth, diameter.mm()));
}

Length reference_diameter(const Gear& gear) {
  return Length::from_mm(Teeth{gear}.d() * radial_share(gear));
}

Length base_diameter(const Gear& gear) {
  return Length::from_mm(Teeth{gear}.d_b() * radial_share(gear));
}

Length tip_diameter(const Gear& gear) {
  return gear.tip_diameter.value_or(
      diameter_at(gear, gear.internal ? -rack_addendum : rack_addendum));
}

Length root_diameter(const Gear& gear) {
  return diameter_at(gear, gear.internal ? rack_dedendum : -rack_dedendum);
}

Length addendum(const Gear& gear) {
  return (tip_diameter(gear) - reference_diameter(gear)) /
         ((gear.internal ? -2 : 2) * radial_share(gear));
}

DiameterRange involute_range(const Gear& gear) {
  // Where no rack cut it, the flank is trusted over the working depth only.
  if (gear.internal) {
    return {std::max(tip_diameter(gear), base_diameter(gear)), diameter_at(gear, rack_addendum)};
  }
  if (gear.kind != GearKind::cylindrical) {
    return {std::max(diameter_at(gear, -rack_addendum), base_diameter(gear)), tip_diameter(gear)};
  }
  return {form_diameter(gear), tip_diameter(gear)};
}

}  // namespace gearqc
