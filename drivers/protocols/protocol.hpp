#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <gearqc/metrology/units.hpp>

#include "protocols/decoded.hpp"
#include "protocols/serial_settings.hpp"
#include "protocols/wiring.hpp"

namespace gearqc::drivers {

/// Turns a device's bytes into items, the same however the bytes are split. Does no I/O.
class Decoder {
 public:
  virtual ~Decoder() = default;

  virtual DecodedItems feed(std::string_view bytes) = 0;

  virtual bool is_in_mid_frame() const = 0;
  /// Drops an incomplete frame, so that it cannot be joined to the tail of another.
  virtual DecodedItems abandon_frame() = 0;

  /// `request` has just been sent to that device.
  virtual void expect(const Wiring& device, std::string_view request) = 0;
};

struct ChannelRange {
  int first = 0;
  int last = 0;
  int usual = 0;
};

/// The value that a simulated gauge sends.
struct Shown {
  Wiring wiring;
  Decimal number;
  Unit unit = Unit::millimetre;

  int channel() const { return wiring.channel.value_or(0); }
};

/// A family of gauges: one row of the table in protocols.cpp.
struct Protocol {
  std::string_view name;
  SerialSettings serial;
  /// The maker's settings are not known, so `serial` is only a common one.
  bool serial_is_a_guess = false;
  /// It is empty where one gauge has the port to itself.
  std::optional<ChannelRange> channels;
  /// The channel is only the single gauge's own number, so any channel is accepted unless one is
  /// configured.
  bool takes_any_channel = false;
  bool names_its_unit = false;
  /// It sends counts, which need a scale.
  bool sends_counts = false;
  /// It sends a value only in reply to a request.
  bool replies_only = false;
  /// Its port is an input device, not a serial line.
  bool is_keyboard = false;

  /// Returns what a line holds, or nothing if the line is no frame. A frame without data, such as a
  /// greeting, gives an empty list. It leaves `raw` empty.
  std::optional<DecodedItems> (*parse)(std::string_view line) = nullptr;
  /// Returns where a whole frame begins after noise in the same line, or npos if that is not
  /// certain.
  std::size_t (*find_frame)(std::string_view line) = nullptr;
  /// Replaces `parse` and `find_frame` for a protocol whose frames are not lines of one fixed form.
  std::unique_ptr<Decoder> (*custom_decoder)(const Wiring&) = nullptr;

  /// These return the commands that ask for one value and that zero the gauge. They are null, or
  /// return an empty string, if no command is known.
  std::string (*request)(const Wiring&) = nullptr;
  std::string (*zero)(const Wiring&) = nullptr;
  /// This command makes the gauge send values continuously.
  std::string_view start_streaming;

  /// Returns the frame that the gauge would send, with its ending.
  std::string (*encode)(const Shown& shown) = nullptr;

  std::unique_ptr<Decoder> make_decoder(const Wiring& wiring = {}) const;
};

std::span<const Protocol> all_protocols();
const Protocol* find_protocol(std::string_view name);

}  // namespace gearqc::drivers
