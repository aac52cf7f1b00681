#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/guidance.hpp"
#include "support/metrology_catalogue.hpp"
#include "support/parts.hpp"
#include "support/wording.hpp"

namespace gearqc::test {
namespace {

std::string english_of(const Phrase& phrase) {
  return render(phrase,
                [](std::string_view code) { return find_wording(metrology_catalogue, code); });
}

TEST(Refusal, HasACodeAndTypedArguments) {
  const StepPlan step = plan_of(part_of(pinion, "", {{.method = "span"}})).steps.front();
  // One base pitch, 3π cos 20° = 8.856 mm, more than the span over 3 teeth.
  const Quantity reading = 23.191_mm + 8.856_mm;
  EXPECT_TRUE(check_plausibility(pinion, step, {}, reading) ==
              make_phrase("span-over-wrong-teeth", {{"count", 4}, {"wanted", 3}}));
  EXPECT_EQ(why_implausible(pinion, step, {}, reading),
            "that is the span over 4 teeth, and this gear is measured over 3");
  EXPECT_FALSE(check_plausibility(pinion, step, {}, 23.05_mm));
}

TEST(Refusal, OfAPlainSizeNeedsNoLimitsInTheSpec) {
  StepPlan step =
      plan_of(part_of(pinion, "", {{.method = "size", .limits = {{"size", {29.98_mm, 30.02_mm}}}}}))
          .steps.front();
  step.spec.limits.clear();
  EXPECT_EQ(why_implausible(pinion, step, {}, 1.181_mm),
            "about 30 mm was expected; that is the size in inches");
}

TEST(Instruction, CountsThePlacesOfAStepWithSeveralReadings) {
  const Plan plan = plan_of(part_of(pinion, "",
                                    {{.method = "span"},
                                     {.method = "runout", .readings = 4, .sampled = true},
                                     {.method = "backlash"}}));
  EXPECT_EQ(english_of(instruction_for(plan.steps[0], 6)), "Span over 3 teeth, group 7 of 25");
  EXPECT_EQ(
      english_of(instruction_for(plan.steps[1], 0)),
      "Runout with the ball in each gap, at 4 places spread evenly round the gear, place 1 of 4");
  EXPECT_EQ(english_of(instruction_for(plan.steps[2], 0)), "Normal backlash of the drive");
}

TEST(Instruction, HasOneCodeForEachPlaceWord) {
  for (const std::string place :
       {"answer", "gap", "group", "pair", "pitch", "place", "point", "tooth", "value"}) {
    const StepPlan step{.readings = 2, .place = place, .instruction_phrase = verbatim("Measure")};
    EXPECT_EQ(english_of(instruction_for(step, 1)), "Measure, " + place + " 2 of 2");
  }
}

TEST(RemarksAndAdvice, ComeAsPhrasesAndInEnglish) {
  const Result still = judge(part_of(pinion, "", {{.method = "runout"}}),
                             series_in(Unit::millimetre, std::vector(25, 0.0)));
  EXPECT_EQ(found_in(still, "F_r").remark_phrase.code, "readings-all-equal");
  EXPECT_EQ(found_in(still, "F_r").remark,
            "every reading is the same: the probe may not have touched the gear");

  // The span is 34.2 µm above the middle of its limits, and 34.2 / (2 sin 20°) = 50.
  const Result thick =
      judge(part_of(pinion, "", {{.method = "span", .limits = {{"W_m", {23_mm, 23.1_mm}}}}}),
            series_in(Unit::millimetre, std::vector(25, 23.0842)));
  EXPECT_TRUE(thick.advice.at(0).phrase ==
              make_phrase("infeed-deeper", {{"depth", Figure{50_um, Unit::micrometre}}}));
  const auto& [kind, text, value] = thick.advice.at(0);
  EXPECT_EQ(text, "To centre the thickness, cut 50 um deeper (radial infeed)");
  EXPECT_EQ(found_in(thick, "W_m").remark_phrase.code, "");
}

}  // namespace
}  // namespace gearqc::test
