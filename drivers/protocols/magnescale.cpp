// Magnescale's LT counters (`ANMG+12.345`) and MG80 (`00NMG-09.9999`). A line may hold several.
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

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

/// An LT's A and B are channels 0 and 1; an MG80's two hex digits are one number.
int magnescale_channel(const std::string& header) {
  return header.size() == 1 ? header[0] - 'A' : std::stoi(header, nullptr, 16);
}

std::optional<DecodedItems> parse_magnescale(std::string_view line) {
  static const RE2 item{
      R"(([0-9A-F]{2}|[AB])(?:[NPIA]([MI])([UGLE])?)?(?:([+\- ][\dF.]{6,8})| *Error)(?: +|$))"};
  re2::StringPiece rest{line};
  DecodedItems items;
  std::string header;
  std::string unit;
  std::string verdict;
  std::string number;
  while (RE2::Consume(&rest, item, &header, &unit, &verdict, &number)) {
    const int channel = magnescale_channel(header);
    if (number.empty() || verdict == "E") {
      items.push_back(decoded_fault(reason_of("counter-in-alarm"), channel));
    } else if (number.find('F') != std::string::npos || number.find('.') == std::string::npos) {
      items.push_back(decoded_fault(reason_of("counter-overflow"), channel));
    } else {
      const auto named = unit == "M" ? Unit::millimetre : Unit::inch;
      items.push_back(
          decoded_number(number, channel, unit.empty() ? std::nullopt : std::optional{named}));
    }
  }
  return rest.empty() ? std::optional{all_channels(std::move(items))} : std::nullopt;
}

std::string encode_magnescale(const Shown& shown) {
  return text::concat(text::hex(static_cast<std::uint32_t>(shown.channel()), 2),
                      shown.unit == Unit::inch ? "NI" : "NM", signed_field(shown.number, 7),
                      "\r\n");
}

}  // namespace

Protocol magnescale() {
  return {.name = "magnescale",
          .channels = ChannelRange{.first = 0, .last = 255, .usual = 0},
          .parse = parse_magnescale,
          .request = [](const Wiring& /*gauge*/) { return std::string{"*r\r\n"}; },
          .encode = encode_magnescale};
}

}  // namespace gearqc::drivers
