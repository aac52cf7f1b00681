// Mitutoyo's multiplexers and input tools: `01A+0012.345`, and `911` for an error.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <gearqc/metrology/phrase.hpp>

#include "protocols/decoded.hpp"
#include "protocols/families.hpp"
#include "protocols/fields.hpp"
#include "protocols/protocol.hpp"
#include "protocols/reason.hpp"
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

constexpr std::size_t header_size = 3;
constexpr std::size_t number_size = 8;

Phrase meaning_of_error(int code) {
  switch (code) {
    case 1:
      return reason_of("interface-without-data");
    case 2:
      return reason_of("interface-data-malformed");
    case 9:
      return reason_of("interface-system-error");
    default:
      return reason_of("interface-error");
  }
}

std::optional<DecodedItems> parse_mux_error(std::string_view rest) {
  const auto channel = take_digits(rest, 1);
  const auto code = take_digits(rest, 1);
  if (!channel || !code || !rest.empty()) {
    return std::nullopt;
  }
  return DecodedItems{decoded_fault(meaning_of_error(*code), channel)};
}

std::optional<DecodedItems> parse_mux(std::string_view rest) {
  if (text::consume(rest, "9")) {
    return parse_mux_error(rest);
  }
  const auto channel = text::consume(rest, "0") ? take_digits(rest, 1) : std::nullopt;
  if (!channel || !text::consume(rest, "A")) {
    return std::nullopt;
  }
  // Only the width reveals a lost digit. One input tool sends one digit more.
  const bool is_whole = rest.size() == number_size + 1 || rest.size() == number_size + 2;
  const auto number = take_signed(rest);
  if (!is_whole || !number || !rest.empty()) {
    return std::nullopt;
  }
  return DecodedItems{decoded_value(*number, channel)};
}

std::size_t find_mux_frame(std::string_view line) {
  const auto sign = line.find_last_of("+-");
  return sign == std::string_view::npos || sign < header_size ? std::string_view::npos
                                                              : sign - header_size;
}

std::string encode_mux(const Shown& shown) {
  return text::concat("0", shown.channel(), "A", signed_field(shown.number, number_size), "\r");
}

}  // namespace

Protocol mitutoyo_mux() {
  return {
      .name = "mitutoyo-mux",
      .serial = {.baud = 9600},
      .channels = ChannelRange{.first = 0, .last = 9, .usual = 1},
      .parse = parse_mux,
      .find_frame = find_mux_frame,
      .request = [](const Wiring& gauge) { return text::concat(gauge.channel.value_or(1), "\r"); },
      .encode = encode_mux};
}

}  // namespace gearqc::drivers
