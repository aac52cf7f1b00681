#include <string_view>

#include <gmock/gmock.h>

#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "phrases/say.hpp"
#include "record/event.hpp"
#include "record/reading.hpp"
#include "record/result.hpp"
#include "station/command.hpp"
#include "station/inputs.hpp"
#include "support/bench_config.hpp"
#include "support/operator.hpp"
#include "support/parts.hpp"
#include "support/wording.hpp"

namespace gearqc::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

TEST(Station, JudgesAGearAndIsReadyForTheNext) {
  Operator bench;
  bench.measure_gear();
  bench.measure_gear();
  const auto judged = bench.all<ResultRecord>();
  ASSERT_EQ(judged.size(), 2U);
  EXPECT_EQ(judged[1].result.verdict, Verdict::pass);
  EXPECT_EQ(found_in(judged[1].result, "F_r").value, 31_um);
  EXPECT_NE(judged[0].inspection, judged[1].inspection);
}

TEST(Station, TakesTheGaugesInAnyOrder) {
  Operator bench;
  for (const auto* shown : {"0.000", "0.020", "0.010"}) {
    bench.press("indicator", shown);
    EXPECT_EQ(bench.press("micrometer", "23.046"), "taken");
  }
  EXPECT_EQ(bench.all<ResultRecord>().size(), 1U);
}

TEST(Station, RefusesASurplusReadingAndKeepsItFromTheNextGear) {
  Operator bench;
  bench.measure_spans();
  EXPECT_THAT(bench.press("micrometer", "23.000"), HasSubstr("surplus"));
  EXPECT_EQ(bench.all<Event>().at(0).reading, bench.all<ReadingRecord>().back().id);
  EXPECT_EQ(bench.bench().gear->count_readings(), 3U);
}

TEST(Station, TellsADoublePressByItsTimeAndNotByItsValue) {
  Operator bench;
  EXPECT_EQ(bench.press("micrometer", "23.046"), "taken");
  EXPECT_THAT(bench.press("micrometer", "23.047", 199ms), HasSubstr("\"debounce\""));
  EXPECT_THAT(bench.press("micrometer", "23.047", 199ms), HasSubstr("\"debounce\""));
  EXPECT_EQ(bench.press("indicator", "0.001", 0ms), "taken");
  EXPECT_EQ(bench.press("micrometer", "23.046", 200ms), "taken");
}

TEST(Station, AReadingWithinTheChangeoverBeginsNoGear) {
  Operator bench;
  bench.measure_gear();
  EXPECT_THAT(bench.press("indicator", "0.000", 1999ms), HasSubstr("\"changeover\""));
  EXPECT_FALSE(bench.bench().is_measuring());
  EXPECT_EQ(bench.press("micrometer", "23.046", 1ms), "taken");
}

TEST(Station, AGearLeftIdleEndsAsIncomplete) {
  Operator bench;
  bench.press("micrometer", "23.046");
  bench.wait(15min - 1ms);
  EXPECT_TRUE(bench.bench().is_measuring());
  bench.wait(1ms);
  EXPECT_EQ(bench.all<ResultRecord>().at(0).result.verdict, Verdict::incomplete);
  EXPECT_FALSE(bench.command(command::Undo{}).ok);
  bench.measure_gear();
  EXPECT_EQ(bench.all<ResultRecord>().at(1).result.verdict, Verdict::pass);
}

TEST(Station, AnIdleGearThatHasLostItsReadingsGetsNoResult) {
  Operator bench;
  bench.press("indicator", "0.001");
  bench.reload(bench_with("port: indicator,", "port: spare,"));
  bench.wait(15min);
  EXPECT_FALSE(bench.bench().gear);
  EXPECT_EQ(bench.all<ResultRecord>().size(), 0U);
}

TEST(Station, AnUndoAfterALongSleepReopensNoGear) {
  Operator bench;
  bench.measure_gear();
  bench.now.suspended += 72h;
  EXPECT_EQ(bench.command(command::Undo{}).message.code, "nothing-to-undo");
}

TEST(Station, AGearThatWasStartedByCommandWaitsForEver) {
  Operator bench;
  ASSERT_TRUE(bench.command(command::Start{"pinion"}).ok);
  bench.press("micrometer", "23.046");
  bench.wait(100h);
  EXPECT_TRUE(bench.bench().is_measuring());
}

TEST(Station, RefusesInchesByTheResolution) {
  Operator bench;
  EXPECT_THAT(bench.press("indicator", "0.0008"), HasSubstr("\"resolution\""));
  EXPECT_FALSE(bench.bench().is_measuring());
}

TEST(Station, WithoutAResolutionRefusesAChangeOfDecimals) {
  Operator bench{bench_with(", resolution: 0.001 mm", "")};
  EXPECT_THAT(bench.press("indicator", "0.00080"), HasSubstr("inches"));
  bench.press("indicator", "0.000");
  EXPECT_THAT(bench.press("indicator", "0.0008"), HasSubstr("inches"));
  bench.command(command::Abort{});
  bench.measure_gear();
  bench.measure_spans();
  EXPECT_THAT(bench.press("indicator", "0.0008"), HasSubstr("inches"));
}

