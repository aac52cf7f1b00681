#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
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
#include "support/published.hpp"
#include "support/text.hpp"

namespace gearqc::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// Returns a gear of that module and reference diameter, which a slight helix makes exact.
Gear gear_of_size(double module, double diameter) {
  const int teeth = static_cast<int>(diameter / module + 1e-6);
  return {.teeth = teeth,
          .module = Length::from_mm(module),
          .helix_angle = Angle::from_radians(std::acos(std::min(1.0, teeth * module / diameter)))};
}

Plan flank_checks(const Gear& gear, const std::string& accuracy) {
  return plan_of(part_of(gear, accuracy,
                         {{.method = "runout"},
                          {.method = "pitch"},
                          {.method = "profile", .readings = 9},
                          {.method = "helix", .readings = 9}}));
}

void expect_iso_cell(const Row& row, const std::string& accuracy, std::string symbol) {
  Gear gear = gear_of_size(row.number("mn"), row.number("d"));
  gear.face_width = row.text("b").empty() ? 20_mm : row.mm("b");
  symbol = symbol == "f_p" ? "f_pt" : text::replace_all(symbol, "F_alpha", "f_f");
  EXPECT_EQ(criterion_of(flank_checks(gear, accuracy), symbol).limit.upper, row.um("published_um"))
      << symbol << " " << accuracy;
}

TEST_F(Published, Iso1328Of2013) {
  for (const Row& row : rows_of("vectors/iso1328_1_2013.csv")) {
    const std::string& quantity = row.text("quantity");
    expect_iso_cell(row, "ISO 1328-1:2013 class " + row.text("class"),
                    quantity.substr(0, quantity.size() - 1));
  }
}

TEST_F(Published, Iso1328Of1995) {
  for (const Row& row : rows_of("vectors/iso1328_1995_table_cells.csv")) {
    expect_iso_cell(row, row.text("grade") + " GB/T 10095-2008", row.text("quantity"));
  }
}

TEST_F(Published, Din3967Allowances) {
  for (const Row& row : rows_of("vectors/din3967_allowances.csv")) {
    const Plan plan =
        plan_of(part_of(gear_of_size(2, row.number("d")), "DIN 3967 " + row.text("zone"),
                        {{.method = "chordal"}, {.method = "span"}}));
    EXPECT_EQ(criterion_of(plan, "E_cs").limit, (Limit{row.um("Asni_um"), row.um("Asne_um")}));
    if (!row.text("AWe_um").empty()) {
      EXPECT_LE(abs(criterion_of(plan, "E_Wms").limit.upper->length() - row.um("AWe_um")), 0.5_um);
      EXPECT_LE(abs(criterion_of(plan, "E_Wms").limit.lower->length() - row.um("AWi_um")), 0.5_um);
    }
  }
}

TEST_F(Published, Gost1643SingleSpansAndChords) {
  for (const Row& row : rows_of("vectors/gost1643_lookups.csv")) {
    if (!row.text("EWs_um").empty()) {
      const Plan plan =
          plan_of(part_of(gear_of_size(row.number("m"), row.number("d")), row.text("designation"),
                          {{.method = "chordal"}, {.method = "span", .judge = SizesJudged::each}}));
      EXPECT_EQ(criterion_of(plan, "E_Wir").limit, (Limit{row.um("EWi_um"), row.um("EWs_um")}));
      EXPECT_EQ(criterion_of(plan, "E_cs").limit.upper, row.um("Ecs_um"));
    }
  }
}

Limit drive_limit(std::string_view accuracy, const char* method, std::string_view symbol) {
  return criterion_of(
             plan_of(part_of(pinion, accuracy, {{.method = method, .centre_distance = 100_mm}})),
             symbol)
      .limit;
}

// Over 80 to 120 mm, IT6 to IT11 are 22, 35, 54, 87, 140 and 220 µm.
TEST(Gost1643, TheDrivesLimitsAreItGradesOfItsCentreDistance) {
  EXPECT_EQ(drive_limit("8-B", "backlash", "j_n"), Limit{.lower = 140_um});
  EXPECT_EQ(drive_limit("7-E", "backlash", "j_n"), Limit{.lower = 35_um});
  EXPECT_EQ(drive_limit("7-H", "backlash", "j_n"), Limit{.lower = 0_um});
  EXPECT_EQ(drive_limit("7-Ca/V-128", "backlash", "j_n"), Limit{.lower = 128_um});
  EXPECT_EQ(drive_limit("7-H", "centre-distance", "f_a"), (Limit{-17.5_um, 17.5_um}));
  EXPECT_EQ(drive_limit("8-A", "centre-distance", "f_a"), (Limit{-110_um, 110_um}));
  EXPECT_EQ(drive_limit("7-Ca/I", "centre-distance", "f_a"), (Limit{-11_um, 11_um}));
}

