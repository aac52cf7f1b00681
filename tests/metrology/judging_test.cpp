#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/parts.hpp"
#include "support/traces.hpp"

namespace gearqc::test {
namespace {

using testing::HasSubstr;

Series spans_of(double mm) {
  return series_in(Unit::millimetre, std::vector(25, mm));
}

std::optional<Advice> advice_of(const Result& result, Advice::Kind kind) {
  const auto found = std::ranges::find(result.advice, kind, &Advice::kind);
  return found == result.advice.end() ? std::nullopt : std::optional{*found};
}

TEST(Uncertainty, IsCarriedThroughToEachCharacteristic) {
  const Result result =
      judge(part_of(pinion, "8-B", {{.method = "span", .uncertainty = 4_um}}), spans_of(23.08));
  EXPECT_EQ(found_in(result, "W_m").uncertainty, 4_um);
  EXPECT_EQ(found_in(result, "E_csr").uncertainty, 4.3_um);  // the manual's 1.064
  EXPECT_EQ(found_in(result, "F_vW").uncertainty, 5.7_um);
  EXPECT_EQ(result.verdict, Verdict::pass);
}

TEST(Doubt, AProbeThatNeverMovedPassesNothingAndEarnsNoClass) {
  for (const StepSpec& step : {StepSpec{.method = "pitch"},
                               {.method = "profile", .readings = 25},
                               {.method = "helix", .readings = 25}}) {
    const Result result = judge(part_of(pinion, "ISO 1328-1:2013 class 7", {step}), spans_of(0));
    EXPECT_EQ(result.verdict, Verdict::uncertain) << step.method;
    EXPECT_TRUE(result.achieved.empty());
  }
}

TEST(Doubt, ATraceOverASliverOfTheFaceCanFailButNotPass) {
  const auto verdict = [](Length spacing, double rise) {
    const StepSpec step{.method = "helix", .readings = 3, .spacing = spacing};
    return judge(part_of(pinion, "ISO 1328-1:2013 class 7", {step}),
                 series_in(Unit::micrometre, {0, rise, 2 * rise}))
        .verdict;
  };
  EXPECT_EQ(verdict(9_mm, 1), Verdict::pass);
  EXPECT_EQ(verdict(1_mm, 1), Verdict::uncertain);
  EXPECT_EQ(verdict(1_mm, 30), Verdict::fail);
}

TEST(Doubt, AMeanOverPinsHidesNoWildReading) {
  StepSpec step{.method = "over-pins", .pin = 5.25_mm};
  const auto verdict = [&](Length off) {
    const PartSpec part = part_of(pinion, "DIN 3967 cd25", {step});
    const Limit limit = criterion_of(plan_of(part), "M_m").limit;
    const Quantity middle = (*limit.lower + *limit.upper) * 0.5;
    return judge(part, {{middle - off, middle, middle + off}}).verdict;
  };
  EXPECT_EQ(verdict(60_um), Verdict::pass);
  EXPECT_EQ(verdict(400_um), Verdict::uncertain);
  step.judge = SizesJudged::each;
  EXPECT_EQ(verdict(40_um), Verdict::pass);
  EXPECT_EQ(verdict(60_um), Verdict::fail);
}

TEST(Doubt, AllowancesWithoutTheirMinusSignsDrawAWarning) {
  StepSpec step{.method = "span"};
  step.limits = {{"E_Wms", {110_um, 180_um}}};
  EXPECT_THAT(problems_of(part_of(pinion, "8-B", {step})), HasSubstr("check the signs"));
}

TEST(SiteTables, ARangeInAnotherDimensionIsAnInputError) {
  EXPECT_THROW(ToleranceTables{}.add("standard,symbol,d,value\nW,F_r,0..12%,40\n", "site"),
               InputError);
}

TEST(GuardBand, MakesValuesOnBothSidesOfALimitUncertain) {
  PartSpec part = part_of(pinion, "8-B", {{.method = "span", .uncertainty = 4_um}});
  part.guard_band = 1;
  for (const auto& [span, verdict] : {std::pair{23.0764, Verdict::pass},
                                      {23.0765, Verdict::uncertain},
                                      {23.0843, Verdict::uncertain},
                                      {23.0844, Verdict::fail},
                                      {23.012, Verdict::uncertain}}) {
    const Result result = judge(part, spans_of(span));
    EXPECT_EQ(result.verdict, verdict) << span;
    EXPECT_EQ(found_in(result, "W_m").verdict, found_in(result, "E_Wms").verdict) << span;
  }
}

TEST(Temperature, AWarmGearIsBroughtTo20Degrees) {
  PartSpec part = part_of(pinion, "", {{.method = "size"}});
  part.gear_warmth = {30, 23};
  EXPECT_EQ(found_in(judge(part, series_in(Unit::millimetre, {100.023})), "size").value, 100_mm);
  part.gear_warmth = part.gauge_warmth = {30, 11.5};
  EXPECT_EQ(found_in(judge(part, series_in(Unit::millimetre, {100.023})), "size").value,
            100.023_mm);
}

TEST(Advice, TheInfeedThatCentresTheThickness) {
  // 41 µm above the middle of 23.0104 and 23.0804, over 2 sin 20°.
  const auto deeper = advice_of(
      judge(part_of(pinion, "8-B", {{.method = "span"}}), spans_of(23.0864)), Advice::Kind::infeed);
  EXPECT_EQ(deeper->value, 59.9_um);
  EXPECT_THAT(deeper->text, HasSubstr("59.9 um deeper"));

  const auto ring =
      part_of({.teeth = 40, .module = 2_mm, .internal = true}, "8-B", {{.method = "span"}});
  const double too_wide = plan_of(ring).steps[0].nominal->mm() + 0.187;
  EXPECT_EQ(advice_of(judge(ring, series_in(Unit::millimetre, std::vector(40, too_wide))),
                      Advice::Kind::infeed)
                ->value,
            -59.9_um);
}

TEST(Advice, TellsTheMountingFromTheIndexing) {
  const Plan plan = plan_of(part_of(pinion, "8-B", {{.method = "span"}, {.method = "runout"}}));
  const auto measure = [&](double variation, double runout) {
    return evaluate(
        plan, std::vector{
                  round_a_turn(25, [=](double a) { return 23'046 + variation / 2 * std::cos(a); }),
                  round_a_turn(25, [=](double a) { return runout / 2 * std::cos(a); })});
  };
  EXPECT_TRUE(advice_of(measure(35, 10), Advice::Kind::indexing));
  EXPECT_FALSE(advice_of(measure(35, 60), Advice::Kind::indexing));
  EXPECT_FALSE(advice_of(measure(8, 10), Advice::Kind::indexing));
  EXPECT_THAT(advice_of(measure(8, 60), Advice::Kind::eccentricity)->text,
              HasSubstr("100 % of F_r is an eccentricity of 30 um, highest at gap 1"));
}

TEST(Size, AMeanDoesNotHideAReadingBeyondTheLimit) {
  const auto part = part_of(
      pinion, "", {{.method = "size", .readings = 2, .limits = {{"size", {30_mm, 30.021_mm}}}}});
  EXPECT_EQ(found_in(judge(part, series_in(Unit::millimetre, {30.004, 30.01})), "size").value,
            30.007_mm);
  EXPECT_EQ(judge(part, series_in(Unit::millimetre, {29.998, 30.02})).verdict, Verdict::fail);
}

TEST(Backlash, IsJudgedByItsLeastReading) {
  const auto part =
      part_of(pinion, "8-B", {{.method = "backlash", .readings = 3, .centre_distance = 100_mm}});
  const Result result = judge(part, series_in(Unit::micrometre, {200, 139, 250}));
  EXPECT_EQ(found_in(result, "j_n").value, 139_um);
  EXPECT_EQ(result.verdict_on(Norm::backlash), Verdict::fail);
}

TEST(ContactPattern, EachShareHasALeastValue) {
  const Quantity half{50.0, Unit::percent};
  const auto part = part_of(
      pinion, "",
      {{.method = "contact-pattern",
        .limits = {{"contact_length", {.lower = half}}, {"contact_height", {.lower = half}}}}});
  EXPECT_EQ(judge(part, series_in(Unit::percent, {80, 50})).verdict, Verdict::pass);
  EXPECT_EQ(found_in(judge(part, series_in(Unit::percent, {80, 45})), "contact_height").verdict,
            Verdict::fail);
}

TEST(Attribute, ANoFailsTheGear) {
  const auto part = part_of(pinion, "", {{.method = "attribute"}});
  EXPECT_EQ(judge(part, {{Quantity::parse("Yes", Unit::yes_no)}}).verdict, Verdict::pass);
  EXPECT_EQ(judge(part, {{Quantity::parse("no", Unit::yes_no)}}).verdict, Verdict::fail);
}

TEST(Method, ThatDoesNotSuitTheKindOfGearIsAnError) {
  const Gear wheel{.teeth = 40, .module = 4_mm, .kind = GearKind::worm_wheel};
  EXPECT_THAT(problems_of(part_of(wheel, "", {{.method = "span"}})), HasSubstr("does not apply"));
  EXPECT_THAT(problems_of(part_of(pinion, "", {{.method = "runout", .pin = 5_mm}})),
              HasSubstr("steps.0.pin: runout does not take it"));
}

}  // namespace
}  // namespace gearqc::test
