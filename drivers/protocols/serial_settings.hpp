#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace gearqc::drivers {

enum class Parity : std::uint8_t { none, even, odd };

/// The `7E2` of `4800 7E2`.
struct CharacterFormat {
  int data_bits = 8;
  Parity parity = Parity::none;
  int stop_bits = 1;

  static std::optional<CharacterFormat> parse(std::string_view text);

  friend bool operator==(CharacterFormat, CharacterFormat) = default;
};

struct SerialSettings {
  int baud = 9600;
  CharacterFormat format;
  /// Many cables draw their power from these two lines.
  bool dtr = true;
  bool rts = true;

  friend bool operator==(SerialSettings, SerialSettings) = default;
};

std::string to_text(CharacterFormat format);
/// Returns text such as `4800 7E2`.
std::string to_text(SerialSettings settings);

}  // namespace gearqc::drivers