TEST(Gost1643, RackShiftIsThinnedByItsOwnTables) {
  const Plan plan = plan_of(part_of(pinion, "8-B", {{.method = "rack-shift"}}));
  EXPECT_EQ(criterion_of(plan, "E_Hir").limit, (Limit{-280_um, -140_um}));
}

TEST(Gost1643, APitchLimitThatIsNotKnownKeepsTheGearIncompleteUntilItIsGivenOrWaived) {
  Series pitches = series_in(Unit::micrometre, std::vector(25, 1.0));
  pitches.values[0] = 2_um;
  EXPECT_EQ(judge(part_of(pinion, "8-B", {{.method = "pitch"}}), pitches).verdict,
            Verdict::incomplete);
  const StepSpec given{
      .method = "pitch",
      .limits = {{"f_pt", {.upper = 20_um}}, {"F_p", {.upper = 60_um}}, {"F_pk", {}}}};
  EXPECT_EQ(judge(part_of(pinion, "8-B", {given}), pitches).verdict, Verdict::pass);
}

TEST(Iso1328, Of1995GivesTheCellsThatGbT10095Prints) {
  const Plan plan =
      flank_checks({.teeth = 32, .module = 2.5_mm, .face_width = 30_mm}, "ISO 1328-1:1995 grade 8");
  EXPECT_EQ(criterion_of(plan, "f_pt").limit.upper, 17_um);
  EXPECT_EQ(criterion_of(plan, "F_p").limit.upper, 53_um);
  EXPECT_EQ(criterion_of(plan, "f_f").limit.upper, 22_um);
  EXPECT_EQ(criterion_of(plan, "F_beta").limit.upper, 24_um);
}

// The pinion and the wheel of example 1 in ISO/TR 6336-30:2022.
TEST(Iso1328, Of2013GivesThePitchTolerancesOfAWorkedExample) {
  const auto pitch = [](double diameter) {
    return criterion_of(flank_checks(gear_of_size(8, diameter), "ISO 1328-1:2013 class 5"), "f_pt")
        .limit.upper;
  };
  EXPECT_EQ(pitch(141.34), 8.5_um);
  EXPECT_EQ(pitch(856.355), 9_um);
}

TEST(Iso1328, ASizeOnARangesEdgeIsInTheLowerRange) {
  const auto runout = [](int teeth) {
    return criterion_of(flank_checks({.teeth = teeth, .module = 2.5_mm}, "ISO 1328-1:1995 grade 8"),
                        "F_r")
        .limit.upper;
  };
  EXPECT_EQ(runout(50), 43_um);  // d = 125
  EXPECT_GT(runout(51), 43_um);
}

TEST(Iso1328, DoubleAndSingleFlankLimitsFollowTheirFormulas) {
  const Plan plan =
      plan_of(part_of(pinion, "ISO 1328-1:1995 grade 5",
                      {{.method = "double-flank", .readings = 200},
                       {.method = "single-flank", .readings = 200, .contact_ratio = 2}}));
  EXPECT_EQ(criterion_of(plan, "F_id").limit.upper, 25_um);        // 3.2 √10 + 1.01 √79.06 + 6.4
  EXPECT_EQ(criterion_of(plan, "f_id_tooth").limit.upper, 10_um);  // 2.96 √10 + 0.01 √79.06 + 0.8
  EXPECT_EQ(criterion_of(plan, "f_is_tooth").limit.upper, 11_um);  // 0.6 × 18.02
  EXPECT_EQ(criterion_of(plan, "F_id").label, "F″i");
}

TEST(Iso1328, AHelixLimitIsMissingWithoutTheFaceWidth) {
  EXPECT_TRUE(
      criterion_of(flank_checks({.teeth = 52, .module = 1_mm}, "ISO 1328-1:2013 class 7"), "F_beta")
          .limit_missing);
}

TEST(Iso1328, ReportsTheClassAchieved) {
  // For m 1 and d 52, F_rT is 30 µm in class 7, 85 µm in class 10, and so 120 µm in class 11.
  const auto achieved = [](double runout) {
    std::vector<double> um(52, 0);
    um[9] = runout;
    const auto part =
        part_of({.teeth = 52, .module = 1_mm}, "ISO 1328-1:2013 class 10", {{.method = "runout"}});
    return judge(part, series_in(Unit::micrometre, um)).achieved.at(0).number;
  };
  EXPECT_EQ(achieved(30), 7);
  EXPECT_EQ(achieved(30.1), 8);
  EXPECT_EQ(achieved(200), std::nullopt);
}

TEST(Din3967, GivesTheStandardsOwnExample) {
  const Plan plan =
      plan_of(part_of({.teeth = 50, .module = 2_mm}, "DIN 3967 27cd", {{.method = "chordal"}}));
  EXPECT_EQ(criterion_of(plan, "E_cs").limit, (Limit{-170_um, -70_um}));
}

