#include "config/values.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <optional>

#include <re2/re2.h>

#include "common/text_file.hpp"

namespace gearqc::config::parse {
namespace {

using namespace std::chrono_literals;
using text::concat;
using text::in_quotes;

Quantity of_dimension(std::string_view text, Unit bare_unit, std::string_view kind) {
  const Quantity value = Quantity::parse(text, bare_unit);
  if (value.dimension() != dimension_of(bare_unit)) {
    throw InputError{concat(in_quotes(text), " is not ", kind)};
  }
  return value;
}

/// Cuts off the number that stands before any of `signs`; 0 if none of them is there.
double take_before(std::string_view& rest, std::initializer_list<std::string_view> signs) {
  for (const auto sign : signs) {
    if (const auto at = rest.find(sign); at != std::string_view::npos) {
      const double value = number(rest.substr(0, at));
      rest = text::trim(rest.substr(at + sign.size()));
      return std::abs(value);
    }
  }
  return 0;
}

}  // namespace

std::string label(std::string_view text) {
  constexpr std::size_t longest = 200;
  if (text.empty()) {
    throw InputError{"must not be empty"};
  }
  if (text.size() > longest) {
    throw InputError{concat("is longer than the limit of ", longest, " bytes")};
  }
  if (!is_plain_text(text)) {
    throw InputError{"must be UTF-8 text without control characters"};
  }
  return std::string{text};
}

std::string id(std::string_view text) {
  std::string plain = label(text);
  if (const auto at = text.find_first_of("/+#"); at != std::string_view::npos) {
    throw InputError{concat(in_quotes(text), " becomes a level of a topic, so it cannot hold ",
                            in_quotes(text.substr(at, 1)), "; write \"-\" instead")};
  }
  return plain;
}

bool boolean(std::string_view text) {
  const std::string word = text::lower(text);
  if (word == "true" || word == "on" || word == "yes") {
    return true;
  }
  if (word == "false" || word == "off" || word == "no") {
    return false;
  }
  throw InputError{concat(in_quotes(text), " is neither true nor false")};
}

int integer(std::string_view text) {
  if (const auto value = text::parse_int(text)) {
    return *value;
  }
  throw InputError{concat(in_quotes(text), " is not a whole number of a usable size")};
}

double number(std::string_view text) {
  if (const auto value = Decimal::parse(text)) {
    return value->value();
  }
  throw InputError{concat(in_quotes(text), " is not a number")};
}

Length length(std::string_view text) {
  return of_dimension(text, Unit::millimetre, "a length").length();
}

Angle angle(std::string_view text) {
  if (text.find("°") == std::string_view::npos || text.ends_with("°")) {
    return of_dimension(text, Unit::degree, "an angle").angle();
  }
  std::string_view rest = text;
  const double degrees = take_before(rest, {"°"});
  const double minutes = take_before(rest, {"'", "′"});
  const double seconds = take_before(rest, {"\"", "″", "''"});
  if (!rest.empty() || minutes >= 60 || seconds >= 60) {
    throw InputError{concat(in_quotes(text), " is not an angle such as 15.5 or 15°30'")};
  }
  const bool negative = text.starts_with('-') || text.starts_with("\u2212");
  return Angle::from_degrees((negative ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600));
}

Quantity limit(std::string_view text) {
  return Quantity::parse(text, std::nullopt);
}

Quantity uncertainty(std::string_view text) {
  const Quantity value = limit(text);
  if (value.in(reading_unit(value)) < 0) {
    throw InputError{"must not be negative"};
  }
  return value;
}

double guard_band(std::string_view text) {
  if (!Decimal::parse(text)) {
    return boolean(text) ? 1 : 0;
  }
  if (number(text) < 0 || number(text) > 10) {
    throw InputError{"must be true, false, or from 0 to 10 uncertainties"};
  }
  return number(text);
}

GearKind gear_kind(std::string_view text) {
  using enum GearKind;
  return one_of<GearKind>({{name_of(cylindrical), cylindrical},
                           {name_of(bevel), bevel},
                           {name_of(worm), worm},
                           {name_of(worm_wheel), worm_wheel}})(text);
}

Length diametral_pitch(std::string_view text) {
  const double pitch = number(text);
  if (pitch < 0.25 || pitch > 500) {
    throw InputError{"must be from 0.25 to 500 teeth to the inch"};
  }
  return 25.4_mm / pitch;
}

Unit unit(std::string_view text) {
  if (const auto value = parse_unit(text)) {
    return *value;
  }
  throw InputError{concat("unknown unit ", in_quotes(text), "; write mm, um, in or deg")};
}

const drivers::Protocol* driver(std::string_view text) {
  if (const auto* const protocol = drivers::find_protocol(text)) {
    return protocol;
  }
  std::vector<std::string_view> names;
  std::ranges::transform(drivers::all_protocols(), std::back_inserter(names),
                         &drivers::Protocol::name);
  throw InputError{concat("unknown driver ", in_quotes(text), "; ", text::suggest(text, names))};
}

drivers::CharacterFormat character_format(std::string_view text) {
  if (const auto format = drivers::CharacterFormat::parse(text)) {
    return *format;
  }
  throw InputError{concat(in_quotes(text), " is not a format such as 8N1 or 7E2")};
}

std::chrono::sys_days date(std::string_view text) {
  const auto parts = text::split(text, '-');
  const auto part = [&](std::size_t i, int most) {
    return std::clamp(parts.size() == 3 ? text::parse_int(parts[i]).value_or(0) : 0, 0, most);
  };
  const auto day = std::chrono::year{part(0, 9999)} / part(1, 13) / part(2, 32);
  if (!day.ok() || parts[0].size() != 4) {
    throw InputError{concat(in_quotes(text), " is not a date such as 2027-03-31")};
  }
  return day;
}

WallTime time(std::string_view text) {
  static const RE2 form{
      R"((\d{4}-\d\d-\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d{1,9})?))?(?:Z|([+-])(\d\d):(\d\d))?)?)"};
  std::array<std::string, 7> part;
  auto& [day, hours, minutes, seconds, sign, zone_hours, zone_minutes] = part;
  if (!RE2::FullMatch(text, form, &day, &hours, &minutes, &seconds, &sign, &zone_hours,
                      &zone_minutes)) {
    throw InputError{
        concat(in_quotes(text), " is not a time such as 2027-03-31 or 2027-03-31T06:00+01:00")};
  }
  const auto count = [](const std::string& digits, Duration unit) {
    return Duration{std::llround(Decimal::parse(digits).value_or(Decimal{}).value() *
                                 static_cast<double>(unit.count()))};
  };
  const Duration zone =
      (count(zone_hours, 1h) + count(zone_minutes, 1min)) * (sign == "-" ? -1 : 1);
  return date(day) + count(hours, 1h) + count(minutes, 1min) + count(seconds, 1s) - zone;
}

Duration duration(std::string_view text) {
  const auto size = text.find_last_of("0123456789") + 1;
  const auto count = Decimal::parse(text.substr(0, size));
  const auto unit_name = text::trim(text.substr(size));
  if (count && count->digits == 0 && unit_name.empty()) {
    return {};
  }
  for (const auto& [name, unit] : {std::pair<std::string_view, Duration>{"ms", 1ms},
                                   {"s", 1s},
                                   {"min", 1min},
                                   {"h", 1h},
                                   {"d", 24h}}) {
    const double ms = count ? count->value() * static_cast<double>(unit.count()) : -1;
    if (name == unit_name && ms >= 0 && ms < 1e13) {
      return Duration{std::llround(ms)};
    }
  }
  throw InputError{concat(in_quotes(text),
                          " is not a time with its unit, such as \"200 ms\", "
                          "\"2 s\", \"15 min\", \"8 h\" or \"90 d\"")};
}

}  // namespace gearqc::config::parse
