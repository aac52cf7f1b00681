#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include <gearqc/metrology/units.hpp>

#include "config/instrument.hpp"

namespace gearqc {

/// A fingerprint of the settings that decide which gauge is read, and what its numbers mean.
struct GaugeSetup {
  /// Either is empty if it is not known, as in state that comes from a journal of format 1.
  std::string connection;
  std::string decoding;

  static GaugeSetup of(const config::Instrument& gauge);

  /// Whether the gauge still has these settings, as far as they are known.
  bool holds_for(const config::Instrument& gauge) const;

  friend bool operator==(const GaugeSetup&, const GaugeSetup&) = default;
};

/// What the station remembers of one instrument from gear to gear, and across a restart.
struct GaugeMemory {
  /// What the gauge's cancel key would refer to.
  enum class LastPress : std::uint8_t { taken, not_taken, unknown };

  /// The offset that is subtracted from its values, and the setup under which it was set.
  std::optional<Quantity> zero;
  GaugeSetup zeroed_on;
  /// Counts each change of the zero, including those that the gauge makes itself.
  std::int64_t zero_count = 0;
  /// Its next value is the zero.
  bool awaits_zero = false;
  /// It may have had an offset, which is lost.
  bool zero_is_unknown = false;
  /// The decimals of its frames on earlier gears.
  std::optional<int> usual_decimals;
  LastPress last_press = LastPress::taken;

  friend bool operator==(const GaugeMemory&, const GaugeMemory&) = default;
};

using GaugeMemories = std::map<std::string, GaugeMemory>;

}  // namespace gearqc
