#include "service/recorder.hpp"

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"
#include "config/config.hpp"
#include "io/event_loop.hpp"
#include "journal/async_journal.hpp"
#include "journal/format.hpp"
#include "journal/journal.hpp"
#include "journal/sqlite.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "record/record.hpp"
#include "station/bench.hpp"
#include "station/command.hpp"
#include "station/effects.hpp"
#include "station/inputs.hpp"
#include "station/station.hpp"
#include "support/bench_config.hpp"
#include "support/operator.hpp"
#include "support/run_until.hpp"
#include "support/scratch.hpp"
#include "support/text.hpp"
#include "support/wording.hpp"

namespace gearqc::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;

class Recording : public testing::Test {
 protected:
  static config::ConfigPtr config() {
    return load_yaml(text::replace_all(bench_with("opto-rs232", "starrett"), "instruments:\n",
                                       "instruments:\n"
                                       "  scanner: {driver: keyboard, port: s, role: scanner}\n"))
        .config;
  }

  /// Every write of a record fails while the disk is full.
  void set_disk_full(bool is_full) {
    sqlite::Database{journal_file(folder.path()), sqlite::Database::Access::read_write}.script(
        is_full ? "CREATE TRIGGER disk_full BEFORE INSERT ON records "
                  "BEGIN SELECT RAISE(FAIL, 'disk full'); END"
                : "DROP TRIGGER disk_full");
  }

  void press(std::string_view shown) {
    now.steady += 1s;
    recorder.submit(GaugeValue{reading_of("indicator", shown)});
  }

  void send(Command command, std::optional<std::string> device = std::nullopt) {
    recorder.request({.command = std::move(command), .device = std::move(device)},
                     [this](const Reply& reply) { replies.push_back(reply.ok); });
  }

  /// Returns when all inputs so far have been committed or refused.
  void settle() {
    bool is_settled = false;
    recorder.submit(Tick{}, [&] { is_settled = true; });
    run_until(loop, [&] { return is_settled; });
  }

  /// The inputs that `give` submits are lost behind a failed write.
  void lose(const std::function<void()>& give) {
    settle();
    set_disk_full(true);
    press("0.099");
    give();
    settle();
    set_disk_full(false);
    settle();
  }

  const Bench& bench() const { return recorder.station().bench(); }
  std::vector<Quantity> runout() const {
    const auto values = bench().gear.value().steps.at(1).values();
    return {values.begin(), values.end()};
  }

  Scratch folder;
  EventLoop loop;
  Moment now{SteadyTime{1h}, WallTime{500'000h}};
  std::vector<bool> replies;
  std::vector<Effect> effects;
  AsyncJournal journal{loop, Journal{folder.path(), "bench"}};
  Recorder recorder{loop,
                    journal,
                    [this] { return now; },
                    Station{config(), {}, now},
                    {[](std::span<const EntryPtr> /*entries*/) {},
                     [this](const Effect& effect) { effects.push_back(effect); }}};
};

TEST_F(Recording, ShowsAndDoesNothingBeforeItIsOnTheDisk) {
  press("0.001");
  send(command::Trigger{"indicator"});
  EXPECT_FALSE(bench().gear);
  EXPECT_THAT(effects, IsEmpty());
  settle();
  EXPECT_THAT(runout(), ElementsAre(1_um));
  EXPECT_EQ(std::get<AskGauge>(std::get<GaugeEffect>(effects.at(0))).instrument, "indicator");
}

TEST_F(Recording, RefusesWhatWaitedBehindAFailedWriteAndSaysHowMuch) {
  press("0.001");
  lose([&] {
    press("0.003");
    send(command::Undo{});
  });
  EXPECT_THAT(runout(), ElementsAre(1_um));
  EXPECT_THAT(replies, ElementsAre(false));
  EXPECT_EQ(recorder.tally().unrecorded, 2);
  EXPECT_THAT(english(bench().alerts.warning.value()), testing::StartsWith("2 readings"));
}

TEST_F(Recording, HoldsTheGearIfAnyLostBarcodeMayHaveBeenAnothers) {
  press("0.001");
  lose([&] { send(command::Scan{"pinion"}, "scanner"); });
  EXPECT_FALSE(bench().alerts.hold);

  lose([&] {
    send(command::Scan{.labels = {{"serial", "B"}}}, "scanner");
    send(command::Scan{"pinion"}, "scanner");
  });
  EXPECT_TRUE(bench().alerts.hold);

  send(command::Resume{});
  lose([&] { recorder.submit(GaugeFault{"scanner", "s", verbatim("garbled"), true}); });
  EXPECT_TRUE(bench().alerts.hold);
}

TEST_F(Recording, RestartsTheStepWhenAGaugeZeroesItselfAfterItsCommandWasRefused) {
  send(command::Zero{"indicator"});
  lose([] {});
  ASSERT_THAT(replies, ElementsAre(false));
  press("0.001");
  const Ticket ticket = std::get<ZeroGauge>(std::get<GaugeEffect>(effects.at(0))).ticket;
  lose([&] { recorder.submit(Answer{ticket, Answer::GaugeZeroed{"indicator"}}); });
  EXPECT_THAT(runout(), IsEmpty());
}

TEST_F(Recording, TellsNoCallerOfARefusalWhileASlowDiskMayStillTakeTheCommand) {
  send(command::Start{"pinion"});
  // The loop does not run, so the commit cannot end.
  while (!recorder.fault()) {
    recorder.submit(Tick{});
  }
  settle();
  EXPECT_TRUE(bench().is_measuring());
  EXPECT_THAT(replies, ElementsAre(true));
}

TEST_F(Recording, ClearsItsFaultByItselfWhenThereIsRoomAgain) {
  set_disk_full(true);
  press("0.001");
  run_until(loop, [&] { return recorder.fault().has_value(); });
  EXPECT_THAT(english(*recorder.fault()), testing::HasSubstr("disk full"));
  set_disk_full(false);
  run_until(loop, [&] { return !recorder.fault(); });
  EXPECT_EQ(recorder.tally().events.at(Event::Kind::reading_refused), 1);
}

TEST_F(Recording, DrainsEvenIfTheDiskIsFull) {
  set_disk_full(true);
  recorder.submit(Restarted{{{SetAside::Kind::gear}}});
  press("0.001");
  bool is_drained = false;
  recorder.drain([&] { is_drained = true; });
  run_until(loop, [&] { return is_drained; });
  EXPECT_EQ(recorder.tally().unrecorded, 1);
}

}  // namespace
}  // namespace gearqc::test
