#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

#include <gearqc/metrology/units.hpp>

#include "support/text.hpp"

namespace gearqc {
namespace {

constexpr std::int64_t max_digits = 100'000'000'000'000'000;

bool consume_minus(std::string_view& rest) {
  for (const std::string_view minus : {"-", "\u2212", "\u2013", "\u2011", "\uFF0D"}) {
    if (text::consume(rest, minus)) {
      return true;
    }
  }
  text::consume(rest, "+");
  return false;
}

bool push_digit(Decimal& number, char digit) {
  if (number.digits >= max_digits) {
    return false;
  }
  number.digits = number.digits * 10 + (digit - '0');
  return true;
}

bool apply_exponent(Decimal& number, std::string_view rest) {
  if (!text::consume(rest, "e") && !text::consume(rest, "E")) {
    return false;
  }
  const auto exponent = text::parse_int(rest);
  if (!exponent || *exponent < -99 || *exponent > 99) {
    return false;
  }
  for (number.decimals -= *exponent; number.decimals < 0; ++number.decimals) {
    if (!push_digit(number, '0')) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::optional<Decimal> Decimal::parse(std::string_view text) {
  auto rest = text::trim(text);
  const bool negative = consume_minus(rest);
  rest = text::trim(rest);

  const auto whole = text::consume_digits(rest);
  const bool has_point = text::consume(rest, ".") || text::consume(rest, ",");
  const auto fraction = has_point ? text::consume_digits(rest) : std::string_view{};
  if (whole.empty() && fraction.empty()) {
    return std::nullopt;
  }

  Decimal number;
  for (const char digit : whole) {
    if (!push_digit(number, digit)) {
      return std::nullopt;
    }
  }
  for (const char digit : fraction.substr(0, 30)) {
    // The digits that do not fit are far below a nanometre.
    number.decimals += push_digit(number, digit) ? 1 : 0;
  }
  if (!rest.empty() && !apply_exponent(number, rest)) {
    return std::nullopt;
  }
  if (negative) {
    number.digits = -number.digits;
  }
  return number;
}

double Decimal::value() const {
  return static_cast<double>(digits) / std::pow(10.0, decimals);
}

}  // namespace gearqc
