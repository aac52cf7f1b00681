// Opto-RS232, of Sylvac, TESA and others: `+001.840`, and `ERR3` for an error.

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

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

constexpr std::array error_meanings{
    ReasonCode{"gauge-sensor-fault"},
    ReasonCode{"gauge-command-unknown"},
    ReasonCode{"gauge-parity-error"},
    ReasonCode{"gauge-out-of-range"},
};

std::optional<DecodedItems> parse_opto_error(std::string_view rest) {
  skip_blanks(rest);
  const auto code = text::parse_int(text::consume_digits(rest));
  if (!code || !text::trim(rest).empty()) {
    return std::nullopt;
  }
  const auto index = static_cast<std::size_t>(*code);
  return DecodedItems{decoded_fault(index < error_meanings.size()
                                        ? reason_of(error_meanings.at(index))
                                        : reason_of("gauge-reports-error"))};
}

/// Recognises what a gauge sends when it is switched on, such as `SY233.1`.
bool is_identity(std::string_view rest) {
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  return rest.size() > 3 && is_capital(rest[0]) && is_capital(rest[1]) && text::is_digit(rest[2]) &&
         rest.find_first_not_of("0123456789.", 2) == std::string_view::npos;
}

std::optional<DecodedItems> parse_opto_value(std::string_view rest) {
  // A blank stands for plus. Digits with nothing before them are the tail of a frame.
  const bool blank_sign = rest.starts_with(' ');
  skip_blanks(rest);
  const bool has_sign = rest.starts_with('+') || rest.starts_with('-');
  const auto number = has_sign || !blank_sign ? take_signed(rest) : take_magnitude(rest);
  rest = text::trim(rest);
  if (rest.ends_with('<') || rest.ends_with('=') || rest.ends_with('>')) {
    // The gauge's own verdict is ignored.
    rest.remove_suffix(1);
  }
  const auto unit = parse_unit(rest);
  if (!number || (!rest.empty() && !unit)) {
    return std::nullopt;
  }
  return DecodedItems{decoded_value(*number, {}, unit)};
}

std::optional<DecodedItems> parse_opto(std::string_view line) {
  if (text::consume(line, "ERR")) {
    return parse_opto_error(line);
  }
  if (line == "?" || is_identity(line)) {
    return DecodedItems{};
  }
  return parse_opto_value(line);
}

/// The digits are counted, because a sign in noise before the tail of a frame would otherwise look
/// like a frame.
std::size_t find_opto_frame(std::string_view line) {
  const auto sign = line.find_last_of("+-");
  if (sign == std::string_view::npos) {
    return sign;
  }
  // Plain text before the sign is another protocol's header, and not noise.
  const auto before = line.substr(0, sign);
  if (printable(before) == before &&
      before.find_first_not_of("+- .0123456789") != std::string_view::npos) {
    return std::string_view::npos;
  }
  auto rest = line.substr(sign + 1);
  return text::consume_digits(rest).size() >= 3 ? sign : std::string_view::npos;
}

std::string encode_opto(const Shown& shown) {
  return signed_field(shown.number, static_cast<std::size_t>(shown.number.decimals) + 4) + "\r";
}

}  // namespace

Protocol opto_rs232() {
  return {.name = "opto-rs232",
          .serial = {.baud = 4800, .format = {7, Parity::even, 2}, .dtr = true, .rts = false},
          .parse = parse_opto,
          .find_frame = find_opto_frame,
          .request = [](const Wiring& /*gauge*/) { return std::string{"?\r"}; },
          .encode = encode_opto};
}

}  // namespace gearqc::drivers
