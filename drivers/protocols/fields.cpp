#include "protocols/fields.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "protocols/drivers_catalogue.hpp"
#include "protocols/reason.hpp"
#include "support/text.hpp"
#include "support/wording.hpp"

namespace gearqc::drivers {
namespace {

Decoded decoded_with_reason(Decoded::Kind kind, Phrase reason, std::optional<int> channel) {
  std::string english =
      render(reason, [](std::string_view code) { return find_wording(drivers_catalogue, code); });
  return {
      .kind = kind, .channel = channel, .detail = std::move(english), .reason = std::move(reason)};
}

}  // namespace

void skip_blanks(std::string_view& rest) {
  while (text::consume(rest, " ")) {
  }
}

std::optional<int> take_digits(std::string_view& rest, std::size_t count) {
  auto field = rest.substr(0, count);
  const auto digits = text::consume_digits(field);
  if (digits.size() != count) {
    return std::nullopt;
  }
  rest.remove_prefix(count);
  return text::parse_int(digits);
}

std::optional<Decimal> take_magnitude(std::string_view& rest) {
  const auto start = rest;
  text::consume_digits(rest);
  if (!text::consume(rest, ".") || text::consume_digits(rest).empty()) {
    return std::nullopt;
  }
  // No gauge has more digits, and Decimal would drop some of them.
  const auto size = start.size() - rest.size();
  return size <= 16 ? Decimal::parse(start.substr(0, size)) : std::nullopt;
}

std::optional<Decimal> take_signed(std::string_view& rest) {
  const bool negative = text::consume(rest, "-");
  if (!negative && !text::consume(rest, "+")) {
    return std::nullopt;
  }
  skip_blanks(rest);
  auto number = take_magnitude(rest);
  if (number && negative) {
    number->digits = -number->digits;
  }
  return number;
}

std::string signed_field(Decimal number, std::size_t width, char padding) {
  std::string magnitude = text::fixed(std::abs(number.value()), number.decimals);
  magnitude.insert(0, width - std::min(width, magnitude.size()), padding);
  return (number.digits < 0 ? "-" : "+") + magnitude;
}

Decoded decoded_value(Decimal number, std::optional<int> channel, std::optional<Unit> unit) {
  return {.kind = Decoded::Kind::value, .channel = channel, .number = number, .unit = unit};
}

Decoded decoded_fault(Phrase reason, std::optional<int> channel) {
  return decoded_with_reason(Decoded::Kind::fault, std::move(reason), channel);
}

Decoded decoded_notice(Phrase reason, std::optional<int> channel) {
  return decoded_with_reason(Decoded::Kind::notice, std::move(reason), channel);
}

Decoded decoded_loss(Decoded::Loss loss, Phrase reason, std::optional<int> channel) {
  Decoded notice = decoded_notice(std::move(reason), channel);
  notice.loss = loss;
  return notice;
}

Decoded decoded_noise(std::string_view bytes, Phrase reason) {
  constexpr std::size_t max_shown = 40;
  Decoded item = decoded_with_reason(Decoded::Kind::noise, std::move(reason), std::nullopt);
  item.raw = printable(bytes.substr(0, max_shown)) + (bytes.size() > max_shown ? "..." : "");
  return item;
}

Decoded decoded_number(std::string_view number, std::optional<int> channel,
                       std::optional<Unit> unit) {
  const auto value =
      std::ranges::count_if(number, text::is_digit) <= 15 ? Decimal::parse(number) : std::nullopt;
  return value ? decoded_value(*value, channel, unit)
               : decoded_fault(reason_of("number-too-long"), channel);
}

Decoded decoded_angle(Angle angle, std::optional<int> channel) {
  if (std::abs(angle.degrees()) > 1e9) {
    return decoded_fault(reason_of("angle-too-large"), channel);
  }
  return decoded_value({std::llround(angle.degrees() * 1e7), 7}, channel, Unit::degree);
}

DecodedItems all_channels(DecodedItems items) {
  for (Decoded& item : items) {
    item.is_from_multichannel_frame = items.size() > 1;
  }
  return items;
}

std::string two_digits(int number) {
  return text::concat(number < 10 ? "0" : "", number);
}

std::string printable(std::string_view bytes) {
  std::string out;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= ' ' && byte <= '~' && c != '\\') {
      out += c;
    } else {
      out += "\\x" + text::hex(byte, 2);
    }
  }
  return out;
}

}  // namespace gearqc::drivers
