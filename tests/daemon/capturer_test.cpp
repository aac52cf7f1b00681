#include "gauges/capturer.hpp"

#include <algorithm>
#include <chrono>
#include <iterator>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/units.hpp>

#include "config/instrument.hpp"
#include "gauges/trace_recorder.hpp"
#include "io/event_loop.hpp"
#include "station/inputs.hpp"
#include "support/parts.hpp"

namespace gearqc::test {
namespace {

using testing::ElementsAre;
using Kind = config::Capture::Kind;

/// The values, in µm, come 100 ms apart.
std::vector<double> captured_from(const config::Capture& rule, const std::vector<double>& stream) {
  Capturer capturer;
  SteadyTime now;
  std::vector<double> captured;
  for (const double um : stream) {
    now += std::chrono::milliseconds{100};
    if (const auto reading = capturer.feed(rule, {.value = Length::from_um(um)}, now)) {
      captured.push_back(reading->value.in(Unit::micrometre));
    }
  }
  return captured;
}

TEST(Capturer, TakesOnePeakForEachPassHoweverTheHandTrembles) {
  EXPECT_THAT(captured_from({Kind::peak},
                            {-500, -200, 10, -30, 14, 12, -300, -480, -470, -500, -90, 7, -200}),
              ElementsAre(14, 7));
}

TEST(Capturer, TakesNoPeakThatItDidNotSeeRise) {
  EXPECT_THAT(captured_from({Kind::peak}, {5, 0, -500}), ElementsAre());
  EXPECT_THAT(captured_from({Kind::valley}, {500, -3, 400}), ElementsAre(-3));
}

TEST(Capturer, TakesEachRestOnceAndEqualNeighboursTwice) {
  EXPECT_THAT(captured_from({Kind::settle}, {900, 900, 900, 900, 900, 900, 40, 11, 10, 10, 11, 10,
                                             10,  10,  10,  10,  10,  600, 10, 10, 10, 10, 10}),
              ElementsAre(10, 10));
}

TEST(Capturer, DoesNotTakeAProbeThatRestsOutsideItsWindow) {
  EXPECT_THAT(captured_from({.kind = Kind::settle, .window = {-200_um, 200_um}},
                            {0, 400, 400, 400, 400, 400, 400, 5, 5, 5, 5, 5}),
              ElementsAre(5));
}

TraceRecorder recorder_of_five_points() {
  return {pinion, plan_of(part_of(pinion, "", {{.method = "profile", .readings = 5}})).steps[0],
          true};
}

TEST(TraceRecorder, InterpolatesOntoItsGridAcrossTheEncodersZeroAndBackwards) {
  TraceRecorder recorder = recorder_of_five_points();
  for (const double degrees : {2.0, 1.4, 0.8, 1.1, 0.2, -0.7, -1.3, -2.4}) {
    recorder.on_value({.value = Length::from_um(10 * degrees)});
    recorder.on_position({degrees < 0 ? degrees + 360 : degrees, Unit::degree});
  }
  std::vector<Quantity> values;
  std::ranges::transform(recorder.points(), std::back_inserter(values), &Reading::value);
  EXPECT_THAT(values, ElementsAre(20_um, 10_um, 0_um, -10_um, -20_um));
}

TEST(TraceRecorder, MakesUpNoPointsWhenTheGearIsTurnedTooFast) {
  TraceRecorder recorder = recorder_of_five_points();
  recorder.on_value({});
  recorder.on_position(0_deg);
  EXPECT_THROW(recorder.on_position(3_deg), InputError);
}

}  // namespace
}  // namespace gearqc::test
