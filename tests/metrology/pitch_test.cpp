#include <map>
#include <span>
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
#include "support/published.hpp"

namespace gearqc::test {
namespace {

using testing::HasSubstr;

constexpr Gear six_teeth{.teeth = 6, .module = 2_mm, .profile_shift = 0.1};

TEST_F(Published, TheRealGearOf52Teeth) {
  const Gear gear{.teeth = 52, .module = 1_mm};
  const auto measure = [&](const std::string& column, StepSpec step) {
    Series series;
    for (const Row& row : rows_of("vectors/real_gear_z52_readings.csv")) {
      series.values.emplace_back(row.um(column));
    }
    return judge(part_of(gear, "", {std::move(step)}), series);
  };
  const std::map<std::string, std::string> symbols{
      {"f_p", "f_pt"}, {"f_u", "f_u"}, {"F_p", "F_p"}, {"F_pz/8", "F_pk"}, {"F_r", "F_r"}};
  for (const Row& row : rows_of("vectors/real_gear_z52_results.csv")) {
    const std::string& flank = row.text("flank");
    // R_p is the range of the single pitches, which is what `pin-pitch` takes of its readings.
    const bool is_range = row.text("quantity") == "R_p";
    std::vector<Result> results{
        flank.empty()
            ? measure("radial_um", {.method = "runout"})
            : measure("fp_" + flank + "_um", {.method = is_range ? "pin-pitch" : "pitch"})};
    if (!flank.empty() && !is_range) {
      results.push_back(
          measure("cumulative_" + flank + "_um", {.method = "pitch", .input = Input::positions}));
    }
    for (const Result& result : results) {
      const Length found = abs(
          found_in(result, is_range ? "V_M" : symbols.at(row.text("quantity"))).value->length());
      EXPECT_LE(abs(found - row.um("machine_um")), 0.1_um) << row.text("quantity") << " " << flank;
    }
  }
}

TEST(Pitch, SubtractsTheMeanAndThenAccumulates) {
  // Less their mean of 10: 2, 1, -5, 0, -1, 3. Summed: 2, 3, -2, -2, -3, 0.
  const Result result = judge(part_of(six_teeth, "", {{.method = "pitch", .sector = 2}}),
                              series_in(Unit::micrometre, {12, 11, 5, 10, 9, 13}));
  EXPECT_EQ(found_in(result, "f_pt").value, -5_um);
  EXPECT_EQ(found_in(result, "f_u").value, 6_um);
  EXPECT_EQ(found_in(result, "F_p").value, 6_um);
  EXPECT_EQ(found_in(result, "F_pk").value, 5_um);
}

TEST(Pitch, TakesTheAnglesOfADividingHeadAcrossZero) {
  // 0.01° on a radius of 6 mm is 1.047 µm.
  const auto part = part_of(six_teeth, "", {{.method = "pitch", .input = Input::angles}});
  const Series angles = series_in(Unit::degree, {200, 260, 320.1, 20, 80, 140});
  EXPECT_EQ(found_in(judge(part, angles), "F_p").value, 10.5_um);
  EXPECT_THAT(why_implausible(six_teeth, plan_of(part).steps[0], std::span{angles.values}.first(2),
                              angles.values[3]),
              testing::Optional(HasSubstr("skipped tooth")));
}

TEST(Pitch, AlwaysNeedsEveryTooth) {
  EXPECT_THAT(
      problems_of(part_of(pinion, "", {{.method = "pitch", .readings = 12, .sampled = true}})),
      HasSubstr("always needs all 25"));
}

TEST(Pitch, AnUpperLimitOfASignedDeviationHoldsBothWays) {
  const auto part =
      part_of(six_teeth, "", {{.method = "pitch", .limits = {{"f_pt", {.upper = 4_um}}}}});
  EXPECT_EQ(judge(part, series_in(Unit::micrometre, {12, 11, 5, 10, 9, 13})).verdict,
            Verdict::fail);
}

TEST(BasePitch, GivesThePressureAngleByTheManualsRule) {
  // Δα = -1.09 f_pb / (m sin α) minutes, with f_pb in µm.
  const Result result = judge(part_of(pinion, "", {{.method = "base-pitch", .readings = 3}}),
                              series_in(Unit::micrometre, {-12, -10, -8}));
  EXPECT_EQ(found_in(result, "f_pb").value, -12_um);
  EXPECT_NEAR(found_in(result, "delta_alpha").value->in(Unit::arc_minute),
              1.09 * 10 / (3 * 0.34202), 0.05);
}

TEST(AxialPitch, AccumulatesFromTheNominal) {
  const Gear worm{.teeth = 1, .module = 2_mm, .kind = GearKind::worm, .lead_angle = 5_deg};
  const Result result = judge(part_of(worm, "", {{.method = "axial-pitch", .readings = 3}}),
                              series_in(Unit::millimetre, {6.2872, 6.2862, 6.2782}));
  EXPECT_EQ(found_in(result, "f_px_single").value, -5_um);  // 2π = 6.28319
  EXPECT_EQ(found_in(result, "F_px").value, 7_um);
  EXPECT_THAT(problems_of(part_of(pinion, "", {{.method = "axial-pitch", .readings = 3}})),
              HasSubstr("only a helical gear"));
}

}  // namespace
}  // namespace gearqc::test
