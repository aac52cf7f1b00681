#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"
#include "ports/address.hpp"
#include "protocols/protocol.hpp"
#include "protocols/serial_settings.hpp"
#include "protocols/wiring.hpp"

namespace gearqc::config {

enum class Trigger : std::uint8_t { button, poll, stream };

/// How one value for each tooth is picked from a stream.
struct Capture {
  enum class Kind : std::uint8_t { peak, valley, settle };

  Kind kind = Kind::peak;
  /// How far the probe must move between two teeth.
  Length threshold = 0.1_mm;
  /// A value has settled when it stays within `band` for `dwell`.
  Length band = 2_um;
  Duration dwell{400};
  /// Nothing is captured outside this range of the gauge's own values.
  Limit window;

  friend bool operator==(const Capture&, const Capture&) = default;
};

/// What a result says of an instrument.
struct Identity {
  std::string id;
  std::optional<std::string> serial_number;
  /// The last day on which its calibration holds.
  std::optional<std::chrono::sys_days> calibration_due;

  bool is_overdue(WallTime time) const {
    return calibration_due && std::chrono::floor<std::chrono::days>(time) > *calibration_due;
  }

  friend bool operator==(const Identity&, const Identity&) = default;
};

enum class SwitchAction : std::uint8_t { trigger, undo };

struct Instrument : Identity {
  const drivers::Protocol* driver = nullptr;
  drivers::PortAddress port;
  drivers::SerialSettings serial;
  drivers::Wiring wiring;
  /// It takes frames of any channel.
  bool any_channel = false;

  /// The unit that is assumed when a frame has no unit.
  Unit unit = Unit::millimetre;
  /// It is in `unit` and has no trailing zeros, so it has as many decimals as the gauge's frames.
  std::optional<Decimal> resolution;
  /// The uncertainty of one reading.
  std::optional<Quantity> uncertainty;
  /// The size in `unit` of one count, or of one unit of the frame's number.
  std::optional<Decimal> scale;
  std::optional<int> counts_per_turn;
  /// The count at which an encoder begins again at 0.
  std::optional<int> wrap;
  bool refused_when_overdue = false;

  Trigger trigger = Trigger::button;
  Duration debounce{200};
  /// The bytes that ask for one value. They are empty if the gauge cannot be asked.
  std::string request;
  bool asks_by_dtr = false;
  Duration timeout{1000};
  std::optional<Duration> every;
  std::optional<Capture> capture;

  /// What a foot switch does, and to which instrument. An empty target means the one that is next.
  SwitchAction action = SwitchAction::trigger;
  std::string target;
  /// A scanner's RE2 pattern. Its groups are `part` and the keys of the labels.
  std::string barcode_pattern;

  const Identity& identity() const { return *this; }
  /// The bytes that make the gauge show zero. They are empty if no such command is known.
  std::string zero_command() const { return driver->zero ? driver->zero(wiring) : ""; }

  bool is_a_gauge() const { return wiring.role == drivers::Role::gauge; }
  bool can_be_asked() const { return !request.empty() || asks_by_dtr; }

  bool can_be_triggered() const { return can_be_asked() || trigger == Trigger::stream; }

  friend bool operator==(const Instrument&, const Instrument&) = default;
};

}  // namespace gearqc::config
