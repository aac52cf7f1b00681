#include "gauges/sampler.hpp"

#include <chrono>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include <gtest/gtest.h>

#include <gearqc/metrology/units.hpp>

#include "config/config.hpp"
#include "io/event_loop.hpp"
#include "phrases/say.hpp"
#include "station/inputs.hpp"
#include "support/bench_config.hpp"
#include "support/operator.hpp"
#include "support/text.hpp"

namespace gearqc::test {
namespace {

using namespace std::chrono_literals;

/// The indicator captures peaks, and records a trace of three points.
class StreamSamples : public testing::Test {
 protected:
  /// Returns what follows from the last value. Nothing may follow from the others.
  std::optional<StationInput> feed(std::initializer_list<std::string_view> values,
                                   const std::string& gauge = "indicator") {
    std::optional<StationInput> input;
    for (const std::string_view shown : values) {
      EXPECT_FALSE(input) << "before " << shown;
      input = sampler.on_value(*loaded->find_instrument(gauge), reading_of(gauge, shown), now);
    }
    return input;
  }

  void begin_trace(Token token) { sampler.begin_trace({token, loaded->auto_start, 1}, now); }

  config::ConfigPtr loaded =
      load_yaml(text::replace_all(bench_with("method: runout", "method: helix"), "port: indicator,",
                                  "port: indicator, trigger: stream, capture: peak,"))
          .config;
  SteadyTime now{1h};
  Sampler sampler;
};

TEST_F(StreamSamples, ForgetsAHalfCapturedPeakAndGivesTheNextOneTheNewToken) {
  EXPECT_FALSE(feed({"-0.300", "0.080"}));
  sampler.reset_capture({"indicator", Token{7}});
  const auto peak = std::get<GaugeValue>(feed({"0.080", "-0.300", "0.020", "-0.300"}).value());
  EXPECT_EQ(peak.reading.value, 20_um);
  EXPECT_EQ(peak.token, Token{7});
}

TEST_F(StreamSamples, GivesATraceWholeAndCapturesNoPeakInIt) {
  feed({"-0.300", "0.080"});
  begin_trace(Token{3});
  EXPECT_FALSE(feed({"23.046"}, "micrometer"));
  const auto trace = std::get<TraceFinished>(feed({"-0.300", "0.200", "0.050"}).value());
  EXPECT_EQ(trace.token, Token{3});
  ASSERT_EQ(trace.points.size(), 3U);
  EXPECT_EQ(trace.points[1].value, 200_um);
  EXPECT_FALSE(feed({"-0.300"}));
}

TEST_F(StreamSamples, KeepsNoPointOfAStoppedTraceForTheNext) {
  begin_trace(Token{1});
  feed({"0.001", "0.002"});
  sampler.stop_trace();
  EXPECT_FALSE(feed({"0.003"}));
  begin_trace(Token{2});
  const auto trace = std::get<TraceFinished>(feed({"0.004", "0.005", "0.006"}).value());
  EXPECT_EQ(trace.points.front().value, 4_um);
}

TEST_F(StreamSamples, FailsATraceOnAFaultOfItsOwnGaugeOnly) {
  begin_trace(Token{1});
  feed({"0.001"});
  EXPECT_FALSE(sampler.on_interruption("micrometer", say("port-closed")));
  const auto input = sampler.on_interruption("indicator", say("port-closed"));
  EXPECT_EQ(std::get<TraceFailed>(input.value()).token, Token{1});
  EXPECT_FALSE(sampler.is_recording());
  EXPECT_FALSE(sampler.latest().contains("indicator"));
}

TEST_F(StreamSamples, FailsATraceAMinuteAfterItsLastPoint) {
  begin_trace(Token{1});
  now += 50s;
  feed({"0.001"});
  EXPECT_FALSE(sampler.on_time(now + 59s));
  EXPECT_EQ(std::get<TraceFailed>(sampler.on_time(now + 60s).value()).reason.code,
            "trace-timed-out");
}

}  // namespace
}  // namespace gearqc::test
