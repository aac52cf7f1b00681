#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

// The sizes by which a tooth's thickness is measured, all without allowance.
namespace gearqc {

/// Returns the base tangent length W over `teeth_spanned` teeth, or spaces on an internal gear.
Length nominal_span(const Gear& gear, int teeth_spanned);

/// Returns the number of teeth whose span touches nearest to d + 2xm, rounded half up, and at least
/// 2.
int teeth_to_span(const Gear& gear);

/// Returns the diameter at which the anvils touch the flanks.
Length span_contact_diameter(const Gear& gear, Length span);

/// Returns the face width that a span takes up on a helical gear.
Length span_face_width(const Gear& gear, Length span);

/// A worm's wires are pins.
enum class Probe : std::uint8_t { pin, ball };

struct PinSize {
  /// It is measured over the probes, or between them on an internal gear.
  Length size;
  /// The probes' centres lie on a circle of this diameter.
  Length centre_diameter;
  Length contact_diameter;
};

/// Returns the size of a cylindrical gear or an involute worm whose span is `span_deviation` from
/// its nominal. It returns nothing if a probe of that `diameter` cannot touch both flanks.
std::optional<PinSize> size_over_pins(const Gear& gear, Probe probe, Length diameter,
                                      Length span_deviation = {});

/// Returns the diameter of the pin, ball or wire that touches at d + 2xm.
Length best_pin(const Gear& gear);

/// Returns the smallest ball of DIN 3977 that stands clear of the tips and touches from 0.1 m below
/// to 0.5 m above d + 2xm.
std::optional<Length> standard_ball(const Gear& gear);

enum class Chord : std::uint8_t { reference, constant };

struct CaliperSetting {
  Length chord;
  /// It is measured from the real tip, or from the tip's corners on an internal gear.
  Length height;
};

/// The setting is in the normal section, or on the back cone of a bevel gear.
CaliperSetting caliper_setting(const Gear& gear, Chord chord);

/// Returns the blocks of a 112-piece set that wring to `size`, rounded to 0.5 µm. The list is empty
/// if none do.
std::vector<Length> gauge_blocks(Length size);

}  // namespace gearqc
