#pragma once

#include <optional>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc {

/// What can be measured on an external cylindrical gear that has no drawing.
struct UnknownGear {
  struct Spans {
    int teeth_spanned = 0;
    Length shorter;
    /// This span is over one tooth more.
    Length longer;
  };

  int teeth = 0;
  Length tip_diameter;
  Length root_diameter;
  Angle helix_angle;
  /// Without spans the pressure angle cannot be found, and 20° is assumed.
  std::optional<Spans> spans;
};

struct Candidate {
  /// It has the nearest usual pressure angle, and the profile shift that the tip diameter gives.
  Gear gear;
  /// It is set where the module is that of a diametral pitch.
  std::optional<double> diametral_pitch;
  /// acos(p_b / π m)
  std::optional<Angle> measured_pressure_angle;
  /// The shift that the spans give, which backlash makes smaller.
  std::optional<double> shift_by_span;
  /// The factor y follows from the measured height of the tooth.
  double height_factor = 0;
  /// It is 0.2 or 0.25, in modules.
  double clearance = 0;
  /// This is how far the measurements are from this gear's.
  Length miss;
};

/// Returns the standard modules and diametral pitches that fit, the best first. Throws InputError.
std::vector<Candidate> identify(const UnknownGear& unknown);

}  // namespace gearqc
