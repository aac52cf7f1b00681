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
  /// The mean and the deviation, of the values or of their logarithms; or Weibull's scale and
  /// shape.
  double first = 0;
  double second = 1;

  /// The value with the same share below it as `sigmas` has in a normal distribution: 3 gives the
  /// 99.865 % point.
  double at(double sigmas) const;
  /// The other way round.
  double sigmas_of(double value) const;
};

/// For values that are bounded by zero: log-normal, unless Weibull fits clearly better. Nothing for
/// values that do not vary.
std::optional<Distribution> fit_skewed(std::span<const double> values);

/// What the variation within subgroups is estimated from.
enum class Dispersion : std::uint8_t { range, deviation };

struct Sampling {
  /// Up to 25. With 1, the ranges are moving ranges of two.
  std::size_t subgroup = 1;
  Dispersion dispersion = Dispersion::range;
};

struct ChartLines {
  double lower = 0;
  double centre = 0;
  double upper = 0;
};

struct ShewhartCharts {
  /// Of single values, within subgroups.
  double sigma = 0;
  ChartLines location;
  ChartLines dispersion;
};

/// From the whole subgroups among the values, with d2 to three decimals as tables print it.
/// Nothing for fewer than two subgroups.
std::optional<ShewhartCharts> shewhart_charts(std::span<const double> values, Sampling sampling);

/// Of one subgroup: its range, or its standard deviation.
double dispersion_of(std::span<const double> subgroup, Dispersion dispersion);
/// Of each whole subgroup; of single values, the moving ranges.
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

/// By the percentile method of ISO 22514, which for a normal distribution is the usual formula.
Indices indices_of(const Distribution& process, const Specification& limits);

/// Bit n stands for Nelson's rule n, from 1 to 8.
using NelsonRules = std::bitset<9>;

/// The rules that the last of the points breaks. Each is in sigmas from the centre line.
NelsonRules rules_broken(std::span<const double> points);

struct Trend {
  double per_value = 0;
  /// How many more values until the line meets a limit; empty if it is not clearly sloped toward
  /// one.
  std::optional<double> values_left;
};

/// The least-squares line. Nothing for fewer than five values.
std::optional<Trend> trend_of(std::span<const double> values, const Specification& limits);

}  // namespace gearqc
