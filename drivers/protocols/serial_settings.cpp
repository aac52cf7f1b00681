#include "protocols/serial_settings.hpp"

#include <cstddef>

#include "support/text.hpp"

namespace gearqc::drivers {

std::optional<CharacterFormat> CharacterFormat::parse(std::string_view text) {
  const std::string written = text::lower(text);
  if (written.size() != 3) {
    return std::nullopt;
  }
  const int data_bits = written[0] - '0';
  const auto parity = std::string_view{"neo"}.find(written[1]);
  const int stop_bits = written[2] - '0';
  if (data_bits < 7 || data_bits > 8 || parity == std::string_view::npos || stop_bits < 1 ||
      stop_bits > 2) {
    return std::nullopt;
  }
  return CharacterFormat{data_bits, static_cast<Parity>(parity), stop_bits};
}

std::string to_text(CharacterFormat format) {
  const auto parity = std::string_view{"NEO"}.substr(static_cast<std::size_t>(format.parity), 1);
  return text::concat(format.data_bits, parity, format.stop_bits);
}

std::string to_text(SerialSettings settings) {
  return text::concat(settings.baud, " ", to_text(settings.format));
}

}  // namespace gearqc::drivers
