#include "support/charts.hpp"

#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/fields.hpp"
#include "support/parts.hpp"
#include "support/traces.hpp"

namespace gearqc::test {
namespace {

/// Charts a gear from only those parts of its plan that a result message has.
std::vector<ResultChart> charts_for(std::vector<StepSpec> steps,
                                    const std::vector<Series>& series) {
  Plan plan = plan_of(part_of(pinion, "", std::move(steps)));
  const Result result = evaluate(plan, series);
  for (StepPlan& step : plan.steps) {
    step.method = find_method(step.spec.method);
    step.spec.limits.clear();
    step.criteria.clear();
    step.per_infeed.reset();
  }
  return charts_of(plan, series, result);
}

TEST(ResultCharts, ShowSizesAsDeviationsWithTheirLimitsAndMean) {
  // The nominal span is 23.1914 mm.
  const StepSpec span{.method = "span",
                      .readings = 3,
                      .sampled = true,
                      .zero = Zero::on_master,
                      .master = 23_mm,
                      .scale = -1,
                      .limits = {{"E_Wms", {-181_um, -111_um}}}};
  const auto charts = charts_for({span}, {series_in(Unit::millimetre, {-0.04, -0.05, -0.09})});
  ASSERT_EQ(charts.size(), 1);
  const auto& chart = std::get<SeriesChart>(charts[0]);
  EXPECT_TRUE(chart.is_from_nominal);
  EXPECT_EQ(chart.points, (Curve{{1, -151.4_um}, {2, -141.4_um}, {3, -101.4_um}}));
  EXPECT_EQ(chart.limits.symbol, "E_Wms");
  EXPECT_EQ(chart.limits.lower, -181_um);
  EXPECT_EQ(chart.mean, -131.4_um);
  EXPECT_FALSE(chart.marks_outliers) << "the limits bound the mean, which passes";
}

TEST(ResultCharts, LeaveOutUnfinishedStepsShortSeriesAndAnswers) {
  EXPECT_TRUE(
      charts_for(
          {{.method = "runout"}, {.method = "backlash"}, {.method = "attribute", .readings = 3}},
          {series_in(Unit::millimetre, {0, 0.01, 0.02}), series_in(Unit::millimetre, {0.1}),
           series_in(Unit::yes_no, {1, 1, 1})})
          .empty());
}

TEST(ResultCharts, ShowRunoutRoundTheGearWithItsPeak) {
  const auto charts = charts_for({{.method = "runout"}}, {round_a_turn(25, [](double angle) {
                                   return 12 * std::cos(angle - 0.2 * 2 * std::numbers::pi);
                                 })});
  const auto& chart = std::get<PolarChart>(charts.at(0));
  EXPECT_EQ(chart.eccentricity, 12_um);
  EXPECT_DOUBLE_EQ(chart.peak, 0.2);
  EXPECT_EQ(chart.values.at(5), 12_um);
}

TEST(ResultCharts, ShowSingleAndCumulativePitch) {
  std::vector positions(25, 0.0);
  positions[2] = 0.004;
  const auto charts = charts_for(
      {{.method = "pitch", .input = Input::positions, .limits = {{"f_pt", {.upper = 9_um}}}}},
      {series_in(Unit::millimetre, positions)});
  const auto& single = std::get<PitchChart>(charts.at(0));
  EXPECT_EQ(single.points.at(3), (std::pair{4.0, -4_um}));
  EXPECT_EQ(single.limits.lower, -9_um);
  const auto& cumulative = std::get<PitchChart>(charts.at(1));
  EXPECT_EQ(cumulative.kind, PitchChart::Kind::cumulative);
  EXPECT_EQ(cumulative.points.at(2), (std::pair{3.0, 4_um}));
}

TEST(ResultCharts, ShowAWholeTraceWithTheMeanLineOfItsRange) {
  const auto charts = charts_for({{.method = "helix", .readings = 21, .range = {2_mm, 18_mm}}},
                                 {along(21, [](double t) { return 10 * t; })});
  const auto& chart = std::get<TraceChart>(charts.at(0));
  EXPECT_EQ(chart.position_unit, Unit::millimetre);
  EXPECT_EQ(chart.points.back(), (std::pair{20.0, 10_um}));
  EXPECT_EQ(chart.mean_line, (Curve{{2, 1_um}, {18, 9_um}}));
  EXPECT_EQ(chart.evaluated.value().to, 18);
}

TEST(ResultCharts, PutRollLengthsOnTheAxisOfTheMeanLine) {
  Series trace = along(3, [](double t) { return 10 * t; });
  trace.positions = {5_mm, 10_mm, 15_mm};
  const auto charts = charts_for({{.method = "profile", .readings = 3}}, {trace});
  const auto& chart = std::get<TraceChart>(charts.at(0));
  // 15 mm on a base radius of 37.5 cos 20° = 35.2385 mm is 24.389°.
  EXPECT_NEAR(chart.points.back().first, 24.389, 0.001);
  EXPECT_EQ(chart.mean_line.back().first, chart.points.back().first);
}

TEST(ResultCharts, CompareTheThicknessByEachMethod) {
  const StepSpec chord{
      .method = "chordal", .readings = 2, .nominal = 4.7_mm, .limits = {{"E_cs", {-90_um, 0_um}}}};
  const auto charts = charts_for({{.method = "span", .readings = 3, .sampled = true}, chord},
                                 {series_in(Unit::millimetre, {23.1914, 23.1914, 23.0974}),
                                  series_in(Unit::millimetre, {4.65, 4.68})});
  const auto& chart = std::get<ThicknessChart>(charts.back());
  ASSERT_EQ(chart.columns.size(), 2);
  EXPECT_EQ(chart.columns[0].thinnest, -100_um);  // 94 µm of span, divided by cos 20°
  EXPECT_EQ(chart.columns[1].thickest, -20_um);
  EXPECT_EQ(chart.limits.lower, -90_um);
}

}  // namespace
}  // namespace gearqc::test
