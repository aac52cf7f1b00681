#include "gauges/gauges.hpp"

#include <chrono>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include <gmock/gmock.h>

#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"
#include "config/config.hpp"
#include "config/load.hpp"
#include "io/event_loop.hpp"
#include "phrases/say.hpp"
#include "simulator/virtual_port.hpp"
#include "station/command.hpp"
#include "station/effects.hpp"
#include "station/inputs.hpp"
#include "station/status.hpp"
#include "support/bench_config.hpp"
#include "support/run_until.hpp"
#include "support/scratch.hpp"
#include "support/text.hpp"

namespace gearqc::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

/// The micrometer and the indicator are on pseudo-terminals.
class WiredGauges : public testing::Test {
 protected:
  void SetUp() override { configure(bench_yaml); }

  void configure(std::string_view yaml) {
    loaded = config::load(folder.write("gearqc.yaml", yaml)).config;
    ASSERT_TRUE(loaded) << errors_in(yaml);
    gauges.configure(loaded->instruments_by_port());
    run_until(loop, [&] { return is_online["micrometer"] && is_online["indicator"]; });
  }

  /// Throws if the next input is of another kind.
  template <class Kind>
  Kind next() {
    run_until(loop, [&] { return !inputs.empty(); });
    Kind input = std::get<Kind>(inputs.front());
    inputs.pop_front();
    return input;
  }

  std::string next_failure() { return english(std::get<Reply>(next<Answer>().value).message); }

  std::string sent_to(const simulator::VirtualPort& port) {
    std::string bytes;
    run_until(loop, [&] { return !(bytes = port.read()).empty(); });
    return bytes;
  }

  Scratch folder;
  simulator::VirtualPort micrometer{folder.path() / "micrometer"};
  simulator::VirtualPort indicator{folder.path() / "indicator"};
  config::ConfigPtr loaded;
  Moment now{SteadyTime{1h}};
  std::deque<StationInput> inputs;
  std::map<std::string, bool> is_online;
  EventLoop loop;
  Gauges gauges{loop,
                [this] { return now; },
                {.on_input = [this](StationInput input) { inputs.push_back(std::move(input)); },
                 .on_status =
                     [this](const std::string& id, const InstrumentStatus& status) {
                       is_online[id] = status.state == InstrumentStatus::State::online;
                     },
                 .on_live = [](const Reading& /*reading*/) {}}};
};

TEST_F(WiredGauges, GiveAPressWithTheSettingsThatItWasReadUnder) {
  micrometer.write("01A+0023.046\r");
  const Reading reading = next<GaugeValue>().reading;
  EXPECT_EQ(reading.instrument, "micrometer");
  EXPECT_EQ(reading.value, 23.046_mm);
  ASSERT_TRUE(reading.setup);
  EXPECT_TRUE(reading.setup->holds_for(*loaded->find_instrument("micrometer")));
  configure(bench_with("port: micrometer", "port: micrometer, serial_number: S2"));
  EXPECT_FALSE(reading.setup->holds_for(*loaded->find_instrument("micrometer")));
}

TEST_F(WiredGauges, GiveAnAskedValueAsAnAnswerAndNotAlsoAsAPress) {
  gauges.carry_out(AskGauge{Ticket{5}, "micrometer", now.steady});
  EXPECT_EQ(sent_to(micrometer), "1\r");
  micrometer.write("01A+0023.046\r01A+0023.050\r");
  const auto answer = next<Answer>();
  EXPECT_EQ(answer.ticket, Ticket{5});
  EXPECT_EQ(std::get<Reading>(answer.value).value, 23.046_mm);
  EXPECT_EQ(next<GaugeValue>().reading.value, 23.050_mm);
}

TEST_F(WiredGauges, AnswerASilenceWithAFailure) {
  configure(bench_with("port: micrometer", "port: micrometer, timeout: 50 ms"));
  gauges.carry_out(AskGauge{Ticket{1}, "micrometer", now.steady});
  EXPECT_EQ(next<GaugeFault>().instrument, "micrometer");
  EXPECT_THAT(next_failure(), HasSubstr("no answer"));
}

TEST_F(WiredGauges, AreNotAskedForATriggerThatWaitedLongForTheDisk) {
  gauges.carry_out(AskGauge{Ticket{1}, "micrometer", now.steady - 2s});
  EXPECT_THAT(next_failure(), HasSubstr("the disk was slow"));
  gauges.carry_out(RecordTrace{Token{1}, loaded->auto_start, 1, now.steady - 2s});
  EXPECT_EQ(next<TraceFailed>().reason.code, "trigger-delayed");
}

TEST_F(WiredGauges, FailTheRequestsOfAChangedPortAndKeepTheOthers) {
  const std::string patient = bench_with("port: micrometer", "port: micrometer, timeout: 10 s");
  configure(patient);
  gauges.carry_out(AskGauge{Ticket{1}, "micrometer", now.steady});
  gauges.carry_out(AskGauge{Ticket{2}, "indicator", now.steady});
  configure(text::replace_all(patient, "port: indicator", "port: indicator, serial_number: S2"));
  EXPECT_EQ(next_failure(), "indicator: its port was closed");
  micrometer.write("01A+0023.046\r");
  EXPECT_EQ(std::get<Reading>(next<Answer>().value).value, 23.046_mm);
}

TEST_F(WiredGauges, NameTheGaugeThatHasZeroedItself) {
  configure(bench_with("opto-rs232", "starrett"));
  gauges.carry_out(ZeroGauge{Ticket{1}, "indicator"});
  EXPECT_EQ(sent_to(indicator), loaded->find_instrument("indicator")->zero_command());
  EXPECT_EQ(std::get<Answer::GaugeZeroed>(next<Answer>().value).instrument, "indicator");
}

}  // namespace
}  // namespace gearqc::test
