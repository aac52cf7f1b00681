#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include <gearqc/metrology/units.hpp>

#include "support/text.hpp"

namespace gearqc {
namespace {

/// A Quantity counts nanometres, or millionths of a second of arc or of a per cent.
struct UnitRow {
  std::string_view name;
  Dimension dimension;
  std::int64_t counts;
  int published_decimals;
};

// The rows are in the order of `Unit`. Readings are given in each dimension's first unit.
constexpr std::array unit_rows{
    UnitRow{"mm", Dimension::length, 1'000'000, 4},
    UnitRow{"um", Dimension::length, 1'000, 1},
    UnitRow{"in", Dimension::length, 25'400'000, 5},
    UnitRow{"deg", Dimension::angle, 3'600'000'000, 4},
    UnitRow{"arcmin", Dimension::angle, 60'000'000, 2},
    UnitRow{"arcsec", Dimension::angle, 1'000'000, 1},
    UnitRow{"%", Dimension::share, 1'000'000, 1},
    UnitRow{"yes-no", Dimension::answer, 1, 0},
};

constexpr auto other_spellings = std::to_array<std::pair<std::string_view, Unit>>({
    {"\u00B5m", Unit::micrometre},
    {"\u03BCm", Unit::micrometre},
    {"мкм", Unit::micrometre},
    {"мм", Unit::millimetre},
    {"inch", Unit::inch},
    {"inches", Unit::inch},
    {"\"", Unit::inch},
    {"°", Unit::degree},
});

const UnitRow& row_of(Unit unit) {
  return unit_rows.at(static_cast<std::size_t>(unit));
}

Quantity parse_answer(std::string_view text) {
  const std::string word = text::lower(text::trim(text));
  for (const auto& [yes, no] : {std::pair{"yes", "no"},
                                {"y", "n"},
                                {"true", "false"},
                                {"ok", "nok"},
                                {"pass", "fail"},
                                {"1", "0"}}) {
    if (word == yes || word == no) {
      return {word == yes ? 1.0 : 0.0, Unit::yes_no};
    }
  }
  throw InputError{text::concat(text::in_quotes(text), " is neither yes nor no")};
}

}  // namespace

double sin(Angle angle) {
  return std::sin(angle.radians());
}

double cos(Angle angle) {
  return std::cos(angle.radians());
}

double tan(Angle angle) {
  return std::tan(angle.radians());
}

Dimension dimension_of(Unit unit) {
  return row_of(unit).dimension;
}

std::string_view name_of(Unit unit) {
  return row_of(unit).name;
}

std::optional<Unit> parse_unit(std::string_view name) {
  const std::string wanted = text::lower(text::trim(name));
  if (const auto* row = std::ranges::find(unit_rows, wanted, &UnitRow::name);
      row != unit_rows.end()) {
    return static_cast<Unit>(row - unit_rows.begin());
  }
  for (const auto& [spelling, unit] : other_spellings) {
    if (spelling == wanted) {
      return unit;
    }
  }
  return std::nullopt;
}

Quantity::Quantity(Angle angle) : Quantity{angle.degrees(), Unit::degree} {}

Quantity::Quantity(Decimal value, Unit unit) : Quantity{value.value(), unit} {}

Quantity::Quantity(double value, Unit unit) : dimension_{dimension_of(unit)} {
  // Within these bounds a double's error is far below half a count, so decimals convert exactly.
  const double max_counts = dimension_ == Dimension::length ? 1e12 : 1e14;
  const double counts = value * static_cast<double>(row_of(unit).counts);
  if (!std::isfinite(counts) || std::abs(counts) > max_counts) {
    throw InputError{text::concat(value, " ", name_of(unit), " is too large")};
  }
  count_ = std::llround(counts);
}

Quantity Quantity::parse(std::string_view text, std::optional<Unit> bare_unit) {
  if (bare_unit == Unit::yes_no) {
    return parse_answer(text);
  }
  const auto last_digit = text.find_last_of("0123456789.");
  const auto number_size = last_digit == std::string_view::npos ? 0 : last_digit + 1;
  const auto number = Decimal::parse(text.substr(0, number_size));
  if (!number) {
    throw InputError{text::concat(text::in_quotes(text), " is not a number")};
  }
  const auto suffix = text::trim(text.substr(number_size));
  if (const auto unit = suffix.empty() ? bare_unit : parse_unit(suffix)) {
    return {*number, *unit};
  }
  if (suffix.empty()) {
    const auto bare = text::trim(text);
    throw InputError{text::concat(text::in_quotes(bare), " needs its unit, as in \"", bare,
                                  " um\" or \"", bare, " mm\"")};
  }

  throw InputError{text::concat("unknown unit ", text::in_quotes(suffix),
                                "; write mm, um, in, deg, arcmin, arcsec or %")};
}

void Quantity::require(Dimension dimension) const {
  if (dimension != dimension_) {
    throw std::logic_error{"a quantity was used as one of another dimension"};
  }
}

double Quantity::in(Unit unit) const {
  require(dimension_of(unit));
  return static_cast<double>(count_) / static_cast<double>(row_of(unit).counts);
}

Length Quantity::length() const {
  require(Dimension::length);
  return Length::from_nm(count_);
}

Angle Quantity::angle() const {
  return Angle::from_degrees(in(Unit::degree));
}

Quantity Quantity::rounded(Unit unit) const {
  require(dimension_of(unit));
  std::int64_t step = row_of(unit).counts;
  for (int i = 0; i < row_of(unit).published_decimals; ++i) {
    step /= 10;
  }
  Quantity result = *this;
  result.count_ = (count_ + (count_ < 0 ? -step : step) / 2) / step * step;
  return result;
}

Quantity operator+(Quantity a, Quantity b) {
  a.require(b.dimension_);
  a.count_ += b.count_;
  return a;
}

Quantity operator*(Quantity a, double factor) {
  a.count_ = std::llround(static_cast<double>(a.count_) * factor);
  return a;
}

Unit reading_unit(Quantity value) {
  const auto* const first = std::ranges::find(unit_rows, value.dimension(), &UnitRow::dimension);
  return static_cast<Unit>(first - unit_rows.begin());
}

std::string to_text(Quantity value, Unit unit) {
  if (unit == Unit::yes_no) {
    return value.in(unit) > 0 ? "yes" : "no";
  }
  const int decimals = row_of(unit).published_decimals;
  return text::concat(text::number(value.rounded(unit).in(unit), decimals), " ", name_of(unit));
}

std::string to_figure(Quantity value, Unit unit) {
  return text::fixed(value.rounded(unit).in(unit), row_of(unit).published_decimals);
}

}  // namespace gearqc
