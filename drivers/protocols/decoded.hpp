#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc::drivers {

/// One decoded message from a device.
struct Decoded {
  enum class Kind : std::uint8_t {
    value,      ///< a measurement
    fault,      ///< the gauge's own error reply, or a value that stands for one
    noise,      ///< bytes that are no frame
    notice,     ///< a warning, such as a low battery
    cancel,     ///< the operator takes the gauge's last reading back
    text,       ///< a scanner's line, in `detail`
    key_down,   ///< a foot switch is pressed
    key_other,  ///< it repeats, or is let go
  };

  /// What a notice says has been lost.
  enum class Loss : std::uint8_t { nothing, reading, zero };

  Kind kind = Kind::noise;
  std::optional<int> channel;
  Decimal number;
  /// It is set if the frame names a unit.
  std::optional<Unit> unit;
  /// A scanner's text, or else `reason` in English.
  std::string detail;
  /// The frame without its ending, with `\xNN` for each byte that is not printable ASCII.
  std::string raw;
  /// The frame holds every channel, whether it was asked for or not.
  bool is_from_multichannel_frame = false;
  /// For a fault, noise or a notice, it says what happened and what to do.
  Phrase reason;
  Loss loss = Loss::nothing;

  friend bool operator==(const Decoded&, const Decoded&) = default;
};

using DecodedItems = std::vector<Decoded>;

}  // namespace gearqc::drivers
