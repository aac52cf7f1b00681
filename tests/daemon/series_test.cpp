// A step's readings are one unbroken series: one gear, one gauge, one zero, and none missing.
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "phrases/say.hpp"
#include "protocols/decoded.hpp"
#include "record/event.hpp"
#include "record/reading.hpp"
#include "record/result.hpp"
#include "station/command.hpp"
#include "station/effects.hpp"
#include "station/gauge_memory.hpp"
#include "station/inputs.hpp"
#include "support/bench_config.hpp"
#include "support/operator.hpp"
#include "support/text.hpp"

namespace gearqc::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string spare_indicator() {
  return bench_with(
      "port: indicator,",
      "port: spare, serial_number: S2, calibration_due: 2020-01-01, uncertainty: 3 um,");
}

std::string capturing_indicator() {
  return bench_with("port: indicator,", "port: indicator, trigger: stream, capture: peak,");
}

TEST(Series, BeginsAgainWhenItsGaugeIsChangedAndNamesTheNewGauge) {
  Operator bench;
  bench.measure_spans();
  bench.press("indicator", "0.030");
  bench.reload(spare_indicator());
  EXPECT_THAT(bench.values(1), IsEmpty());
  EXPECT_EQ(bench.values(0).size(), 3U);
  EXPECT_EQ(bench.events(Event::Kind::reading_undone).size(), 1U);
  for (const auto* shown : {"0.070", "0.000", "0.010"}) {
    EXPECT_EQ(bench.status().warning.value().code, "step-restarted");
    bench.press("indicator", shown);
  }
  const ResultRecord record = bench.all<ResultRecord>().at(0);
  EXPECT_EQ(record.result.verdict, Verdict::fail);
  EXPECT_EQ(record.sources[1].gauge->serial_number, "S2");
  EXPECT_EQ(record.plan.steps[1].spec.uncertainty, 3_um);
  EXPECT_TRUE(record.has_an_overdue_gauge());
  EXPECT_FALSE(bench.status().warning);
}

TEST(Series, BeginsAgainWhenItsGaugeWasChangedWhileTheStationWasOff) {
  Operator before;
  before.press("indicator", "0.030");
  const Operator after{spare_indicator(), before.station.saved_state()};
  EXPECT_THAT(after.values(1), IsEmpty());
  EXPECT_EQ(after.events(Event::Kind::step_restarted).size(), 1U);
}

TEST(Series, TakesNoValueAndNoZeroThatTheOldGaugeSentDuringTheReload) {
  Operator bench;
  Reading old = reading_of("indicator", "0.030");
  old.setup = std::make_shared<GaugeSetup>(GaugeSetup::of(bench.bench().gauge("indicator")));
  bench.reload(spare_indicator());
  bench.give(GaugeValue{old});
  EXPECT_EQ(bench.all<ReadingRecord>().at(0).refusal.value().code, "reading-outdated");

  bench.command(command::Zero{"indicator"});
  bench.wait(1s);
  bench.give(GaugeValue{old});
  EXPECT_FALSE(bench.bench().memory_of("indicator").zero);
}

TEST(Series, GoesOnAfterAChangeThatLeavesTheGaugeTheSame) {
  Operator bench;
  bench.press("indicator", "0.030");
  bench.reload(bench_with("port: indicator,", "port: indicator, debounce: 1 s,"));
  EXPECT_THAT(bench.values(1), ElementsAre(30_um));
}

TEST(Series, IsNotReopenedUnderAnotherGaugeOrZero) {
  for (const bool changes_the_gauge : {false, true}) {
    Operator bench;
    bench.measure_gear();
    if (changes_the_gauge) {
      bench.reload(spare_indicator());
    } else {
      bench.command(command::Zero{"indicator"});
      bench.press("indicator", "-0.011");
    }
    EXPECT_EQ(bench.command(command::Undo{}).message.code, "undo-would-break-result");
    EXPECT_FALSE(bench.bench().is_measuring());
  }
}

