#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/units.hpp>

namespace gearqc {

enum class GearKind : std::uint8_t { cylindrical, bevel, worm, worm_wheel };

/// Returns `cylindrical`, `bevel`, `worm` or `worm-wheel`.
std::string_view name_of(GearKind kind);
/// Returns all of those names, in the enum's order.
std::vector<std::string_view> words_for(GearKind choice);

/// An involute gear as its drawing describes it, cut by the standard rack (addendum 1 m,
/// dedendum 1.25 m).
struct Gear {
  /// For a worm, this is the number of starts.
  int teeth = 0;
  /// This is the normal module, except that it is the outer transverse module of a bevel gear, the
  /// axial module of a worm, and the transverse module of a worm wheel.
  Length module;
  /// It is measured in the normal section.
  Angle pressure_angle = 20_deg;
  /// Its sign gives the hand, which changes no size.
  Angle helix_angle;
  /// Plus moves the profile away from the axis, which widens the spaces of an internal gear.
  /// That is GOST's sign; for an internal gear ISO 21771 has the opposite.
  double profile_shift = 0;
  bool internal = false;
  std::optional<Length> face_width;
  /// It is set only where it differs from that of the standard rack.
  std::optional<Length> tip_diameter;
  GearKind kind = GearKind::cylindrical;
  /// A bevel gear's pitch cone angle.
  std::optional<Angle> cone_angle;
  /// A worm's lead angle on its reference cylinder.
  std::optional<Angle> lead_angle;
};

/// Why a value is wrong or doubtful, and the configuration key that holds it.
struct Objection {
  std::string key;
  std::string message;
};

/// Returns an empty list for a gear that can exist. Every other function expects such a gear.
std::vector<Objection> objections_to(const Gear& gear);

/// inv α = tan α − α
double involute(Angle angle);

Angle transverse_pressure_angle(const Gear& gear);
Angle base_helix_angle(const Gear& gear);
/// p_b = π m cos α, in the normal section.
Length base_pitch(const Gear& gear);
/// The gear must be helical, or a worm.
Length axial_pitch(const Gear& gear);
/// Returns the lead angle of a worm that has this reference diameter.
Angle lead_angle_of(const Gear& worm, Length diameter);

Length reference_diameter(const Gear& gear);
Length base_diameter(const Gear& gear);
Length tip_diameter(const Gear& gear);
Length root_diameter(const Gear& gear);
/// Returns the height from the reference circle to the real tip. On a bevel gear it is measured
/// along the back cone.
Length addendum(const Gear& gear);

struct DiameterRange {
  Length least;
  Length most;
};

/// Returns where the flank is an involute: between the tip, and the root fillet or the undercut.
DiameterRange involute_range(const Gear& gear);

}  // namespace gearqc
