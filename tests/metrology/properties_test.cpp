#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <span>
#include <string>
#include <vector>

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/parts.hpp"
#include "support/traces.hpp"

namespace gearqc::test {
namespace {

template <class Property>
void expect_property(Property property) {
  ::setenv("RC_PARAMS", "seed=1643 max_success=60", 0);  // unless it is set, to try other seeds
  EXPECT_TRUE(rc::check(property));
}

int any_from(int min, int max) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(min, max + 1));
}

Gear any_gear() {
  return {.teeth = any_from(12, 60), .module = 2_mm, .face_width = 20_mm};
}

Series any_readings(std::size_t count) {
  Series series;
  for (std::size_t i = 0; i < count; ++i) {
    series.values.emplace_back(1_um * any_from(-40, 40));
  }
  return series;
}

/// The steps that go right round the gear come first.
std::vector<StepSpec> relative_steps(const Gear& gear) {
  return {{.method = "runout"},
          {.method = "span", .zero = Zero::anywhere},
          {.method = "pitch"},
          {.method = "pitch", .input = Input::positions},
          {.method = "pin-pitch"},
          {.method = "double-flank", .readings = 4 * gear.teeth, .zero = Zero::anywhere},
          {.method = "single-flank", .readings = 4 * gear.teeth},
          {.method = "profile", .readings = 20},
          {.method = "helix", .readings = 20},
          {.method = "contact-line", .readings = 20}};
}

constexpr std::size_t steps_round_the_gear = 7;

std::string figures_of(const Result& result) {
  std::string figures;
  for (const auto& found : result.characteristics) {
    figures += found.text +
               (found.value ? to_text(*found.value, found.criterion.symbol->unit) : "") + "; ";
  }
  return figures;
}

TEST(Property, AConstantAddedToRelativeReadingsChangesNothing) {
  expect_property([] {
    const Gear gear = any_gear();
    for (const StepSpec& step : relative_steps(gear)) {
      const auto part = part_of(gear, "", {step});
      const Series series = any_readings(plan_of(part).steps[0].readings);
      Series moved = series;
      const Length constant = 1_um * any_from(-12'000, 12'000);
      std::ranges::transform(moved.values, moved.values.begin(),
                             [&](Quantity value) { return value + constant; });
      RC_ASSERT(figures_of(judge(part, moved)) == figures_of(judge(part, series)));
    }
  });
}

TEST(Property, TheStartingToothChangesNothing) {
  expect_property([] {
    const Gear gear = any_gear();
    const auto steps = relative_steps(gear);
    for (const StepSpec& step : std::span{steps}.first(steps_round_the_gear)) {
      const auto part = part_of(gear, "", {step});
      const Series series = any_readings(plan_of(part).steps[0].readings);
      Series turned = series;
      std::ranges::rotate(turned.values, turned.values.begin() + any_from(1, gear.teeth - 1));
      RC_ASSERT(figures_of(judge(part, turned)) == figures_of(judge(part, series)));
    }
  });
}

TEST(Property, AnInjectedEccentricityComesBack) {
  expect_property([] {
    const Gear gear = any_gear();
    const int um = any_from(1, 200);
    const int gap = any_from(1, gear.teeth);
    const int oval = any_from(0, 30);
    const double peak = 2 * std::numbers::pi * (gap - 1) / gear.teeth;
    const Series series = round_a_turn(
        gear.teeth, [&](double a) { return um * std::cos(a - peak) + oval * std::sin(2 * a); });
    const Result result = judge(part_of(gear, "", {{.method = "runout"}}), series);
    RC_ASSERT(*found_in(result, "eccentricity").value == Quantity{1_um * um});
    RC_ASSERT(*found_in(result, "eccentricity").peak_at == gap);
  });
}

TEST(Property, AnInjectedSlopeComesBackWhateverTheCrowning) {
  expect_property([] {
    const int points = any_from(5, 300);
    const int rise = any_from(-60, 60);
    const int crowning = any_from(0, 80);
    const Series series =
        along(points, [&](double t) { return rise * t + crowning * t * (1 - t); });
    RC_ASSERT(
        *found_in(judge(part_of(any_gear(), "", {{.method = "helix", .readings = points}}), series),
                  "f_Hbeta")
             .value == Quantity{1_um * rise});
  });
}

TEST(Property, InjectedHarmonicsComeBack) {
  expect_property([] {
    const Gear gear = any_gear();
    const int points = any_from(8 * gear.teeth + 1, 900);
    const int order = any_from(2, 4 * gear.teeth);
    RC_PRE(order != gear.teeth);
    const int of_teeth = any_from(0, 9);
    const int largest = any_from(10, 30);
    const Series series = round_a_turn(points, [&](double a) {
      return 50 * std::sin(a) + of_teeth * std::sin(gear.teeth * a + 2) +
             largest * std::cos(order * a + 1);
    });
    const Result result =
        judge(part_of(gear, "", {{.method = "single-flank", .readings = points}}), series);
    RC_ASSERT(*found_in(result, "f_zz").value == Quantity{2_um * of_teeth});
    RC_ASSERT(*found_in(result, "f_zk").value == Quantity{2_um * largest});
    RC_ASSERT(*found_in(result, "f_zk").order == order);
  });
}

}  // namespace
}  // namespace gearqc::test
