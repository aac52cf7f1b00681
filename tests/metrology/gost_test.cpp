#include <cmath>
#include <string_view>
#include <utility>

#include <gmock/gmock.h>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/parts.hpp"
#include "support/published.hpp"

namespace gearqc::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

Plan span_and_runout(const Gear& gear, std::string_view accuracy) {
  return plan_of(part_of(gear, accuracy, {{.method = "span"}, {.method = "runout"}}));
}

Limit limit_of(std::string_view symbol, std::string_view accuracy, int teeth, Length module) {
  return criterion_of(span_and_runout({.teeth = teeth, .module = module}, accuracy), symbol).limit;
}

TEST(Gost1643, GivesTheWorkedExample) {
  const Plan plan = span_and_runout(pinion, "8-B GOST 1643-81");
  EXPECT_EQ(plan.steps[0].spec.span_teeth, 3);
  EXPECT_EQ(plan.steps[0].nominal, 23.1914_mm);
  EXPECT_EQ(criterion_of(plan, "F_r").limit, Limit{.upper = 45_um});
  EXPECT_EQ(criterion_of(plan, "F_vW").limit, Limit{.upper = 28_um});
  EXPECT_EQ(criterion_of(plan, "E_Wms").limit, (Limit{-181_um, -111_um}));
  EXPECT_EQ(criterion_of(plan, "W_m").limit, (Limit{23.0104_mm, 23.0804_mm}));
  EXPECT_EQ(criterion_of(plan, "W_m").source, "GOST 1643-81 8-B");
}

TEST_F(Published, Gost1643SpanLimits) {
  for (const Row& row : rows_of("vectors/gost1643_lookups.csv")) {
    // The larger two are helical, at 30°.
    const bool helical = row.number("m") == 6;
    const Angle helix = helical ? 30_deg : 0_deg;
    const int teeth = static_cast<int>(std::lround(row.number("d") * cos(helix) / row.number("m")));
    const Gear gear{.teeth = teeth, .module = row.mm("m"), .helix_angle = helix};
    const Limit limit = criterion_of(span_and_runout(gear, row.text("designation")), "E_Wms").limit;
    EXPECT_EQ(limit.upper, row.um("EWms_um"));
    EXPECT_TRUE(!helical || limit.lower == row.um("EWmi_um")) << limit;
  }
}

TEST_F(Published, Gost1643RunoutAtTheUpperCornerOfEveryCell) {
  for (const Row& row : rows_of("tables/gost1643_Fr.csv")) {
    const Gear gear{.teeth = static_cast<int>(row.number("d_to") / row.number("m_to")),
                    .module = row.mm("m_to")};
    const Plan plan = plan_of(part_of(gear, row.text("grade") + "-A", {{.method = "runout"}}));
    EXPECT_EQ(criterion_of(plan, "F_r").limit.upper, row.um("Fr_um"));
  }
}

TEST(Gost1643, ARangeHoldsItsUpperEdgeAndNotItsLower) {
  EXPECT_EQ(limit_of("F_r", "8-B", 50, 2.5_mm).upper, 45_um);  // d = 125
  EXPECT_EQ(limit_of("F_r", "8-B", 50, 2.5001_mm).upper, 63_um);
  EXPECT_EQ(limit_of("F_vW", "8-B", 50, 2.5_mm).upper, 28_um);
  EXPECT_EQ(limit_of("F_vW", "8-B", 50, 2.5001_mm).upper, 50_um);
  EXPECT_EQ(limit_of("F_r", "8-B", 20, 3.5_mm).upper, 45_um);
  EXPECT_EQ(limit_of("F_r", "8-B", 20, 3.51_mm).upper, 50_um);
  EXPECT_EQ(limit_of("E_Wms", "8-B", 40, 2_mm).upper, -111_um);  // d = 80
  EXPECT_EQ(limit_of("E_Wms", "8-B", 41, 2_mm).upper, -121_um);
}

TEST(Gost1643, BeginsAtModuleOne) {
  EXPECT_EQ(limit_of("F_r", "8-B", 30, 1_mm).upper, 45_um);
  EXPECT_THAT(problems_of(part_of({.teeth = 30, .module = 0.99_mm}, "8-B", {{.method = "runout"}})),
              HasSubstr("error accuracy.0: GOST 1643-81 covers modules from 1"));
}

TEST(Gost1643, AllowancesOfInternalTeethArePositive) {
  const Gear ring{.teeth = 40, .module = 2_mm, .internal = true};
  EXPECT_EQ(criterion_of(span_and_runout(ring, "8-B"), "E_Wms").limit, (Limit{111_um, 181_um}));
}

TEST(Gost1643, SetsNoSpanVariationInTheCoarseGrades) {
  const Plan plan = span_and_runout(pinion, "9-B");
  EXPECT_EQ(criterion_of(plan, "F_vW").limit, Limit{});
  EXPECT_FALSE(criterion_of(plan, "F_vW").limit_missing);
}

TEST(Gost1643, BeyondItsKnownTablesTheLimitIsMissingAndNotGuessed) {
  const auto part = part_of({.teeth = 200, .module = 10_mm}, "8-B", {{.method = "span"}});
  EXPECT_TRUE(criterion_of(plan_of(part), "F_vW").limit_missing);
  EXPECT_THAT(problems_of(part), HasSubstr("has no table value of F_vW"));
}

TEST(Gost1643, WarnsOfADisputedCell) {
  EXPECT_THAT(problems_of(part_of({.teeth = 100, .module = 3_mm}, "7-B", {{.method = "span"}})),
              HasSubstr("doubtful cell"));
}

TEST(GostDesignation, IsReadAsDrawingsWriteIt) {
  for (const auto* written : {"8-7-7-Ba GOST 1643-81", "8–7–7–Ва ГОСТ 1643—81",
                              " 8 - 7 - 7 Ba  gost 1643-81", "GOST 1643-81 8-7-7-Ba"}) {
    EXPECT_EQ(Accuracy::parse(written).name(), "GOST 1643-81 8-7-7-Ba") << written;
  }
  EXPECT_EQ(Accuracy::parse("7-Ca/V-128").name(), "GOST 1643-81 7-Ca/V-128");
}

TEST(GostDesignation, InPolishSaysWhoseTablesJudgeIt) {
  EXPECT_THAT(criterion_of(span_and_runout(pinion, "7-C PN-79/M-88522.01"), "F_r").source,
              testing::AllOf(HasSubstr("PN-79"), HasSubstr("GOST 1643-81")));
}

TEST(GostDesignation, IsHeldToTheStandardsRules) {
  for (const auto& [written, reason] : {std::pair{"9-6-6-B", "two grades finer"},
                                        {"6-8-8-B", "one coarser"},
                                        {"7-7-9-B", "contact grade 9"},
                                        {"9-D", "mating type D"},
                                        {"8-H", "mating type H"},
                                        {"13-A", "from 3 to 12"},
                                        {"8-K", "no mating type"},
                                        {"8-Bq", "no tolerance kind"},
                                        {"8", "cannot read"}}) {
    const char* const designation = written;
    EXPECT_THAT([&] { Accuracy::parse(designation); },
                ThrowsMessage<InputError>(HasSubstr(reason)));
  }
}

}  // namespace
}  // namespace gearqc::test
