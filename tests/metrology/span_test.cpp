#include <algorithm>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/parts.hpp"
#include "support/published.hpp"

namespace gearqc::test {
namespace {

using testing::HasSubstr;
using testing::Optional;

/// Returns 24 readings of `usual`, and one of `odd`.
Series spans(double usual, double odd) {
  std::vector<double> values(25, usual);
  values[7] = odd;
  return series_in(Unit::millimetre, values);
}

PartSpec span_part(StepSpec step = {}, const Gear& gear = pinion) {
  step.method = "span";
  return part_of(gear, "8-B GOST 1643-81", {std::move(step)});
}

std::optional<std::string> objection_to(Length reading, const StepSpec& step = {}) {
  return why_implausible(pinion, plan_of(span_part(step)).steps[0], {}, reading);
}

TEST_F(Published, Spans) {
  for (const Row& row : rows_of("vectors/span.csv")) {
    EXPECT_NEAR(nominal_span(row.gear(), row.integer("k")).mm(), row.number("W_published"),
                row.precision("W_published") / 2)
        << "z = " << row.text("z");
  }
}

TEST_F(Published, SpansOfModuleOneButForThreeMisprints) {
  std::set<int> differing;
  for (const Row& row : rows_of("vectors/span_unit_module.csv")) {
    const Gear gear{.teeth = row.integer("z"), .module = 1_mm};
    if (abs(nominal_span(gear, row.integer("k")) - row.mm("W_published")) > 0.15_um) {
      differing.insert(gear.teeth);
    }
  }
  EXPECT_EQ(differing, (std::set{8, 51, 98}));
}

// Table 5.10 of KHK's gear technical reference, and example 1 of ISO/TR 6336-30:2022.
TEST(Span, OfShiftedAndHelicalGearsIsAsPrinted) {
  EXPECT_NEAR(nominal_span({.teeth = 24, .module = 3_mm, .profile_shift = 0.4}, 4).mm(), 32.8266,
              5e-5);
  const Gear wheel{
      .teeth = 103, .module = 8_mm, .helix_angle = 15.8_deg, .profile_shift = -0.02748};
  EXPECT_NEAR(nominal_span(wheel, 13).mm(), 307.943, 5e-4);
}

TEST(Span, OneTooManyTeethAddsOneBasePitch) {
  EXPECT_NEAR((nominal_span(pinion, 4) - nominal_span(pinion, 3)).mm(), 3 * 2.952131, 1e-5);
}

TEST(Span, TeethToSpanOfAPlainSpurGearIsANinthOfItsTeethAndAHalfRoundedUp) {
  for (int teeth = 5; teeth <= 300; ++teeth) {
    EXPECT_EQ(teeth_to_span({.teeth = teeth, .module = 2_mm}), std::max(2, teeth / 9 + 1)) << teeth;
  }
}

TEST(Span, GivesTheMeanItsDeviationAndTheVariation) {
  const Result result = judge(span_part(), spans(23.046, 23.056));
  EXPECT_EQ(found_in(result, "W_m").value, 23.0464_mm);
  EXPECT_EQ(found_in(result, "W_m").nominal, 23.1914_mm);
  EXPECT_EQ(found_in(result, "E_Wms").value, -145_um);
  EXPECT_EQ(found_in(result, "F_vW").value, 10_um);
  EXPECT_EQ(found_in(result, "E_csr").value, -144.1_um);  // -135.4 / cos 20°
  EXPECT_EQ(found_in(result, "E_cir").value, -154.7_um);  // -145.4 / cos 20°
  EXPECT_EQ(found_in(result, "T_cr").verdict, Verdict::unjudged);
  EXPECT_EQ(result.verdict, Verdict::pass);
}

TEST(Span, AValueOnALimitPassesAndATenthOfAMicronBeyondFails) {
  for (const auto& [mean, verdict] : {std::pair{23.0804, Verdict::pass},
                                      {23.0805, Verdict::fail},
                                      {23.0104, Verdict::pass},
                                      {23.0103, Verdict::fail}}) {
    const Result result = judge(span_part(), spans(mean, mean));
    EXPECT_EQ(found_in(result, "E_Wms").verdict, verdict) << mean;
    EXPECT_EQ(found_in(result, "W_m").verdict, verdict) << mean;
  }
  EXPECT_EQ(judge(span_part(), spans(23.046, 23.074)).verdict, Verdict::pass);
  EXPECT_EQ(judge(span_part(), spans(23.046, 23.0741)).verdict, Verdict::fail);
}

TEST(Span, OnAnInternalGearALongerSpanIsAThinnerTooth) {
  const Gear ring{.teeth = 60, .module = 2_mm, .internal = true};
  const double span = plan_of(span_part({}, ring)).steps[0].nominal->mm() + 0.15;
  const Result result =
      judge(span_part({}, ring), series_in(Unit::millimetre, std::vector(60, span)));
  EXPECT_EQ(found_in(result, "E_Wms").value, 150_um);
  EXPECT_EQ(found_in(result, "E_csr").value, -159.6_um);
  EXPECT_EQ(result.verdict, Verdict::pass);
}

TEST(Span, AComparatorAddsItsMasterAfterItsScale) {
  const auto part = span_part({.zero = Zero::on_master, .master = 23.19_mm, .scale = -0.5});
  EXPECT_EQ(found_in(judge(part, spans(0.3, 0.3)), "W_m").value, 23.04_mm);
}

TEST(Span, AGaugeZeroedAnywhereGivesOnlyVariations) {
  const Result result = judge(span_part({.zero = Zero::anywhere}), spans(-0.004, 0.01));
  EXPECT_EQ(found_in(result, "F_vW").value, 14_um);
  EXPECT_THROW(found_in(result, "E_Wms"), std::out_of_range);
}

TEST(Span, ThatLeavesTheInvoluteOrTheFaceIsAnError) {
  EXPECT_THAT(problems_of(span_part({.span_teeth = 6})), HasSubstr("off the involute"));
  const Gear narrow{.teeth = 40, .module = 3_mm, .helix_angle = 30_deg, .face_width = 20_mm};
  EXPECT_THAT(problems_of(span_part({}, narrow)), HasSubstr("needs a face wider than"));
}

TEST(Span, AReadingThatCannotBeThisGearNamesItsCause) {
  EXPECT_THAT(objection_to(31.903_mm), Optional(HasSubstr("the span over 4 teeth")));
  EXPECT_THAT(objection_to(14.19_mm), Optional(HasSubstr("the span over 2 teeth")));
  EXPECT_THAT(objection_to(0.9073_mm), Optional(HasSubstr("inches")));
  EXPECT_THAT(objection_to(-0.145_mm), Optional(HasSubstr("\"master\"")));
  EXPECT_THAT(objection_to(23.046_mm, {.zero = Zero::on_master, .master = 23.19_mm}),
              Optional(HasSubstr("the whole size")));
}

TEST(Span, OfAGearThatIsMerelyScrapIsTaken) {
  EXPECT_EQ(objection_to(22.2_mm), std::nullopt);
  EXPECT_EQ(objection_to(24.2_mm), std::nullopt);
}

}  // namespace
}  // namespace gearqc::test
