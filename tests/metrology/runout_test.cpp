#include <cmath>
#include <numbers>
#include <optional>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/parts.hpp"

namespace gearqc::test {
namespace {

PartSpec runout_part() {
  return part_of(pinion, "8-B GOST 1643-81", {{.method = "runout"}});
}

TEST(Runout, FindsTheEccentricityAndTheGapWhereItPeaks) {
  for (const int peak : {1, 8, 25}) {
    std::vector<double> values;
    for (int gap = 1; gap <= 25; ++gap) {
      const double angle = 2 * std::numbers::pi * (gap - peak) / 25;
      values.push_back(500 + 15 * std::cos(angle) + 3 * std::sin(5 * angle));
    }
    const Result result = judge(runout_part(), series_in(Unit::micrometre, values));
    EXPECT_EQ(found_in(result, "eccentricity").value, 15_um);
    EXPECT_EQ(found_in(result, "eccentricity").peak_at, peak);
  }
}

TEST(Runout, IsTheRangeOfTheReadings) {
  std::vector<double> values(25, 0);
  values[3] = -20;
  values[20] = 25;
  EXPECT_EQ(judge(runout_part(), series_in(Unit::micrometre, values)).verdict, Verdict::pass);
  values[20] = 26;
  const Result result = judge(runout_part(), series_in(Unit::micrometre, values));
  EXPECT_EQ(found_in(result, "F_r").value, 46_um);
  EXPECT_EQ(result.verdict_on(Norm::kinematic), Verdict::fail);
  EXPECT_EQ(result.verdict_on(Norm::backlash), Verdict::not_checked);
}

TEST(Runout, OfAProbeThatNeverMovedIsUncertain) {
  const Result result = judge(runout_part(), series_in(Unit::millimetre, std::vector(25, 1.84)));
  EXPECT_EQ(found_in(result, "F_r").verdict, Verdict::uncertain);
  EXPECT_EQ(result.verdict, Verdict::uncertain);
}

TEST(Runout, RefusesAProbeOnATipButTakesABadRunout) {
  const Plan plan = plan_of(runout_part());
  const std::vector<Quantity> earlier{0.01_mm};
  EXPECT_NE(why_implausible(pinion, plan.steps[0], earlier, 4.5_mm), std::nullopt);
  EXPECT_EQ(why_implausible(pinion, plan.steps[0], earlier, 0.8_mm), std::nullopt);
}

}  // namespace
}  // namespace gearqc::test
