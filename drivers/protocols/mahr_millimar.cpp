// Mahr's Millimar: the C1202's `1 +012.34 mm;2 ERR6`, and the M1240 protocol's `M1, 012.345`.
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
#include "protocols/serial_settings.hpp"
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

std::optional<Decoded> parse_feature(std::string_view field) {
  static const RE2 value{R"( *(\d) +([+-] *\d*\.\d+) +(mm|um|inch|deg|rad)(?: +[<=>])* *)"};
  static const RE2 sexagesimal{R"( *(\d) +([+-])(\d{1,3}):([0-5]\d):([0-5]\d) +dms(?: +[<=>])* *)"};
  static const RE2 error{R"( *(?:(\d) +)?ERR(\d{1,3}) *)"};
  static const RE2 plain{R"(M([1-3]),([+\- ] *\d*\.\d+))"};
  int feature = 0;
  std::string number;
  std::string word;
  int degrees = 0;
  int minutes = 0;
  int seconds = 0;
  if (RE2::FullMatch(field, value, &feature, &number, &word)) {
    Decoded item = decoded_number(number, feature, parse_unit(word));
    return word == "rad" && item.kind == Decoded::Kind::value
               ? decoded_angle(Angle::from_radians(item.number.value()), feature)
               : item;
  }
  if (RE2::FullMatch(field, sexagesimal, &feature, &word, &degrees, &minutes, &seconds)) {
    return decoded_angle(
        Angle::from_degrees((word == "-" ? -1 : 1) * (degrees + minutes / 60.0 + seconds / 3600.0)),
        feature);
  }
  if (RE2::FullMatch(field, error, &number, &word)) {
    return decoded_fault(
        word == "6" ? reason_of("feature-switched-off") : reason_of("gauge-reports-error"),
        text::parse_int(number));
  }
  return RE2::FullMatch(field, plain, &feature, &number)
             ? std::optional{decoded_number(number, feature)}
             : std::nullopt;
}

std::optional<DecodedItems> parse_millimar(std::string_view line) {
  DecodedItems items;
  for (const auto field : text::split(line, ';')) {
    auto item = parse_feature(field);
    if (!item) {
      return std::nullopt;
    }
    items.push_back(std::move(*item));
  }
  return all_channels(std::move(items));
}

}  // namespace

Protocol mahr_millimar() {
  return {
      .name = "mahr-millimar",
      .serial = {.baud = 9600, .format = {7, Parity::even, 2}},
      .channels = ChannelRange{.first = 1, .last = 3, .usual = 1},
      .names_its_unit = true,
      .parse = parse_millimar,
      .request =
          [](const Wiring& gauge) { return text::concat("M", gauge.channel.value_or(1), "?\r"); },
      .encode =
          [](const Shown& shown) {
            return text::concat(shown.channel(), " ", signed_field(shown.number, 7), " ",
                                shown.unit == Unit::inch ? "inch" : name_of(shown.unit), "\r");
          }};
}

}  // namespace gearqc::drivers
