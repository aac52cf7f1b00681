// Multiplexers such as the DMX-8/2 and MUX-4: `1 MW +001.378 mm`, and `3 TO 999999.99 mm` for a
// failure.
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
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

std::optional<DecodedItems> parse_mw(std::string_view line) {
  static const RE2 frame{R"((\d) ([A-Z][A-Z]) *([+-]? *\d*\.\d+) +(mm|inch) *)"};
  int channel = 0;
  std::string type;
  std::string number;
  std::string unit;
  if (!RE2::FullMatch(line, frame, &channel, &type, &number, &unit)) {
    return std::nullopt;
  }
  if (type != "MW") {
    return DecodedItems{decoded_fault(reason_of("interface-cannot-read-gauge"), channel)};
  }
  const bool has_sign = number.starts_with('+') || number.starts_with('-');
  return has_sign ? std::optional{DecodedItems{decoded_number(number, channel, parse_unit(unit))}}
                  : std::nullopt;
}

}  // namespace

Protocol mw_mux() {
  return {
      .name = "mw-mux",
      .channels = ChannelRange{.first = 1, .last = 8, .usual = 1},
      .names_its_unit = true,
      .parse = parse_mw,
      .find_frame =
          [](std::string_view line) {
            const auto type = line.rfind(" MW");
            return type == std::string_view::npos || type == 0 ? std::string_view::npos : type - 1;
          },
      .request =
          [](const Wiring& gauge) { return text::concat("C", gauge.channel.value_or(1), "\r\n"); },
      .start_streaming = "GS\r\n",
      .encode =
          [](const Shown& shown) {
            return text::concat(shown.channel(), " MW ", signed_field(shown.number, 7),
                                shown.unit == Unit::inch ? " inch  " : " mm    ", "\r\n");
          }};
}

}  // namespace gearqc::drivers
