// Heidenhain's ND 28x: sign, ten characters, a blank, and one each for unit, sorting and series.
#include <cstdint>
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
#include "protocols/serial_settings.hpp"
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

std::optional<DecodedItems> parse_heidenhain(std::string_view line) {
  static const RE2 frame{R"(([+-] *\d*\.\d+) ([ "?GMRmiU])[<=>? ][SAGD12F ])"};
  std::string number;
  char unit = 0;
  if (!RE2::FullMatch(line, frame, &number, &unit)) {
    return std::nullopt;
  }
  switch (unit) {
    case ' ':
      return DecodedItems{decoded_number(number, {}, Unit::millimetre)};
    case '"':
      return DecodedItems{decoded_number(number, {}, Unit::inch)};
    case 'G':
      return DecodedItems{decoded_number(number, {}, Unit::degree)};
    case 'R':
      return DecodedItems{decoded_angle(
          Angle::from_radians(Decimal::parse(number).value_or(Decimal{INT64_MAX}).value()))};
    case '?':
      return DecodedItems{decoded_fault(reason_of("display-value-faulty"))};
    default:
      return DecodedItems{decoded_fault(reason_of("display-unit-unsupported"))};
  }
}

std::string encode_heidenhain(const Shown& shown) {
  const char* const length_unit = shown.unit == Unit::inch ? "\"" : " ";
  return text::concat(signed_field(shown.number, 10, ' '), " ",
                      shown.unit == Unit::degree ? "G" : length_unit, "  \r\n");
}

}  // namespace

Protocol heidenhain_nd() {
  return {.name = "heidenhain-nd",
          .serial = {.baud = 9600, .format = {7, Parity::even, 2}},
          .names_its_unit = true,
          .parse = parse_heidenhain,
          .request = [](const Wiring& /*gauge*/) { return std::string{"\x02"}; },
          .encode = encode_heidenhain};
}

}  // namespace gearqc::drivers
