#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include <gmock/gmock.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/identify.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/parts.hpp"
#include "support/published.hpp"

namespace gearqc::test {
namespace {

using testing::HasSubstr;

double mm_in_unit_of(const Row& row) {
  return row.text("unit") == "inch" ? 25.4 : 1;
}

TEST_F(Published, SizesOverPinsAndBalls) {
  for (const Row& row : rows_of("vectors/over_pins.csv")) {
    const double unit = mm_in_unit_of(row);
    Gear gear = row.gear();
    gear.module = Length::from_mm(row.number("mn") * unit);
    const auto seat = size_over_pins(gear, row.text("probe") == "balls" ? Probe::ball : Probe::pin,
                                     row.mm("D") * unit);
    EXPECT_NEAR(seat->size.mm(), row.number("M_published") * unit, 0.001)
        << row.text("M_published");
  }
}

TEST_F(Published, Chords) {
  for (const Row& row : rows_of("vectors/chordal.csv")) {
    Gear gear = row.gear();
    gear.tip_diameter = reference_diameter(gear) + row.mm("ha") * 2;
    const auto [chord, height] = caliper_setting(
        gear, row.text("kind") == "constant chord" ? Chord::constant : Chord::reference);
    EXPECT_NEAR(chord.mm(), row.number("s_published"), 0.001);
    EXPECT_NEAR(height.mm(), row.number("h_published"), 0.001);
  }
}

TEST_F(Published, WormsOverThreeWires) {
  for (const Row& row : rows_of("vectors/worm_three_wire.csv")) {
    const double unit = mm_in_unit_of(row);
    const Gear worm{.teeth = row.integer("starts"),
                    .module = row.mm("axial_pitch") * (unit / std::numbers::pi),
                    .pressure_angle = Angle::from_degrees(row.number("alpha_n_deg")),
                    .kind = GearKind::worm,
                    .lead_angle = Angle::from_degrees(row.number("lead_angle_deg"))};
    const Length thickening = (row.mm("axial_thickness") - row.mm("axial_pitch") / 2) * unit;
    const auto seat =
        size_over_pins(worm, Probe::pin, row.mm("wire") * unit,
                       thickening * (cos(*worm.lead_angle) * cos(worm.pressure_angle)));
    // The program that these were recorded from only approximates a changed thickness.
    EXPECT_NEAR(seat->size.mm() / unit, row.number("M_published"),
                thickening == Length{} ? 0.0001 : 0.0007);
  }
}

/// Table 4 of the laboratory manual "Pomiar kół zębatych walcowych": z, height and chord for m = 1,
/// in ten-thousandths above 1. Its rows labelled 33 and 58 are those of 32 and 48 teeth.
TEST(Chord, MatchesTheManualsTable) {
  constexpr auto table = std::to_array<std::array<int, 3>>(
      {{10, 615, 5643}, {11, 559, 5654}, {12, 513, 5663}, {13, 473, 5669}, {14, 440, 5674},
       {15, 411, 5679}, {16, 385, 5682}, {17, 363, 5685}, {18, 342, 5688}, {19, 324, 5690},
       {20, 308, 5692}, {21, 293, 5693}, {22, 281, 5694}, {23, 268, 5695}, {24, 257, 5696},
       {25, 246, 5697}, {26, 237, 5697}, {27, 228, 5698}, {28, 221, 5699}, {29, 212, 5700},
       {30, 206, 5700}, {32, 192, 5701}, {34, 182, 5702}, {35, 176, 5702}, {36, 171, 5703},
       {38, 162, 5703}, {40, 154, 5704}, {42, 146, 5704}, {44, 141, 5704}, {45, 137, 5704},
       {46, 134, 5705}, {48, 128, 5706}, {50, 123, 5707}, {55, 112, 5707}, {60, 103, 5708},
       {70, 88, 5708},  {80, 77, 5708},  {97, 64, 5708},  {127, 48, 5708}, {135, 45, 5708}});
  for (const auto& [teeth, height, chord] : table) {
    const auto setting = caliper_setting({.teeth = teeth, .module = 1_mm}, Chord::reference);
    EXPECT_NEAR(setting.height.mm(), 1 + height * 1e-4, 0.0001) << teeth;
    EXPECT_NEAR(setting.chord.mm(), 1 + chord * 1e-4, 0.0002) << teeth;
  }
}

TEST(Chord, OfABevelGearIsThatOfItsBackCone) {
  const Gear bevel{.teeth = 20, .module = 4_mm, .kind = GearKind::bevel, .cone_angle = 60_deg};
  const auto setting = caliper_setting(bevel, Chord::reference);
  EXPECT_NEAR(setting.chord.mm(), 4 * 1.5704, 0.0004);  // the manual's row for 40 teeth
  EXPECT_NEAR(setting.height.mm(), 4 * 1.0154, 0.0004);
  EXPECT_EQ(tip_diameter(bevel), 84_mm);
}

TEST(Chord, EveryToothIsHeldToTheLimitsOfTheMean) {
  const auto part = part_of(pinion, "8-B", {{.method = "chordal", .readings = 3}});
  // s = 4.7093, and 8-B thins it by 0.1 to 0.2 mm.
  EXPECT_EQ(judge(part, series_in(Unit::millimetre, {4.55, 4.56, 4.60})).verdict, Verdict::pass);
  const Result result = judge(part, series_in(Unit::millimetre, {4.55, 4.56, 4.62}));
  EXPECT_EQ(found_in(result, "E_cs").verdict, Verdict::pass);
  EXPECT_EQ(found_in(result, "E_csr").value, -89.3_um);
  EXPECT_EQ(found_in(result, "E_csr").verdict, Verdict::fail);
}

// From a listing of the program STplus 11.1F.
TEST(OverPins, AnOddHelicalGearIsLargerOverRollersThanOverBalls) {
  const Gear gear{.teeth = 25, .module = 3_mm, .helix_angle = 30_deg, .profile_shift = 0.3};
  EXPECT_NEAR(size_over_pins(gear, Probe::ball, 6.5_mm)->size.mm(), 99.572, 5e-4);
  EXPECT_NEAR(size_over_pins(gear, Probe::pin, 6.5_mm)->size.mm(), 99.756, 5e-4);
}

TEST(OverPins, LimitsAreTheSizesOfGearsWhoseSpanIsOnItsLimits) {
  for (const Gear& gear : {pinion, Gear{.teeth = 60, .module = 3_mm, .internal = true}}) {
    const Plan plan =
        plan_of(part_of(gear, "8-B", {{.method = "span"}, {.method = "over-pins", .pin = 5_mm}}));
    const auto size_at = [&](Quantity span_deviation) {
      Gear thinned = gear;
      thinned.profile_shift = span_deviation.length() / gear.module / (2 * sin(20_deg));
      return size_over_pins(thinned, Probe::pin, 5_mm)->size.mm();
    };
    const auto& [lower, upper] = criterion_of(plan, "M_m").limit;
    EXPECT_NEAR(lower->length().mm(), size_at(*criterion_of(plan, "E_Wms").limit.lower), 1e-4);
    EXPECT_NEAR(upper->length().mm(), size_at(*criterion_of(plan, "E_Wms").limit.upper), 1e-4);
  }
}

TEST(OverPins, APinThatDoesNotSuitIsAnErrorThatNamesTheBest) {
  for (const Length pin : {2_mm, 12_mm}) {
    EXPECT_THAT(
        problems_of(part_of(pinion, "", {{.method = "over-pins", .pin = pin}})),
        testing::AllOf(HasSubstr("error steps.0.pin"), HasSubstr("the best diameter is 5.1")));
  }
}

TEST(OverPins, TheBestPinTouchesOnTheReferenceCircle) {
  const Gear ring{.teeth = 61, .module = 2_mm, .helix_angle = 15_deg, .internal = true};
  for (const Gear& gear : {pinion, ring}) {
    EXPECT_NEAR(size_over_pins(gear, Probe::ball, best_pin(gear))->contact_diameter.mm(),
                reference_diameter(gear).mm(), 1e-4);
  }
  // The best pin of a large gear is near that of the rack, which is π m / (2 cos α) at the pitch
  // line.
  EXPECT_NEAR(best_pin({.teeth = 9000, .module = 1_mm}).mm(), 1.6716, 0.001);
}

TEST(GaugeBlocks, AddUpToTheSizeWithNoBlockTwice) {
  EXPECT_THAT(gauge_blocks(23.1914_mm), testing::ElementsAre(1.0005_mm, 1.001_mm, 1.19_mm, 20_mm));
  for (Length size = 4_mm; size < 250_mm; size = size + 0.3715_mm) {
    auto blocks = gauge_blocks(size);
    EXPECT_EQ(std::accumulate(blocks.begin(), blocks.end(), Length{}), size);
    std::ranges::sort(blocks);
    EXPECT_EQ(std::ranges::adjacent_find(blocks), blocks.end());
  }
  EXPECT_TRUE(gauge_blocks(0.8_mm).empty());
}

TEST(Identify, FindsAShiftedModuleGear) {
  // KHK's example: m 3, z 24, x 0.4 spans 32.8266 over 4 teeth. Here it is thinned and measured.
  const Candidate best = identify({24, 80.36_mm, 66.9_mm, {}, {{4, 32.71_mm, 41.565_mm}}}).at(0);
  EXPECT_EQ(best.gear.module, 3_mm);
  EXPECT_EQ(best.gear.pressure_angle, 20_deg);
  EXPECT_NEAR(best.gear.profile_shift, 0.4, 0.02);
  EXPECT_NEAR(best.height_factor, 1, 0.02);
}

TEST(Identify, TellsAnInchGearAndItsPressureAngle) {
  // Diametral pitch 8 at 14.5°, with 30 teeth: p_b = 9.6568.
  const Candidate best = identify({30, 101.58_mm, 87.6_mm, {}, {{3, 24.6_mm, 34.257_mm}}}).at(0);
  EXPECT_EQ(best.diametral_pitch, 8);
  EXPECT_EQ(best.gear.pressure_angle, 14.5_deg);
}

TEST(Identify, NeedsNoSpansForTheModule) {
  EXPECT_EQ(identify({25, 81_mm, 67.8_mm}).at(0).gear.module, 3_mm);
  EXPECT_THROW(identify({25, 60_mm, 67.8_mm}), InputError);
}

}  // namespace
}  // namespace gearqc::test