TEST(Station, AnUndoAfterTheLastReadingWithdrawsTheResultAndReopensTheGear) {
  Operator bench;
  bench.measure_gear();
  bench.press("indicator", "0.000", 1s);  // refused, so the gear is still the last
  ASSERT_TRUE(bench.command(command::Undo{}).ok);
  const auto events = bench.all<Event>();
  EXPECT_EQ(events.at(1).kind, Event::Kind::result_withdrawn);
  EXPECT_EQ(events.at(1).result, bench.all<ResultRecord>()[0].id);
  EXPECT_EQ(events.at(2).kind, Event::Kind::reading_undone);

  EXPECT_EQ(bench.press("indicator", "-0.050", 300ms), "taken");
  const auto judged = bench.all<ResultRecord>();
  EXPECT_EQ(judged.at(1).result.verdict, Verdict::fail);
  EXPECT_EQ(judged[1].inspection, judged[0].inspection);
  EXPECT_NE(judged[1].id, judged[0].id);
}

TEST(Station, ACancelTakesBackThatGaugesLastPressOnly) {
  Operator bench;
  bench.press("micrometer", "23.040");
  bench.press("micrometer", "23.046");
  bench.press("indicator", "0.001");
  ASSERT_TRUE(bench.command(command::Cancel{"micrometer"}).ok);
  bench.press("micrometer", "31.900");  // refused, so there is nothing to take back
  ASSERT_TRUE(bench.command(command::Cancel{"micrometer"}).ok);
  EXPECT_THAT(bench.values(0), testing::ElementsAre(23.04_mm));
  EXPECT_EQ(bench.values(1).size(), 1U);
}

TEST(Station, AZeroIsNotMovedInTheMiddleOfAStep) {
  Operator bench;
  bench.press("indicator", "1.840");
  EXPECT_THAT(english(bench.command(command::Zero{"indicator"}).message),
              HasSubstr("middle of a step"));
}

TEST(Station, TheUsualDecimalsOutlastAStartAndABreakUntilARefusalIsAborted) {
  Operator bench{bench_with(", resolution: 0.001 mm", "")};
  bench.measure_gear();
  bench.wait(1h);
  bench.command(command::Abort{});
  bench.command(command::Start{"pinion"});
  EXPECT_THAT(bench.press("indicator", "0.0008"), HasSubstr("inches"));
  bench.command(command::Abort{});
  EXPECT_EQ(bench.press("indicator", "0.0008"), "taken");
}

void set_zero(Operator& bench, std::string_view shown) {
  bench.command(command::Zero{"indicator"});
  EXPECT_THAT(english(bench.status().next), HasSubstr("will be its zero"));
  bench.press("indicator", shown);
}

TEST(Station, AZeroIsNotAppliedToAnotherGaugeOfTheSameName) {
  Operator bench;
  set_zero(bench, "0.050");
  bench.reload(bench_with("port: indicator", "port: other"));
  EXPECT_THAT(bench.press("indicator", "0.050"), HasSubstr("gearqc zero indicator"));
  set_zero(bench, "0.070");
  EXPECT_EQ(bench.press("indicator", "0.070"), "taken");
}

TEST(Station, ACancelAfterAGarbledPressTakesNothingBack) {
  Operator bench;
  bench.press("micrometer", "23.046");
  bench.give(GaugeFault{
      .instrument = "micrometer", .reason = verbatim("garbled"), .may_be_a_lost_press = true});
  EXPECT_EQ(english(bench.status().refusal.value()), "micrometer: garbled");
  EXPECT_FALSE(bench.command(command::Cancel{"micrometer"}).ok);
  EXPECT_EQ(bench.values(0).size(), 1U);
}

TEST(Station, StartDoesNotThrowAwayAHalfMeasuredGear) {
  Operator bench;
  bench.press("micrometer", "23.046");
  EXPECT_THAT(english(bench.command(command::Start{"pinion"}).message),
              HasSubstr("abort it first"));
  EXPECT_TRUE(bench.command(command::Abort{}).ok);
  EXPECT_EQ(bench.all<Event>().at(0).kind, Event::Kind::inspection_aborted);
  EXPECT_TRUE(bench.all<ResultRecord>().empty());
  EXPECT_TRUE(bench.command(command::Start{"pinion"}).ok);
}

TEST(Station, WithNoGearPassesReadingsOnWithoutAnAlarm) {
  Operator bench{bench_with("auto_start: pinion", "")};
  EXPECT_THAT(bench.press("micrometer", "23.046"), HasSubstr("no gear"));
  EXPECT_TRUE(bench.all<Event>().empty());
}

TEST(Station, TypedValuesGoOnlyToManualStepsAndAreCheckedLikeAnyOther) {
  EXPECT_FALSE(Operator{}.command(command::Enter{"23.046"}).ok);
  Operator bench{bench_with("instrument: micrometer", "instrument: manual")};
  EXPECT_THAT(english(bench.command(command::Enter{"31.9"}).message), HasSubstr("over 4 teeth"));
  EXPECT_THAT(english(bench.command(command::Enter{"abc"}).message), HasSubstr("not a number"));
  EXPECT_TRUE(bench.command(command::Enter{"23,046"}).ok);
  EXPECT_EQ(bench.values(0).at(0), 23.046_mm);
}

}  // namespace
}  // namespace gearqc::test
