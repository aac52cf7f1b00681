// Mitutoyo's ID-H indicators: `GN01,+0016.2345`, whose second letter is the gauge's mode.
#include <optional>
#include <string>
#include <string_view>

#include <re2/re2.h>

#include "protocols/decoded.hpp"
#include "protocols/families.hpp"
#include "protocols/fields.hpp"
#include "protocols/protocol.hpp"
#include "protocols/reason.hpp"
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

std::optional<DecodedItems> parse_idh(std::string_view line) {
  static const RE2 measurement{R"(G[NXMW](\d\d),([+-][\d.]{9}))"};
  static const RE2 acknowledgement{R"(CH(\d\d)(,.*)?)"};
  int id = 0;
  std::string rest;
  if (RE2::FullMatch(line, measurement, &id, &rest) && rest.find('.') != std::string::npos) {
    return DecodedItems{decoded_number(rest, id)};
  }
  if (RE2::FullMatch(line, acknowledgement, &id, &rest)) {
    return rest.empty() ? DecodedItems{}
                        : DecodedItems{decoded_fault(reason_of("gauge-refused-command"), id)};
  }
  return std::nullopt;
}

std::string idh_command(std::string_view letters, const Wiring& gauge) {
  return text::concat(letters, two_digits(gauge.channel.value_or(1)), "\r\n");
}

}  // namespace

Protocol mitutoyo_idh() {
  return {.name = "mitutoyo-idh",
          .serial_is_a_guess = true,
          .channels = ChannelRange{.first = 0, .last = 99, .usual = 1},
          .takes_any_channel = true,
          .parse = parse_idh,
          .find_frame = [](std::string_view line) { return line.rfind('G'); },
          .request = [](const Wiring& gauge) { return idh_command("GA", gauge); },
          .zero = [](const Wiring& gauge) { return idh_command("CR", gauge); },
          .encode =
              [](const Shown& shown) {
                return text::concat("GN", two_digits(shown.channel()), ",",
                                    signed_field(shown.number, 9), "\r\n");
              }};
}

}  // namespace gearqc::drivers
