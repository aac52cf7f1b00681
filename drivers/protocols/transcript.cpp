#include "protocols/transcript.hpp"

#include <cmath>
#include <cstddef>
#include <optional>

#include <re2/re2.h>

#include <gearqc/metrology/units.hpp>

#include "protocols/fields.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {

std::vector<TranscriptLine> parse_transcript(std::string_view text) {
  static const RE2 form{R"((\d{1,6}(?:\.\d{1,6})?) ([<>]) (.*))", RE2::Latin1};
  std::vector<TranscriptLine> pieces;
  std::size_t number = 0;
  for (const auto line : text::split(text, '\n')) {
    ++number;
    std::string seconds;
    char direction = 0;
    std::string bytes;
    if (text::trim(line).empty() || line.starts_with('#')) {
      continue;
    }
    try {
      if (!RE2::FullMatch(line, form, &seconds, &direction, &bytes)) {
        throw InputError{R"(write it as in "0.250 < 01A+0012.345\r")"};
      }
      pieces.push_back(
          {std::chrono::milliseconds{std::llround(Decimal::parse(seconds)->value() * 1000)},
           direction == '<', unescaped(bytes)});
    } catch (const InputError& error) {
      throw InputError{text::concat("line ", number, ": ", error.what())};
    }
  }
  return pieces;
}

std::string to_transcript_line(const TranscriptLine& piece) {
  return text::concat(text::fixed(static_cast<double>(piece.pause.count()) / 1000, 3),
                      piece.from_gauge ? " < " : " > ", escaped(piece.bytes));
}

std::string unescaped(std::string_view text) {
  std::string bytes;
  for (auto at = text.find('\\'); at != std::string_view::npos; at = text.find('\\')) {
    bytes += text.substr(0, at);
    text.remove_prefix(at + 1);
    const auto letter =
        text.empty() ? std::string_view::npos : std::string_view{"rnt\\"}.find(text.front());
    if (letter != std::string_view::npos) {
      bytes += std::string_view{"\r\n\t\\"}[letter];
      text.remove_prefix(1);
    } else if (const auto byte =
                   text.starts_with('x') ? text::parse_hex_byte(text.substr(1)) : std::nullopt) {
      bytes += *byte;
      text.remove_prefix(3);
    } else {
      throw InputError{R"(a backslash begins \r, \n, \t, \\ or \xNN)"};
    }
  }
  return bytes.append(text);
}

std::string escaped(std::string_view bytes) {
  const std::string text =
      text::replace_all(text::replace_all(printable(bytes), "\\x0D", "\\r"), "\\x0A", "\\n");
  // Editors would strip a blank at the end of the line.
  return text.ends_with(' ') ? text.substr(0, text.size() - 1) + "\\x20" : text;
}

}  // namespace gearqc::drivers
