#include <string>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/parts.hpp"

namespace gearqc::test {
namespace {

using testing::HasSubstr;

PartSpec pinion_with(std::vector<StepSpec> steps) {
  return part_of(pinion, "8-B GOST 1643-81", std::move(steps));
}

std::string problems_of_span(StepSpec step) {
  step.method = "span";
  return problems_of(pinion_with({std::move(step)}));
}

TEST(DrawingLimit, ReplacesTheStandardsAndChangesNoOtherLookUp) {
  const Plan plan = plan_of(pinion_with(
      {{.method = "span"}, {.method = "runout", .limits = {{"F_r", {.upper = 20_um}}}}}));
  EXPECT_EQ(criterion_of(plan, "F_r").limit, Limit{.upper = 20_um});
  EXPECT_EQ(criterion_of(plan, "F_r").source, "drawing");
  EXPECT_EQ(criterion_of(plan, "E_Wms").limit, (Limit{-181_um, -111_um}));
}

TEST(DrawingLimit, OnASizeIsTheLimitOfItsDeviationToo) {
  const Plan plan =
      plan_of(pinion_with({{.method = "span", .limits = {{"W_m", {23_mm, 23.1_mm}}}}}));
  EXPECT_EQ(criterion_of(plan, "E_Wms").limit, (Limit{-191.4_um, -91.4_um}));
  EXPECT_THAT(
      problems_of_span({.limits = {{"W_m", {23_mm, 23.1_mm}}, {"E_Wms", {-90_um, -10_um}}}}),
      HasSubstr("the same limit"));
}

TEST(DrawingLimit, WithOneBoundOfASizeDrawsAWarningAndKeepsNoOther) {
  const auto part = pinion_with({{.method = "span", .limits = {{"E_Wms", {.upper = -100_um}}}}});
  EXPECT_THAT(problems_of(part), HasSubstr("warning steps.0.limits.E_Wms: has no lower bound"));
  EXPECT_EQ(criterion_of(plan_of(part), "E_Wms").limit, Limit{.upper = -100_um});
}

TEST(DrawingLimit, ThatCannotBeMeantIsAnError) {
  EXPECT_THAT(problems_of_span({.limits = {{"F_vW", {.upper = 28_mm}}}}),
              HasSubstr("check its unit"));
  EXPECT_THAT(problems_of_span({.limits = {{"E_Wms", {-111_um, -181_um}}}}),
              HasSubstr("swap them"));
  EXPECT_THAT(problems_of_span({.limits = {{"W_m", {-181_um, -111_um}}}}),
              HasSubstr("under E_Wms"));
  EXPECT_THAT(problems_of_span({.limits = {{"F_vw", {.upper = 28_um}}}}),
              HasSubstr("mean \"F_vW\""));
}

TEST(Nominal, OfTheDrawingNeedsTheDrawingsLimits) {
  EXPECT_THAT(problems_of_span({.nominal = 23.08_mm}), HasSubstr("error steps.0.nominal"));
  const Plan plan = plan_of(pinion_with(
      {{.method = "span", .nominal = 23.08_mm, .limits = {{"E_Wms", {-70_um, 0_um}}}}}));
  EXPECT_EQ(criterion_of(plan, "W_m").limit, (Limit{23.01_mm, 23.08_mm}));
}

TEST(Sampling, MustBeAdmittedAndIsMarked) {
  EXPECT_THAT(problems_of_span({.readings = 4}), HasSubstr("sampled: true"));
  const Result result = judge(pinion_with({{.method = "span", .readings = 3, .sampled = true}}),
                              series_in(Unit::millimetre, {23.04, 23.05, 23.06}));
  EXPECT_TRUE(found_in(result, "F_vW").sampled);
}

TEST(Gear, ThatCannotExistIsReportedByItsKey) {
  const auto problems = [](const Gear& gear) {
    return problems_of(part_of(gear, "", {{.method = "runout"}}));
  };
  EXPECT_THAT(problems({.teeth = 0, .module = 3_mm}), HasSubstr("gear.teeth"));
  EXPECT_THAT(problems({.teeth = 25, .module = -3_mm}), HasSubstr("gear.module"));
  EXPECT_THAT(problems({.teeth = 10, .module = 3_mm, .profile_shift = 1.2}),
              HasSubstr("come to a point"));
  EXPECT_THAT(problems({.teeth = 25, .module = 3_mm, .tip_diameter = 40.5_mm}),
              HasSubstr("gear.tip_diameter"));
}

TEST(Verdict, FailOutranksIncompleteWhichOutranksPass) {
  const Plan plan = plan_of(pinion_with({{.method = "span"}, {.method = "runout"}}));
  const auto verdict = [&](double span) {
    return evaluate(plan, std::vector{series_in(Unit::millimetre, std::vector(25, span)), Series{}})
        .verdict;
  };
  EXPECT_EQ(verdict(23.05), Verdict::incomplete);
  EXPECT_EQ(verdict(23.15), Verdict::fail);
}

TEST(Verdict, WithoutAnyLimitIsUnjudged) {
  EXPECT_EQ(judge(part_of(pinion, "", {{.method = "span"}}),
                  series_in(Unit::millimetre, std::vector(25, 23.0)))
                .verdict,
            Verdict::unjudged);
}

}  // namespace
}  // namespace gearqc::test
