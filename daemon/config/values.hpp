#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"
#include "protocols/protocol.hpp"
#include "protocols/serial_settings.hpp"
#include "support/text.hpp"
#include "support/wording.hpp"

/// Readers of one value each, for files and for the command line. They throw InputError.
namespace gearqc::config::parse {

/// Free text on one line, such as a name or a serial number.
std::string label(std::string_view text);
/// Text that can be one level of a topic.
std::string id(std::string_view text);
bool boolean(std::string_view text);
int integer(std::string_view text);
double number(std::string_view text);
/// A bare number is in mm.
Length length(std::string_view text);
/// Reads degrees, or an angle as drawings write it: `15°30'20"`.
Angle angle(std::string_view text);
/// The text must name its unit.
Quantity limit(std::string_view text);
/// The text must name its unit, because 2 mm for 2 µm would make every gear uncertain.
Quantity uncertainty(std::string_view text);
/// `true` for one uncertainty, `false` for none, or their number.
double guard_band(std::string_view text);
GearKind gear_kind(std::string_view text);
/// Returns the module.
Length diametral_pitch(std::string_view text);
Unit unit(std::string_view text);
const drivers::Protocol* driver(std::string_view text);
drivers::CharacterFormat character_format(std::string_view text);
/// The default zone is UTC: `2026-12-31`, `2026-12-31T06:00` or
/// `2026-12-31T06:00:00+01:00`.
WallTime time(std::string_view text);
/// `2026-12-31`
std::chrono::sys_days date(std::string_view text);
/// `200 ms`, `2 s`, `15 min`, `8 h`, `90 d`, or `0`.
Duration duration(std::string_view text);

/// A relative path starts at `base`.
inline auto path_from(std::filesystem::path base) {
  return [base = std::move(base)](std::string_view text) {
    if (text.empty()) {
      throw InputError{"must not be empty"};
    }
    return (base / text).lexically_normal();
  };
}

inline auto integer_in(int least, int most) {
  return [=](std::string_view text) {
    const int value = integer(text);
    if (value < least || value > most) {
      throw InputError{text::concat("must be from ", least, " to ", most)};
    }
    return value;
  };
}

inline auto duration_in(Duration least, Duration most) {
  return [=](std::string_view text) {
    const Duration value = duration(text);
    if (value < least || value > most) {
      throw InputError{text::concat("must be from ", to_text(least), " to ", to_text(most))};
    }
    return value;
  };
}

template <class Value>
auto one_of(std::vector<std::pair<std::string_view, Value>> choices) {
  return [choices = std::move(choices)](std::string_view text) {
    std::vector<std::string_view> names;
    for (const auto& [name, value] : choices) {
      if (name == text) {
        return value;
      }
      names.push_back(name);
    }
    throw InputError{
        text::concat("unknown value ", text::in_quotes(text), "; ", text::suggest(text, names))};
  };
}

/// One of the words that `words_for` has for the enum.
template <class Choice>
Choice choice(std::string_view text) {
  std::vector<std::pair<std::string_view, Choice>> choices;
  for (const std::string_view word : words_for(Choice{})) {
    choices.emplace_back(word, static_cast<Choice>(choices.size()));
  }
  return one_of(std::move(choices))(text);
}

}  // namespace gearqc::config::parse
