#include "service/service.hpp"

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <gearqc/metrology/result.hpp>

#include "common/time.hpp"
#include "config/load.hpp"
#include "io/event_loop.hpp"
#include "journal/results.hpp"
#include "record/record.hpp"
#include "simulator/virtual_port.hpp"
#include "socket/socket.hpp"
#include "support/bench_config.hpp"
#include "support/run_until.hpp"
#include "support/scratch.hpp"
#include "support/text.hpp"

namespace gearqc::test {
namespace {

using namespace std::chrono_literals;

/// The whole daemon in this process, with gauges on pseudo-terminals and a clock that stands still.
class RunningService : public testing::Test {
 protected:
  void SetUp() override {
    edit_file(bench_yaml);
    start();
  }

  void edit_file(std::string_view yaml) {
    file = folder.write("gearqc.yaml", text::concat("data_dir: data\n", yaml));
  }

  void start() {
    service.reset();
    loop.emplace();
    service.emplace(*loop, [this] { return now; }, file, config::load(file).config);
    wait_for_gauges();
  }

  void wait_for_gauges() {
    wait_for("/instruments/micrometer/state", "online");
    wait_for("/instruments/indicator/state", "online");
  }

  nlohmann::json send(const nlohmann::json& command) {
    std::string reply;
    Stream socket{*loop,
                  connect_for_commands(folder.path() / "data"),
                  {[&](std::string_view bytes) { reply += bytes; }, [](const std::string&) {}}};
    socket.write(command.dump() + "\n");
    run_until(*loop, [&] { return reply.ends_with('\n'); });
    return nlohmann::json::parse(reply);
  }

  nlohmann::json status(const std::string& path) {
    return send({{"command", "status"}}).flatten()[path];
  }

  void wait_for(const std::string& path, const nlohmann::json& value) {
    run_until(*loop, [&] { return status(path) == value; });
  }

  void press(const simulator::VirtualPort& port, std::string_view frame) {
    now = {now.steady + 3s, now.wall + 3s};
    const int taken = status("/counts/taken");
    port.write(frame);
    wait_for("/counts/taken", taken + 1);
  }

  void measure_spans() {
    for (const auto* frame : {"01A+0023.040\r", "01A+0023.046\r", "01A+0023.052\r"}) {
      press(micrometer, frame);
    }
  }

  std::vector<ResultSummary> results() const {
    return JournalReader{folder.path() / "data"}.list_results({});
  }

  Scratch folder;
  simulator::VirtualPort micrometer{folder.path() / "micrometer"};
  simulator::VirtualPort indicator{folder.path() / "indicator"};
  std::filesystem::path file;
  Moment now{SteadyTime{1h}, WallTime{500'000h}};
  std::optional<EventLoop> loop;
  std::optional<Service> service;
};

TEST_F(RunningService, FinishesAGearAcrossARestartAndWithdrawsItsResult) {
  measure_spans();
  press(indicator, "+000.000\r");
  start();
  press(indicator, "+000.020\r");
  press(indicator, "+000.090\r");
  ASSERT_EQ(results().size(), 1U);
  EXPECT_EQ(results()[0].verdict, Verdict::fail);
  EXPECT_EQ(results()[0].time, now.wall);

  const nlohmann::json withdraw{{"command", "withdraw"}, {"result", "last"}, {"reason", "a burr"}};
  EXPECT_EQ(send(withdraw).at("ok"), true);
  EXPECT_EQ(send(withdraw).at("ok"), false);
}

TEST_F(RunningService, BeginsAStepAgainWhenAReloadChangesItsGaugeAndNotWhenTheFileIsWrong) {
  press(indicator, "+000.030\r");
  edit_file(bench_with("port: indicator,", "prot: spare,"));
  EXPECT_EQ(send({{"command", "reload"}}).at("ok"), false);
  EXPECT_EQ(status("/inspection/steps/1/taken"), 1);

  const simulator::VirtualPort spare{folder.path() / "spare"};
  edit_file(bench_with("port: indicator,", "port: spare,"));
  EXPECT_EQ(send({{"command", "reload"}}).at("ok"), true);
  wait_for_gauges();
  EXPECT_FALSE(indicator.is_listened_to());
  press(spare, "+000.070\r");
  EXPECT_EQ(status("/inspection/steps/1/taken"), 1);
}

TEST_F(RunningService, EndsAnIdleGearByItsClockWithoutAnyInput) {
  press(micrometer, "01A+0023.046\r");
  now.steady += 15min;
  wait_for("/inspection/state", "ready");
  EXPECT_EQ(results().at(0).verdict, Verdict::incomplete);
}

}  // namespace
}  // namespace gearqc::test