TEST(Designation, OfIsoOrDinIsHeldToItsForm) {
  EXPECT_EQ(Accuracy::parse("ISO 1328–1 : 2013 A7").name(), "ISO 1328-1:2013 class 7");
  EXPECT_EQ(Accuracy::parse("25 cd DIN3967").name(), "DIN 3967 cd25");
  for (const auto* wrong : {"ISO 1328-1:2013 class 12", "ISO 1328-1:2013", "ISO 1328 7",
                            "DIN 3967 cd31", "7 JB 179-83"}) {
    EXPECT_THROW(Accuracy::parse(wrong), InputError) << wrong;
  }
  const Gear bevel{.teeth = 20, .module = 3_mm, .kind = GearKind::bevel};
  EXPECT_THAT(problems_of(part_of(bevel, "8-B", {{.method = "runout"}})),
              HasSubstr("cylindrical gears only"));
}

Plan plan_by_site(std::string_view csv, std::string_view accuracy, const Gear& gear,
                  StepSpec step) {
  ToleranceTables tables;
  tables.add(csv, "site.csv");
  return make_plan({gear, {Accuracy::parse(accuracy, tables)}, {std::move(step)}}, tables)
      .plan.value();
}

TEST(SiteTable, FillsAGapInAStandardAndIsCited) {
  const std::string_view csv =
      "Our copy\nStandard;Symbol;Grade;m;d 0..125;d 125..400\nГОСТ "
      "1643-81;f_pt;7;1..3,5;14;16\nGOST 1643-81;F_pk;7..12;;none;none\n";
  const Plan plan = plan_by_site(csv, "8-7-7-B", pinion, {.method = "pitch"});
  EXPECT_EQ(criterion_of(plan, "f_pt").limit, (Limit{-14_um, 14_um}));
  EXPECT_EQ(criterion_of(plan, "f_pt").source, "GOST 1643-81 8-7-7-B (site.csv)");
  EXPECT_FALSE(criterion_of(plan, "F_pk").limit_missing);
  EXPECT_TRUE(criterion_of(plan, "F_p").limit_missing);
  EXPECT_TRUE(
      criterion_of(plan_by_site(csv, "8-7-7-B", {.teeth = 25, .module = 4_mm}, {.method = "pitch"}),
                   "f_pt")
          .limit_missing);
}

TEST(SiteTable, CompletesGost9178) {
  // From a published calculation for m 0.6, z 24: F_r 22, term I 16, term II 5, T_Wm 16.
  const Gear fine{.teeth = 24, .module = 0.6_mm};
  EXPECT_TRUE(
      criterion_of(plan_of(part_of(fine, "7-F GOST 9178-81", {{.method = "span"}})), "E_Wms")
          .limit_missing);
  const std::string_view csv =
      "standard,symbol,grade,value\nGOST 9178-81,F_r,7,22\nGOST 9178-81,T_Wm,,16\n";
  EXPECT_EQ(
      criterion_of(plan_by_site(csv, "7-F GOST 9178-81", fine, {.method = "span"}), "E_Wms").limit,
      (Limit{-37_um, -21_um}));
}

TEST(SiteTable, CanBeAStandardOfItsOwn) {
  const std::string_view csv =
      "standard,symbol,grade,fit,lower,upper\nWORKS 1,E_cs,8,Dc,-160,-60\nWORKS 1,F_r,7,,,40\n";
  const Gear bevel{.teeth = 20, .module = 3_mm, .kind = GearKind::bevel, .cone_angle = 45_deg};
  EXPECT_EQ(
      criterion_of(plan_by_site(csv, "7-8-8-Dc WORKS 1", bevel, {.method = "chordal"}), "E_csr")
          .limit,
      (Limit{-160_um, -60_um}));
  EXPECT_EQ(criterion_of(plan_by_site(csv, "WORKS 1 grade 7", bevel, {.method = "runout"}), "F_r")
                .limit.upper,
            40_um);
  EXPECT_TRUE(criterion_of(plan_by_site(csv, "WORKS 1 grade 8", bevel, {.method = "runout"}), "F_r")
                  .limit_missing);
}

TEST(SiteTable, ThatIsWrongSaysWhere) {
  for (const auto& [rows, cause] :
       {std::pair{"X,F_r,1..4,x\n", R"(row 2, column "value")"},
        {"X,Fr,1..4,9\n", "not a symbol"},
        {"X,E_cs,1..4,60\n", "lower and then its upper"},
        {"X,F_r,4..1,9\n", "not a range"},
        {"X,F_r,1..4,9\nX,F_r,3..6,9\n", "row 3 gives F_r for gears that row 2"},
        {"X,F_r,1..4,9,5\n", "unknown heading"}}) {
    const std::string csv = text::concat("standard,symbol,m,value\n", rows);
    EXPECT_THAT([&] { ToleranceTables{}.add(csv, "site.csv"); },
                ThrowsMessage<InputError>(HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace gearqc::test
