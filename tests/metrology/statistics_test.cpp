#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <numbers>
#include <random>
#include <span>
#include <sstream>
#include <string>
#include <tuple>
#include <vector>

#include <gtest/gtest.h>

#include <gearqc/metrology/statistics.hpp>

#include "support/published.hpp"

namespace gearqc::test {
namespace {

std::vector<double> numbers_in(const std::string& words) {
  std::istringstream stream{words};
  return {std::istream_iterator<double>{stream}, {}};
}

/// Writes each signal as `rule@point`.
std::string signals_in(const std::vector<double>& sigmas) {
  std::string signals;
  for (std::size_t point = 1; point <= sigmas.size(); ++point) {
    const NelsonRules broken = rules_broken(std::span{sigmas}.first(point));
    for (std::size_t rule = 1; rule < broken.size(); ++rule) {
      if (broken[rule]) {
        signals +=
            (signals.empty() ? "" : " ") + std::to_string(rule) + "@" + std::to_string(point);
      }
    }
  }
  return signals;
}

template <class Source>
std::vector<double> drawn(std::size_t count, Source source, std::mt19937& random) {
  std::vector<double> values(count);
  std::ranges::generate(values, [&] { return source(random); });
  return values;
}

/// The 40 subgroups of five in Montgomery's "Introduction to Statistical Quality Control", in mm.
std::vector<double> piston_rings() {
  std::vector<double> rings{
      30,  2,   19,  -8,  8,   -5,  -8,  1,   11, 4,   -12, 24, 21,  5,  2,   2,   -4,  -7,  15,
      9,   -8,  7,   15,  -11, 14,  9,   -6,  -3, -15, -7,  -5, 6,   -6, 0,   5,   -15, 3,   -7,
      15,  -12, 8,   -5,  9,   5,   4,   -2,  0,  -10, 7,   -5, -6,  -2, -6,  -5,  -10, 4,   0,
      7,   0,   -4,  -17, 2,   -2,  -3,  12,  6,  -33, -6,  0,  -16, 12, 14,  -2,  -1,  7,   0,
      -16, 5,   -2,  -4,  -6,  12,  -14, 5,   7,  6,   10,  18, 3,   0,  -16, 2,   3,   5,   -3,
      0,   10,  13,  20,  3,   -12, 1,   9,   5,  -4,  4,   -1, -10, 6,  9,   10,  -11, -10, 9,
      14,  15,  8,   -7,  0,   10,  -18, -16, -5, 17,  13,  12, 15,  30, -14, 0,   -5,  10,  -10,
      15,  1,   -13, -1,  -15, 0,   -10, 8,   10, 3,   -9,  6,  3,   0,  1,   -14, -3,  -6,  3,
      15,  20,  4,   8,   2,   18,  -5,  5,   1,  4,   -10, -4, -2,  15, 0,   16,  25,  0,   30,
      5,   0,   16,  12,  1,   -10, -5,  10,  24, 15,  20,  24, 5,   19, 35,  10,  12,  15,  26,
      17,  13,  36,  25,  26,  10,  5,   29,  0,  20};
  std::ranges::transform(rings, rings.begin(), [](double um) { return 74 + um / 1000; });
  return rings;
}

// The answers are those of the R package qcc, each to half of its last printed digit.
TEST(Spc, PistonRings) {
  auto rings = piston_rings();
  rings.resize(125);
  const auto by_range = *shewhart_charts(rings, {5, Dispersion::range});
  EXPECT_NEAR(by_range.location.centre, 74.00118, 5e-6);
  EXPECT_NEAR(by_range.sigma, 0.009785039, 5e-10);
  EXPECT_NEAR(by_range.location.lower, 73.98805, 5e-6);
  EXPECT_NEAR(by_range.location.upper, 74.0143, 5e-5);
  EXPECT_NEAR(by_range.dispersion.centre, 0.02276, 5e-6);
  // This one rests on a d3 that is off in its sixth decimal.
  EXPECT_NEAR(by_range.dispersion.upper, 0.04812533, 2e-7);

  const auto by_deviation = *shewhart_charts(rings, {5, Dispersion::deviation});
  EXPECT_NEAR(by_deviation.dispersion.centre, 0.009240037, 5e-10);
  EXPECT_NEAR(by_deviation.sigma, 0.009829977, 5e-10);
  EXPECT_NEAR(by_deviation.dispersion.upper, 0.01930242, 5e-9);

  const Specification drawing{73.95, 74.05};
  const Distribution within{Family::normal, mean_of(rings), by_range.sigma};
  EXPECT_NEAR(*indices_of(within, drawing).potential, 1.703, 5e-4);
  EXPECT_NEAR(*indices_of(within, drawing).actual, 1.663, 5e-4);
  EXPECT_NEAR(*indices_of(within, {.lower = 73.95}).actual, 1.743, 5e-4);
  EXPECT_NEAR(*indices_of(within, {.upper = 74.05}).actual, 1.663, 5e-4);

  // Pp and Ppk are not printed there, and were computed separately.
  const Distribution overall{Family::normal, mean_of(rings),
                             dispersion_of(rings, Dispersion::deviation)};
  EXPECT_NEAR(*indices_of(overall, drawing).potential, 1.655086338, 1e-8);
  EXPECT_NEAR(*indices_of(overall, drawing).actual, 1.616158707, 1e-8);
}

TEST(Spc, ThePistonRingsBreakRulesOnlyAtTheirEnd) {
  const auto rings = piston_rings();
  const ChartLines lines = shewhart_charts(std::span{rings}.first(125), {5})->location;
  std::vector<double> sigmas;
  for (std::size_t first = 0; first < rings.size(); first += 5) {
    sigmas.push_back(3 * (mean_of(std::span{rings}.subspan(first, 5)) - lines.centre) /
                     (lines.upper - lines.centre));
  }
  EXPECT_EQ(signals_in(sigmas), "5@35 6@35 1@37 5@37 1@38 5@38 6@38 1@39 5@39 6@39 5@40 6@40");
}

// NIST/SEMATECH e-Handbook of Statistical Methods, 6.3.2.2.
TEST(Spc, IndividualFlowRates) {
  const std::vector flows{49.6, 47.6, 49.9, 51.3, 47.8, 51.2, 52.6, 52.4, 53.6, 52.1};
  const auto charts = *shewhart_charts(flows, {});
  EXPECT_NEAR(charts.location.centre, 50.81, 5e-3);
  EXPECT_NEAR(charts.dispersion.centre, 1.8778, 5e-5);
  EXPECT_NEAR(charts.location.lower, 45.8159, 5e-5);
  EXPECT_NEAR(charts.location.upper, 55.8041, 5e-5);
}

TEST_F(Published, NelsonCases) {
  for (const Row& row : rows_of("spc/nelson_cases.csv")) {
    EXPECT_EQ(signals_in(numbers_in(row.text("z_values"))), row.text("signals_rule_at_point"))
        << row.text("case");
  }
}

TEST_F(Published, ChartFactorsForEverySubgroup) {
  for (const Row& row : rows_of("spc/constants.csv")) {
    const auto size = static_cast<std::size_t>(row.integer("n"));
    std::vector<double> values(2 * size);
    values.front() = values.back() = 1;
    for (const auto& [dispersion, reach, lower, upper] :
         {std::tuple{Dispersion::range, "A2", "D3", "D4"},
          {Dispersion::deviation, "A3", "B3", "B4"}}) {
      const auto charts = *shewhart_charts(values, {size, dispersion});
      const double usual = charts.dispersion.centre;
      EXPECT_NEAR((charts.location.upper - charts.location.centre) / usual, row.number(reach),
                  1e-3);
      EXPECT_NEAR(charts.dispersion.lower / usual, row.number(lower), 1e-3);
      EXPECT_NEAR(charts.dispersion.upper / usual, row.number(upper), 1e-3);
    }
  }
}

TEST(Spc, EveryEstimatorFindsTheSigmaOfASimulatedProcess) {
  std::mt19937 random{1};
  const auto values = drawn(60'000, std::normal_distribution{10.0, 2.0}, random);
  for (std::size_t size = 1; size <= 25; ++size) {
    for (const auto dispersion : {Dispersion::range, Dispersion::deviation}) {
      EXPECT_NEAR(shewhart_charts(values, {size, dispersion})->sigma, 2, 0.03) << size;
    }
  }
}

TEST(Spc, ARuleNeedsItsWholeWindow) {
  EXPECT_EQ(signals_in({3, -3, 0, 0, 3.01}), "1@5");
  EXPECT_EQ(signals_in(std::vector(10, 0.5)), "2@9 2@10");
  EXPECT_EQ(signals_in({0.6, 0.4, 0.2, 0, -0.2, -0.4}), "3@6");
  EXPECT_EQ(signals_in({0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1}), "4@14");
  EXPECT_EQ(signals_in({-2.1, -2.1, -2.1, 0}), "5@3");
  EXPECT_EQ(signals_in(std::vector(5, -1.1)), "6@5");
  EXPECT_EQ(signals_in(std::vector(15, 0.0)), "7@15");
  EXPECT_EQ(signals_in({2, 2, 2, -2, -2, -2, 2, 2}), "8@8");
}

TEST(Spc, ASkewedFitFindsItsFamilyAndItsPercentiles) {
  std::mt19937 random{2};
  // An eccentricity with normal components, of sigma 1, has Rayleigh's distribution.
  const auto eccentricity = [](std::mt19937& source) {
    std::normal_distribution component;
    return std::hypot(component(source), component(source));
  };
  const Distribution rayleigh = *fit_skewed(drawn(20'000, eccentricity, random));
  EXPECT_EQ(rayleigh.family, Family::weibull);
  const double median = std::sqrt(-2 * std::log(0.5));
  const double highest = std::sqrt(-2 * std::log(0.00135));
  EXPECT_NEAR(*indices_of(rayleigh, {.upper = 5}).actual, (5 - median) / (highest - median), 0.02);

  const Distribution other =
      *fit_skewed(drawn(20'000, std::lognormal_distribution{3.0, 0.4}, random));
  EXPECT_EQ(other.family, Family::log_normal);
  EXPECT_NEAR(other.at(3), std::exp(4.2), 1);
  EXPECT_NEAR(other.sigmas_of(std::exp(3.8)), 2, 0.03);
}

TEST(Spc, SkewedLimitsGiveFarFewerFalseAlarmsThanNormalOnes) {
  std::mt19937 random{3};
  const auto share_above = [](double limit) {
    return std::erfc((std::log(limit) - 3) / 0.4 / std::numbers::sqrt2) / 2;
  };
  double skewed = 0;
  double normal = 0;
  for (int baseline = 0; baseline < 200; ++baseline) {
    const auto values = drawn(25, std::lognormal_distribution{3.0, 0.4}, random);
    skewed += share_above(fit_skewed(values)->at(3));
    normal += share_above(shewhart_charts(values, {})->location.upper);
  }
  EXPECT_LT(skewed, normal / 3);
}

TEST(Spc, ValuesThatDoNotVaryHaveNoFitAndNoIndex) {
  EXPECT_FALSE(fit_skewed(std::vector(30, 4.0)));
  EXPECT_FALSE(indices_of({Family::normal, 4, 0}, {0, 9}).actual);
  EXPECT_TRUE(std::isfinite(fit_skewed(std::vector<double>{0, 0, 1, 2, 1})->at(3)));
}

TEST(Spc, ATrendTellsHowManyValuesRemain) {
  const std::vector<double> rising{-170, -168, -166, -164, -162};
  const Trend trend = *trend_of(rising, {-181, -112});
  EXPECT_NEAR(trend.per_value, 2, 1e-9);
  EXPECT_NEAR(*trend.values_left, 25, 1e-9);
  EXPECT_FALSE(trend_of(rising, {.lower = -181})->values_left);
  EXPECT_FALSE(trend_of(std::vector<double>{1, 5, 2, 4, 3, 4}, {0, 9})->values_left);
}

}  // namespace
}  // namespace gearqc::test
