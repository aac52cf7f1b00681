#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <optional>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/parts.hpp"
#include "support/traces.hpp"

namespace gearqc::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

Result judge_profile(const Series& series, StepSpec step = {}) {
  step.method = "profile";
  step.readings = static_cast<int>(series.values.size());
  step.limits = {{"f_f", {.upper = 16_um}}};
  return judge(part_of(pinion, "", {std::move(step)}), series);
}

Characteristic shape_found(const std::function<double(double)>& um) {
  return found_in(judge_profile(along(31, um)), "shape");
}

TEST(Profile, ABaseCircleThatIsTooLargeRisesByItsErrorEachRadian) {
  const Result result =
      judge_profile(along(31, [](double t) { return 20 * t * Angle::from_degrees(30).radians(); }));
  EXPECT_EQ(found_in(result, "delta_r_b").value, 20_um);
  EXPECT_EQ(found_in(result, "f_Halpha").value, 10.5_um);
  EXPECT_EQ(found_in(result, "f_f").value, 10.5_um);
  EXPECT_EQ(found_in(result, "f_falpha").value, 0_um);
}

TEST(Profile, FourShapesPassWithinTolerance) {
  EXPECT_EQ(shape_found([](double t) { return t; }).text, "true");
  EXPECT_EQ(shape_found([](double t) { return 10 * t; }).text, "pressure-angle-too-small");
  EXPECT_EQ(shape_found([](double t) { return -10 * t; }).text, "pressure-angle-too-large");
  const auto barrel = shape_found([](double t) { return 8 * std::sin(std::numbers::pi * t); });
  EXPECT_EQ(barrel.text, "barrelled");
  EXPECT_EQ(barrel.verdict, Verdict::pass);
  EXPECT_EQ(barrel.value, std::nullopt);
  EXPECT_EQ(shape_found([](double t) { return 20 * t; }).verdict, Verdict::fail);
}

TEST(Profile, ASaddleOrAnUnfinishedTipFailsWithinToleranceToo) {
  for (const auto& [um, shape] : std::vector<std::pair<std::function<double(double)>, std::string>>{
           {[](double t) { return -32 * t * (1 - t); }, "saddle-shaped"},
           {[](double t) { return -8 * std::sin(std::numbers::pi * t); }, "saddle-shaped"},
           {[](double t) { return t > 0.88 ? 9 : 0; }, "unfinished-at-tip"},
           {[](double t) { return std::max(0.0, 70 * (t - 0.85)); }, "unfinished-at-tip"}}) {
    const Result result = judge_profile(along(31, um));
    EXPECT_EQ(found_in(result, "shape").text, shape);
    EXPECT_EQ(found_in(result, "f_f").verdict, Verdict::pass);
    EXPECT_EQ(result.verdict, Verdict::fail);
  }
}

TEST(Profile, TipReliefIsNoUnfinishedTip) {
  EXPECT_EQ(shape_found([](double t) { return std::min(0.0, -50 * (t - 0.8)); }).verdict,
            Verdict::pass);
}

TEST(Profile, NoiseAloneMakesNoShape) {
  std::mt19937 random{5};
  std::normal_distribution noise{0.0, 1.0};
  for (int gear = 0; gear < 300; ++gear) {
    ASSERT_EQ(shape_found([&](double) { return std::round(noise(random)); }).text, "true") << gear;
  }
}

TEST(Trace, IsEvaluatedOnlyWithinItsRange) {
  const Series series = along(31, [](double t) { return t < 0.1 ? -50 : 30 * t; });
  const Result result = judge_profile(series, {.start = 10_deg, .range = {15_deg, 25_deg}});
  EXPECT_EQ(found_in(result, "f_f").value, 10_um);
  EXPECT_EQ(found_in(result, "f_Halpha").value, 10_um);
  EXPECT_EQ(found_in(judge_profile(series, {.range = {5_deg, 15_deg}, .slope_length = 12_deg}),
                     "f_Halpha")
                .value,
            12_um);
}

