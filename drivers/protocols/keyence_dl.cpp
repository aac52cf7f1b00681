// Keyence's DL-RS1A: `M0,+001.2345,-000.0120`, one value for each amplifier, and `ER,M0,65`.
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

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

/// Some values stand for an amplifier's state.
Decoded keyence_value(const std::string& field, int amplifier) {
  static const RE2 out_of_range{R"([+-]999\.9999?)"};
  static const RE2 no_reading{R"(-999\.999?8)"};
  if (field.find('E') != std::string::npos) {
    return decoded_fault(reason_of("amplifier-fault"), amplifier);
  }
  if (RE2::FullMatch(field, out_of_range)) {
    return decoded_fault(reason_of("probe-out-of-range"), amplifier);
  }
  return RE2::FullMatch(field, no_reading)
             ? decoded_fault(reason_of("amplifier-without-reading"), amplifier)
             : decoded_number(field, amplifier);
}

std::optional<DecodedItems> parse_keyence(std::string_view line) {
  static const RE2 error{R"(ER,\w\w,(\d\d))"};
  static const RE2 value{R"(,([+-][\dE]{3}\.[\dE]{3,4}))"};
  std::string field;
  if (RE2::FullMatch(line, error, &field)) {
    return DecodedItems{decoded_fault(field == "02"
                                          ? reason_of("amplifier-silent")
                                          : reason_of("amplifier-unit-error", {{"error", field}}))};
  }
  if (!text::consume(line, "M0") || line.empty()) {
    return std::nullopt;
  }
  re2::StringPiece rest{line};
  DecodedItems items;
  while (RE2::Consume(&rest, value, &field)) {
    items.push_back(keyence_value(field, static_cast<int>(items.size())));
  }
  return rest.empty() ? std::optional{all_channels(std::move(items))} : std::nullopt;
}

std::string encode_keyence(const Shown& shown) {
  std::string frame = "M0";
  for (int amplifier = 0; amplifier < shown.channel(); ++amplifier) {
    frame += ",-999.9998";
  }
  return text::concat(
      frame, ",", signed_field(shown.number, static_cast<std::size_t>(shown.number.decimals) + 4),
      "\r\n");
}

}  // namespace

Protocol keyence_dl() {
  return {.name = "keyence-dl",
          .channels = ChannelRange{.first = 0, .last = 14, .usual = 0},
          .parse = parse_keyence,
          .request = [](const Wiring& /*gauge*/) { return std::string{"M0\r\n"}; },
          .encode = encode_keyence};
}

}  // namespace gearqc::drivers
