#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <numeric>
#include <system_error>
#include <utility>

namespace gearqc::text {
namespace {

constexpr std::array<std::string_view, 7> blanks{" ",      "\t",     "\r",    "\n",
                                                 "\u00A0", "\u202F", "\u3000"};

/// Counts the edits that turn `a` into `b`. Swapping two neighbours counts as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before_last(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    std::vector<std::size_t> row(b.size() + 1, i);
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
    before_last = std::move(last);
    last = std::move(row);
  }
  return last.back();
}

}  // namespace

std::string fixed(double value, int decimals) {
  std::array<char, 400> buffer{};
  const auto written =
      std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::fixed, decimals);
  std::string out{buffer.begin(), written.ptr};
  if (out.starts_with('-') && out.find_first_not_of("-0.") == std::string::npos) {
    out.erase(0, 1);
  }
  return out;
}

std::string number(double value, int decimals) {
  std::string out = fixed(value, decimals);
  if (out.find('.') != std::string::npos) {
    out.erase(out.find_last_not_of('0') + 1);
    if (out.ends_with('.')) {
      out.pop_back();
    }
  }
  return out;
}

std::string_view trim(std::string_view text) {
  for (std::size_t size = std::string_view::npos; size != text.size();) {
    size = text.size();
    for (const auto blank : blanks) {
      consume(text, blank);
      if (text.ends_with(blank)) {
        text.remove_suffix(blank.size());
      }
    }
  }
  return text;
}

std::string lower(std::string_view text) {
  std::string out{text};
  for (char& c : out) {
    if (c >= 'A' && c <= 'Z') {
      c = static_cast<char>(c - 'A' + 'a');
    }
  }
  return out;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string out;
  for (auto at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    out.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return out.append(text);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (auto at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
    parts.push_back(text.substr(0, at));
    text.remove_prefix(at + 1);
  }
  parts.push_back(text);
  return parts;
}

bool consume(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) {
    return false;
  }
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view consume_digits(std::string_view& text) {
  const auto count = std::ranges::find_if_not(text, is_digit) - text.begin();
  const auto digits = text.substr(0, static_cast<std::size_t>(count));
  text.remove_prefix(digits.size());
  return digits;
}

std::optional<int> parse_int(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && is_digit(text[1])) {
    text.remove_prefix(1);
  }
  int value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc{} || end != text.end()) {
    return std::nullopt;
  }
  return value;
}

std::optional<char> parse_hex_byte(std::string_view text) {
  const auto digits = text.substr(0, 2);
  unsigned char byte = 0;
  if (digits.size() < 2 ||
      std::from_chars(digits.begin(), digits.end(), byte, 16).ptr != digits.end()) {
    return std::nullopt;
  }
  return static_cast<char>(byte);
}

std::string hex(std::uint32_t value, unsigned digits) {
  constexpr std::string_view letters = "0123456789ABCDEF";
  std::string out;
  while (digits-- > 0) {
    out += letters[(value >> (4 * digits)) & 15U];
  }
  return out;
}

std::string in_quotes(std::string_view text) {
  std::size_t size = std::min({text.size(), text.find('\n'), std::size_t{60}});
  while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) {
    // The cut must not split a UTF-8 character.
    --size;
  }
  return concat("\"", text.substr(0, size), size < text.size() ? "…\"" : "\"");
}

std::optional<std::string_view> closest(std::string_view word,
                                        std::span<const std::string_view> known) {
  const std::string wanted = lower(word.substr(0, 64));
  std::optional<std::string_view> best;
  std::size_t best_distance = std::max<std::size_t>(1, wanted.size() / 3) + 1;
  for (const auto candidate : known) {
    if (const auto distance = edit_distance(wanted, lower(candidate)); distance < best_distance) {
      best = candidate;
      best_distance = distance;
    }
  }
  return best;
}

std::string suggest(std::string_view word, std::span<const std::string_view> known) {
  if (const auto match = closest(word, known)) {
    return concat("did you mean ", in_quotes(*match), "?");
  }
  return known.empty() ? "there are none" : concat("expected one of: ", join(known));
}

}  // namespace gearqc::text
