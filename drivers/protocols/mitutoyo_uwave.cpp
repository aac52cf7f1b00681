// Mitutoyo's U-WAVE-R wireless receiver: `DT10000+00000011.88M`, and `ST1…99` for a status.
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

DecodedItems uwave_status(int code, std::optional<int> channel) {
  const auto notice = [&](ReasonCode reason) {
    return DecodedItems{decoded_notice(reason_of(reason), channel)};
  };
  switch (code) {
    case 0:
      return notice("transmitter-battery-low");
    case 1:
      return {decoded_fault(reason_of("transmitter-gauge-silent"), channel)};
    case 2:
      return notice("transmitter-not-registered");
    case 3:
      return DecodedItems{
          decoded_loss(Decoded::Loss::reading, reason_of("transmission-lost"), channel)};
    case 4:
      return {decoded_fault(reason_of("transmitter-disconnected"), channel)};
    case 5:
      return {decoded_fault(reason_of("transmitter-without-data"), channel)};
      // This status marks the end of a search.
    case 51:
      return {};
    case 99:
      return {{.kind = Decoded::Kind::cancel, .channel = channel}};
    default:
      return notice("receiver-status-unknown");
  }
}

std::optional<DecodedItems> parse_uwave(std::string_view line) {
  static const RE2 measurement{R"(DT1\d\d(\d\d)([+-][\d.]{11})([MI0]))"};
  // Logged status lines are shorter than the manual's, so the transmitter's id has no set length.
  static const RE2 status{R"(ST1\w\w(\d\d|FF)\w{4,10}(\d\d))"};
  std::string channel;
  std::string number;
  std::string unit;
  int code = 0;
  if (RE2::FullMatch(line, measurement, &channel, &number, &unit)) {
    const auto named = unit == "M" ? Unit::millimetre : Unit::inch;
    return DecodedItems{decoded_number(number, text::parse_int(channel),
                                       unit == "0" ? std::nullopt : std::optional{named})};
  }
  if (RE2::FullMatch(line, status, &channel, &code)) {
    return uwave_status(code, text::parse_int(channel));
  }
  return line.starts_with("RI1") || line.starts_with("TI1") ? std::optional{DecodedItems{}}
                                                            : std::nullopt;
}

}  // namespace

Protocol mitutoyo_uwave() {
  return {.name = "mitutoyo-uwave",
          .serial = {.baud = 57600},
          .channels = ChannelRange{.first = 0, .last = 99, .usual = 0},
          .names_its_unit = true,
          .parse = parse_uwave,
          .find_frame = [](std::string_view line) { return line.rfind("DT1"); },
          .encode =
              [](const Shown& shown) {
                return text::concat("DT100", two_digits(shown.channel()),
                                    signed_field(shown.number, 11),
                                    shown.unit == Unit::inch ? "I" : "M", "\r");
              }};
}

}  // namespace gearqc::drivers
