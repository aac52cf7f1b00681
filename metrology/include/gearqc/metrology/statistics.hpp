#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

// Statistical process control. Values are plain numbers, all in one unit and the oldest first.
namespace gearqc {

enum class Family : std::uint8_t { normal, log_normal, weibull };

std::string_view name_of(Family family);

struct Distribution {
  Family family = Family::normal;
  /// These are the mean and the standard deviation of the values or of their logarithms, or else
  /// Weibull's scale and shape.
  double first = 0;
  double second = 1;

  /// Returns the value with the same share below it as `sigmas` has in a normal distribution: 3
  /// gives the 99.865 % point.
  double at(double sigmas) const;
  /// This is the inverse of at().
  double sigmas_of(double value) const;
};

/// Fits values that are bounded by zero. The fit is log-normal unless Weibull fits clearly better.
/// It returns nothing for values that do not vary.
std::optional<Distribution> fit_skewed(std::span<const double> values);

/// What the variation within subgroups is estimated from.
enum class Dispersion : std::uint8_t { range, deviation };

struct Sampling {
  /// A subgroup has up to 25 values. With 1, the ranges are moving ranges of two.
  std::size_t subgroup = 1;
  Dispersion dispersion = Dispersion::range;
};

struct ChartLines {
  double lower = 0;
  double centre = 0;
  double upper = 0;
};

struct ShewhartCharts {
  /// The standard deviation of single values within subgroups.
  double sigma = 0;
  ChartLines location;
  ChartLines dispersion;
};

/// Uses only the whole subgroups among the values, and d2 to three decimals as tables print it. It
/// returns nothing for fewer than two subgroups.
std::optional<ShewhartCharts> shewhart_charts(std::span<const double> values, Sampling sampling);

/// Returns the range or the standard deviation of one subgroup.
double dispersion_of(std::span<const double> subgroup, Dispersion dispersion);
/// Returns the dispersion of each whole subgroup, or the moving ranges of single values.
std::vector<double> dispersions_of(std::span<const double> values, Sampling sampling);
double mean_of(std::span<const double> values);

struct Specification {
  std::optional<double> lower;
  std::optional<double> upper;
};

struct Indices {
  /// Cp or Pp. It needs both limits.
  std::optional<double> potential;
  /// Cpk or Ppk.
  std::optional<double> actual;
};

/// Uses the percentile method of ISO 22514, which for a normal distribution is the usual formula.
Indices indices_of(const Distribution& process, const Specification& limits);

/// Bit n stands for Nelson's rule n, from 1 to 8.
using NelsonRules = std::bitset<9>;

/// Returns the rules that the last point breaks. The points are in sigmas from the centre line.
NelsonRules rules_broken(std::span<const double> points);

struct Trend {
  double per_value = 0;
  /// The line meets a limit after this many more values. It is empty if the line does not clearly
  /// slope toward one.
  std::optional<double> values_left;
};

/// Returns the least-squares line, or nothing for fewer than five values.
std::optional<Trend> trend_of(std::span<const double> values, const Specification& limits);

}  // namespace gearqc