TEST(Trace, TakesReadingsWithTheirOwnPositions) {
  Series series = series_in(Unit::micrometre, {0, 0.5, 1, 8, 10});
  series.positions = {0_mm, 1_mm, 2_mm, 16_mm, 20_mm};
  const auto part = part_of(pinion, "", {{.method = "helix", .readings = 5}});
  EXPECT_EQ(found_in(judge(part, series), "f_Hbeta").value, 10_um);
  EXPECT_EQ(found_in(judge(part, series), "f_fbeta").value, 0_um);
  series.positions[2] = 0.5_mm;
  EXPECT_THAT([&] { judge(part, series); },
              ThrowsMessage<InputError>(HasSubstr("reading 3 falls")));
}

TEST(Trace, ThatCannotBeEvaluatedIsAConfigurationError) {
  const auto problems = [](StepSpec step) {
    return problems_of(part_of(pinion, "", {std::move(step)}));
  };
  EXPECT_THAT(problems({.method = "profile"}), HasSubstr("needs the count"));
  EXPECT_THAT(problems({.method = "helix", .readings = 21, .range = {30_mm, 40_mm}}),
              HasSubstr("fewer than 3 points"));
  EXPECT_THAT(problems({.method = "double-flank", .readings = 50}),
              HasSubstr("more than 50 readings"));
}

TEST(ContactLine, ItsStraightnessIsWhatASlopeLeaves) {
  const Result result = judge(part_of(pinion, "", {{.method = "contact-line", .readings = 5}}),
                              series_in(Unit::micrometre, {0, 2, 7, 6, 8}));
  EXPECT_EQ(found_in(result, "F_k").value, 8_um);
  EXPECT_EQ(found_in(result, "f_fk").value, 3_um);
}

TEST(DoubleFlank, TheToothDeviationIsTheLargestWithinOnePitchRightRound) {
  std::vector<double> um(200, -100);
  um[197] = -106;  // eight points, and so one pitch, before
  um[5] = -95;
  um[100] = -93;
  um[109] = -107;  // nine points on
  const Result result = judge(part_of(pinion, "", {{.method = "double-flank", .readings = 200}}),
                              series_in(Unit::micrometre, um));
  EXPECT_EQ(found_in(result, "F_id").value, 14_um);
  EXPECT_EQ(found_in(result, "f_id_tooth").value, 11_um);
  EXPECT_EQ(found_in(result, "E_a").value, -100_um);
}

TEST(DoubleFlank, TakesWholeCentreDistancesAgainstItsNominal) {
  const auto part =
      part_of(pinion, "", {{.method = "double-flank", .readings = 200, .nominal = 97.5_mm}});
  EXPECT_EQ(
      found_in(judge(part, round_a_turn(200, [](double a) { return 97'420 + 9 * std::cos(a); })),
               "E_a")
          .value,
      -80_um);
}

TEST(SingleFlank, ALongTraceGivesTheSameHarmonicsAsAShortOne) {
  for (const int points : {400, 50'000}) {
    const Series trace = round_a_turn(points, [](double a) {
      return 20 * std::sin(a) + 3 * std::cos(25 * a + 1) + 4 * std::sin(90 * a);
    });
    const Result result =
        judge(part_of(pinion, "", {{.method = "single-flank", .readings = points}}), trace);
    EXPECT_EQ(found_in(result, "f_zz").value, 6_um);
    EXPECT_EQ(found_in(result, "f_zk").value, 8_um);
    EXPECT_EQ(found_in(result, "f_zk").order, 90);
  }
}

TEST(SingleFlank, TheRollingErrorIsWhatTheEccentricityDoesNotExplain) {
  // The teeth are moved by 15 µm toward the angle 1; a flank's normal leans 20° out of the tangent.
  for (const auto& [flank, ahead] : {std::pair{Flank::leading, 1.0}, {Flank::trailing, -1.0}}) {
    const double sign = ahead;
    const auto moved = [sign](double a) {
      return 15 * std::cos(a + sign * (70_deg).radians() - 1) / cos(20_deg);
    };
    const Plan plan = plan_of(part_of(
        pinion, "",
        {{.method = "runout"},
         {.method = "single-flank", .readings = 400, .runout_step = "runout", .flank = flank}}));
    const std::vector readings{round_a_turn(25, [](double a) { return 15 * std::cos(a - 1); }),
                               round_a_turn(400, [&](double a) {
                                 return moved(a) + 4 * std::sin(a) + 3 * std::sin(25 * a);
                               })};
    EXPECT_EQ(found_in(evaluate(plan, readings), "F_c").value, 8_um);
  }
}

}  // namespace
}  // namespace gearqc::test
