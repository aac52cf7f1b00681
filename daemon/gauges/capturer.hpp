#pragma once

#include <optional>

#include <gearqc/metrology/units.hpp>

#include "config/instrument.hpp"
#include "io/event_loop.hpp"
#include "station/inputs.hpp"

namespace gearqc {

/// Picks one value for each tooth from a gauge's stream. Takes nothing until the probe has moved.
class Capturer {
 public:
  std::optional<Reading> feed(const config::Capture& rule, const Reading& reading, SteadyTime now);

 private:
  std::optional<Reading> at_turning_point(const config::Capture& rule, const Reading& reading);
  std::optional<Reading> at_rest(const config::Capture& rule, const Reading& reading,
                                 SteadyTime now);

  /// Where the probe must move away from: the lowest value since a peak, or the last at rest.
  std::optional<Length> origin_;
  /// Set once it has: the highest so far, or the first of those that stay within the band.
  std::optional<Reading> candidate_;
  SteadyTime steady_since_;
  bool has_captured_ = false;
};

}  // namespace gearqc
