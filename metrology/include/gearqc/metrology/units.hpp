#pragma once

#include <cstdint>
#include <numbers>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace gearqc {

/// Input that cannot be used. The message is written for the person who supplied it.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A whole number of nanometres, so that a value exactly on a limit is on it.
class Length {
 public:
  constexpr Length() = default;

  static constexpr Length from_nm(std::int64_t nm) { return Length{nm}; }
  static constexpr Length from_um(double um) { return nearest(um * 1e3); }
  static constexpr Length from_mm(double mm) { return nearest(mm * 1e6); }

  constexpr std::int64_t nm() const { return nm_; }
  constexpr double um() const { return static_cast<double>(nm_) / 1e3; }
  constexpr double mm() const { return static_cast<double>(nm_) / 1e6; }

  friend constexpr auto operator<=>(Length, Length) = default;
  friend constexpr Length operator-(Length a) { return Length{-a.nm_}; }
  friend constexpr Length operator+(Length a, Length b) { return Length{a.nm_ + b.nm_}; }
  friend constexpr Length operator-(Length a, Length b) { return Length{a.nm_ - b.nm_}; }
  friend constexpr Length operator*(Length a, double factor) {
    return nearest(static_cast<double>(a.nm_) * factor);
  }
  friend constexpr Length operator/(Length a, double divisor) {
    return nearest(static_cast<double>(a.nm_) / divisor);
  }
  friend constexpr double operator/(Length a, Length b) {
    return static_cast<double>(a.nm_) / static_cast<double>(b.nm_);
  }
  friend constexpr Length abs(Length a) { return a.nm_ < 0 ? -a : a; }

 private:
  constexpr explicit Length(std::int64_t nm) : nm_{nm} {}
  static constexpr Length nearest(double nm) {
    return Length{static_cast<std::int64_t>(nm < 0 ? nm - 0.5 : nm + 0.5)};
  }

  std::int64_t nm_ = 0;
};

class Angle {
 public:
  constexpr Angle() = default;

  static constexpr Angle from_radians(double radians) { return Angle{radians}; }
  static constexpr Angle from_degrees(double degrees) {
    return Angle{degrees * std::numbers::pi / 180};
  }

  constexpr double radians() const { return radians_; }
  constexpr double degrees() const { return radians_ * 180 / std::numbers::pi; }

  friend constexpr auto operator<=>(Angle, Angle) = default;

 private:
  constexpr explicit Angle(double radians) : radians_{radians} {}

  double radians_ = 0;
};

double sin(Angle angle);
double cos(Angle angle);
double tan(Angle angle);

inline namespace literals {
constexpr Length operator""_mm(long double mm) {
  return Length::from_mm(static_cast<double>(mm));
}
constexpr Length operator""_mm(unsigned long long mm) {
  return Length::from_mm(static_cast<double>(mm));
}
constexpr Length operator""_um(long double um) {
  return Length::from_um(static_cast<double>(um));
}
constexpr Length operator""_um(unsigned long long um) {
  return Length::from_um(static_cast<double>(um));
}
constexpr Angle operator""_deg(long double degrees) {
  return Angle::from_degrees(static_cast<double>(degrees));
}
constexpr Angle operator""_deg(unsigned long long degrees) {
  return Angle::from_degrees(static_cast<double>(degrees));
}
}  // namespace literals

/// A number as it was written: `digits` / 10^`decimals`. The decimals tell a gauge's resolution.
struct Decimal {
  std::int64_t digits = 0;
  int decimals = 0;

  /// Takes a decimal point or comma, a typographic minus, and an exponent. Ignores the locale.
  static std::optional<Decimal> parse(std::string_view text);

  double value() const;
  friend bool operator==(Decimal, Decimal) = default;
};

enum class Dimension : std::uint8_t { length, angle, share, answer };

enum class Unit : std::uint8_t {
  millimetre,
  micrometre,
  inch,
  degree,
  arc_minute,
  arc_second,
  percent,
  yes_no,
};

Dimension dimension_of(Unit unit);
/// Returns the ASCII name that messages use: `mm`, `um`, `in`, `deg`, …
std::string_view name_of(Unit unit);
/// Also takes the usual other spellings, such as `µm`, `inch` and `°`.
std::optional<Unit> parse_unit(std::string_view name);

/// An exact value of any dimension: a reading, a deviation or a limit.
/// Mixing dimensions in arithmetic throws std::logic_error.
class Quantity {
 public:
  constexpr Quantity() = default;
  constexpr Quantity(Length length) : count_{length.nm()} {}
  Quantity(Angle angle);
  /// Both throw InputError for a value that no gear could have, such as a length of kilometres.
  Quantity(double value, Unit unit);
  Quantity(Decimal value, Unit unit);

  /// Reads `40 um` or `0,5`. A number without a unit is in `bare_unit`, if there is one.
  /// With `Unit::yes_no` it reads `yes` and `no`, as 1 and 0. Throws InputError.
  static Quantity parse(std::string_view text, std::optional<Unit> bare_unit);

  Dimension dimension() const { return dimension_; }
  double in(Unit unit) const;
  Length length() const;
  Angle angle() const;

  /// Rounds to the precision that results are published in, which is 0.1 µm for lengths.
  Quantity rounded(Unit unit) const;

  friend auto operator<=>(Quantity, Quantity) = default;
  friend Quantity operator+(Quantity a, Quantity b);
  friend Quantity operator*(Quantity a, double factor);
  friend Quantity operator-(Quantity a) { return a * -1; }
  friend Quantity operator-(Quantity a, Quantity b) { return a + -b; }

 private:
  void require(Dimension dimension) const;

  Dimension dimension_ = Dimension::length;
  std::int64_t count_ = 0;
};

/// Returns the unit that readings of the value's dimension are given in: mm, degrees, per cent, or
/// yes and no.
Unit reading_unit(Quantity value);

/// Writes the value with its unit and without trailing zeros: `23.046 mm`.
std::string to_text(Quantity value, Unit unit = Unit::millimetre);
/// Writes the value at the published precision, for columns of figures: `23.0460`.
std::string to_figure(Quantity value, Unit unit);

}  // namespace gearqc
