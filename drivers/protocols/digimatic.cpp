// Digimatic's 13 nibbles, as a microcontroller forwards them in hex: `FFFF801234530`.
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include <re2/re2.h>

#include <gearqc/metrology/units.hpp>

#include "protocols/decoded.hpp"
#include "protocols/families.hpp"
#include "protocols/fields.hpp"
#include "protocols/protocol.hpp"
#include "protocols/reason.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

std::optional<DecodedItems> parse_digimatic(std::string_view line) {
  // In Digimatic 2, the third and fourth nibbles are two more digits.
  static const RE2 frame{R"((?i:FFFF|8F(\d\d))([08])(\d{6})([0-5])([0-7]))"};
  std::string top;
  std::string digits;
  int sign = 0;
  int decimals = 0;
  int unit = 0;
  if (line.starts_with('#')) {
    return DecodedItems{decoded_fault(reason_of("bridge-error"))};
  }
  if (!RE2::FullMatch(line, frame, &top, &sign, &digits, &decimals, &unit)) {
    return std::nullopt;
  }
  const int magnitude = *text::parse_int(top + digits);
  // Unit codes from 2 up also carry a laser micrometer's verdict.
  return DecodedItems{decoded_value({sign == 0 ? magnitude : -magnitude, decimals}, {},
                                    unit == 1 || unit >= 5 ? Unit::inch : Unit::millimetre)};
}

std::string encode_digimatic(const Shown& shown) {
  const std::string digits = std::to_string(100'000'000 + std::abs(shown.number.digits)).substr(1);
  return text::concat(digits.starts_with("00") ? "FFFF" : "8F" + digits.substr(0, 2),
                      shown.number.digits < 0 ? "8" : "0", digits.substr(2), shown.number.decimals,
                      shown.unit == Unit::inch ? "1" : "0", "\r\n");
}

}  // namespace

Protocol digimatic() {
  return {.name = "digimatic",
          .names_its_unit = true,
          .parse = parse_digimatic,
          .encode = encode_digimatic};
}

}  // namespace gearqc::drivers
