#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gearqc::text {

/// Writes at most `decimals` decimals, no trailing zeros, and a point in every locale.
std::string number(double value, int decimals = 6);
/// Writes exactly `decimals` decimals, and never a negative zero.
std::string fixed(double value, int decimals);

inline void append(std::string& out, std::string_view part) {
  out += part;
}
inline void append(std::string& out, std::integral auto part) {
  out += std::to_string(part);
}
inline void append(std::string& out, std::floating_point auto part) {
  out += number(part);
}

/// Joins strings and numbers; the library has no fmt, and GCC 12 no std::format.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string out;
  (append(out, parts), ...);
  return out;
}

template <class Range>
std::string join(const Range& parts, std::string_view separator = ", ") {
  std::string out;
  std::string_view gap;
  for (const auto& part : parts) {
    out.append(gap).append(part);
    gap = separator;
  }
  return out;
}

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// Removes the blanks at both ends, including no-break spaces.
std::string_view trim(std::string_view text);
/// Lowers ASCII letters only.
std::string lower(std::string_view text);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
std::vector<std::string_view> split(std::string_view text, char separator);
/// Removes `prefix` from `text` if it is there, and says whether it was.
bool consume(std::string_view& text, std::string_view prefix);
/// Removes and returns the digits that `text` begins with.
std::string_view consume_digits(std::string_view& text);
/// Accepts decimal digits only, with or without a sign: `010` is ten.
std::optional<int> parse_int(std::string_view text);
/// Returns the byte that the first two characters stand for in hex.
std::optional<char> parse_hex_byte(std::string_view text);
/// Writes the last `digits` hex digits, in capitals.
std::string hex(std::uint32_t value, unsigned digits);
/// Puts the text in double quotes, and cuts it short if it is too long for a message.
std::string in_quotes(std::string_view text);

/// Returns the known word of which `word` is most likely a misspelling.
std::optional<std::string_view> closest(std::string_view word,
                                        std::span<const std::string_view> known);
/// Returns `did you mean "module"?`, or else `expected one of: …`.
std::string suggest(std::string_view word, std::span<const std::string_view> known);

}  // namespace gearqc::text