TEST(Series, KeepsTheWarningOfLostReadingsUntilItsGearEnds) {
  Operator bench;
  bench.press("indicator", "0.000");
  bench.give(InputsLost{say("disk-too-slow"), 2});
  bench.press("indicator", "0.001");
  EXPECT_THAT(english(bench.status().refusal.value()), HasSubstr("2 readings were refused"));
  bench.command(command::Abort{});
  EXPECT_FALSE(bench.status().refusal);
}

TEST(Series, BeginsAgainWhenItsCounterIsReset) {
  Operator bench;
  bench.command(command::Zero{"indicator"});
  bench.press("indicator", "1.000");
  bench.press("indicator", "1.030");
  bench.give(GaugeLoss{"indicator", drivers::Decoded::Loss::zero});
  EXPECT_THAT(bench.values(1), IsEmpty());
  EXPECT_THAT(bench.press("indicator", "0.000"), HasSubstr("zero is not known"));
}

TEST(Series, RefusesAPeakThatBeganBeforeItsGearHoweverThatWasBegun) {
  const std::vector<std::function<void(Operator&)>> ways{
      [](Operator& bench) { bench.command(command::Start{"pinion"}); },
      [](Operator& bench) { bench.scan({{"serial", "A"}}); },
      [](Operator& bench) { bench.press("micrometer", "23.046"); }};
  for (const auto& begin : ways) {
    Operator bench{capturing_indicator()};
    begin(bench);
    const Reading peak = reading_of("indicator", "0.080");
    bench.give(GaugeValue{peak, GaugeValue::Cause::capture, Token{}});
    EXPECT_THAT(bench.values(1), IsEmpty());
    bench.give(
        GaugeValue{peak, GaugeValue::Cause::capture, bench.orders<ResetCapture>().back().token});
    EXPECT_THAT(bench.values(1), ElementsAre(80_um));
  }
}

TEST(Series, IsNotBegunByAPeakThatBeganOnTheGearBefore) {
  Operator bench{capturing_indicator()};
  const auto capture = [&](Token token, std::string_view shown) {
    bench.wait(3s);
    bench.give(GaugeValue{reading_of("indicator", shown), GaugeValue::Cause::capture, token});
  };
  bench.command(command::Start{"pinion"});
  Token token = bench.orders<ResetCapture>().back().token;
  for (const auto* shown : {"0.000", "0.020", "0.010"}) {
    capture(token, shown);
  }
  bench.measure_spans();
  ASSERT_EQ(bench.all<ResultRecord>().size(), 1U);
  capture(token, "0.080");
  EXPECT_FALSE(bench.bench().is_measuring());

  token = bench.orders<ResetCapture>().back().token;
  bench.scan({}, "no-such-part");
  capture(token, "0.080");
  EXPECT_FALSE(bench.bench().is_measuring());
}

TEST(Series, DoesNotCaptureAgainAToothThatWasTriggered) {
  Operator bench{capturing_indicator()};
  const Reading peak = reading_of("indicator", "0.080");
  bench.send({.command = command::Trigger{"indicator"},
              .streams = {{"indicator", {peak, bench.now.steady}}}});
  bench.give(GaugeValue{peak, GaugeValue::Cause::capture, Token{}});
  EXPECT_THAT(bench.values(1), ElementsAre(80_um));
}

TEST(Series, TakesATriggeredValueAsTheZeroThatIsAwaited) {
  Operator bench{bench_with("driver: opto-rs232,", "driver: mitutoyo-mux,")};
  bench.command(command::Zero{"indicator"});
  bench.give(Answer{bench.send({command::Trigger{}}), reading_of("indicator", "1.840")});
  EXPECT_EQ(bench.orders<AskGauge>().at(0).instrument, "indicator");
  EXPECT_EQ(bench.bench().memory_of("indicator").zero, 1.84_mm);
  EXPECT_FALSE(bench.bench().gear);
}

TEST(Series, GoesOnWaitingForItsZeroAfterARefusedPress) {
  Operator bench;
  bench.command(command::Zero{"indicator"});
  EXPECT_THAT(bench.press("indicator", "0.0724"), HasSubstr("no zero is set"));
  bench.press("indicator", "1.840");
  EXPECT_EQ(bench.bench().memory_of("indicator").zero, 1.84_mm);
}

TEST(Series, TakesNothingFromAGaugeThatIsZeroingItself) {
  Operator bench{bench_with("driver: opto-rs232,", "driver: starrett,")};
  const Ticket ticket = bench.send({command::Zero{"indicator"}});
  EXPECT_THAT(bench.press("indicator", "1.840"), HasSubstr("being zeroed"));
  bench.give(Answer{ticket, Answer::GaugeZeroed{"indicator"}});
  EXPECT_EQ(bench.press("indicator", "0.001"), "taken");
}

TEST(Series, DoesNotTakeAnAnswerThatWasAskedForAnotherGear) {
  Operator bench;
  const Ticket ticket = bench.send({command::Trigger{"micrometer"}});
  bench.scan({{"serial", "B"}});
  bench.give(Answer{ticket, reading_of("micrometer", "23.046")});
  EXPECT_EQ(bench.reply_to(ticket).message.code, "request-outdated");
  EXPECT_THAT(bench.values(0), IsEmpty());
}

TEST(Series, IsNotBegunByAPressWithinItsPause) {
  Operator bench{bench_with("method: runout,", "method: runout, pause: 2 s,")};
  bench.measure_spans();
  EXPECT_THAT(bench.press("indicator", "0.000", 1999ms), HasSubstr("\"pause\""));
  EXPECT_EQ(bench.press("indicator", "0.000", 300ms), "taken");
}

TEST(Series, IsRefusedFromAGaugeWhoseSavedZeroWasLost) {
  Operator bench;
  bench.give(Restarted{{{SetAside::Kind::gauge, "indicator", "damaged"}}});
  EXPECT_THAT(bench.press("indicator", "0.000"), HasSubstr("not known"));
  EXPECT_EQ(bench.press("micrometer", "23.046"), "taken");
  bench.command(command::Zero{"indicator", true});
  EXPECT_EQ(bench.press("indicator", "0.000"), "taken");
}

class TraceStep : public testing::Test {
 protected:
  static std::string yaml() {
    return text::replace_all(bench_with("method: runout", "method: helix"), "port: indicator,",
                             "port: indicator, trigger: stream,");
  }

  void SetUp() override { ASSERT_TRUE(bench.command(command::Trigger{"indicator"}).ok); }

  Operator bench{yaml()};
};

TEST_F(TraceStep, IsOneRecordAndIsUndoneWithOneEventForEachPoint) {
  bench.finish_trace({"0.000", "0.002", "0.004"});
  EXPECT_THAT(bench.values(1), ElementsAre(0_um, 2_um, 4_um));
  bench.command(command::Undo{});
  const Event undone = bench.events(Event::Kind::reading_undone).at(0);
  EXPECT_EQ(undone.count, 3U);
  EXPECT_EQ(undone.reading, bench.all<TraceRecord>().at(0).point(0).id);
  EXPECT_FALSE(bench.bench().gear);
}

TEST_F(TraceStep, IsRefusedWholeForOnePoint) {
  bench.finish_trace({"0.000", "0.002", "9.000"});
  EXPECT_THAT(english(bench.status().refusal.value()), HasSubstr("point 3 of a trace"));
  EXPECT_FALSE(bench.bench().gear);
}

TEST_F(TraceStep, IsDroppedByAReload) {
  bench.reload(yaml());
  bench.finish_trace({"0.000", "0.002", "0.004"});
  EXPECT_EQ(bench.status().refusal.value().code, "from-source");
  EXPECT_FALSE(bench.bench().gear);
}

TEST_F(TraceStep, IsReportedAsDroppedAfterARestart) {
  const Operator after{yaml(), bench.station.saved_state()};
  EXPECT_EQ(after.events(Event::Kind::reading_refused).at(0).phrase.code, "trace-dropped");
}

TEST_F(TraceStep, GoesOnWhenAnotherGaugeBeginsItsGear) {
  bench.measure_spans();
  bench.finish_trace({"0.000", "0.002", "0.004"});
  EXPECT_EQ(bench.all<ResultRecord>().size(), 1U);
}

}  // namespace
}  // namespace gearqc::test
