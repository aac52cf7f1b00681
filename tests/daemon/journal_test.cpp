#include "journal/journal.hpp"

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "codec/messages.hpp"
#include "codec/status.hpp"
#include "codec/stored_part.hpp"
#include "common/text_file.hpp"
#include "config/config.hpp"
#include "config/load.hpp"
#include "journal/format.hpp"
#include "journal/results.hpp"
#include "journal/sqlite.hpp"
#include "record/record.hpp"
#include "record/result.hpp"
#include "spc/history.hpp"
#include "spc/summary.hpp"
#include "station/command.hpp"
#include "station/inputs.hpp"
#include "station/inspection.hpp"
#include "support/bench_config.hpp"
#include "support/journalled.hpp"
#include "support/operator.hpp"
#include "support/parts.hpp"
#include "support/scratch.hpp"
#include "support/text.hpp"

namespace gearqc::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::string streamed_helix() {
  return text::replace_all(bench_with("method: runout", "method: helix"), "port: indicator,",
                           "port: indicator, trigger: stream,");
}

void measure_with_a_trace(Operator& bench) {
  bench.measure_spans();
  bench.command(command::Trigger{});
  bench.finish_trace({"0.000", "0.002", "0.005"});
}

std::int64_t count_rows(const Journalled& bench, const std::string& table) {
  return open_for_reading(bench.folder.path()).integer("SELECT count(*) FROM " + table);
}

TEST(Journal, NumbersMessagesWithoutGapsAcrossRestarts) {
  Journalled bench;
  bench.press("micrometer", "23.046");
  bench.press("indicator", "0.000");
  bench.reopen();
  bench.press("micrometer", "23.046");
  bench.commit();
  EXPECT_THAT(bench.read(1), ElementsAre(EndsWith(R"("seq":2,"topic_seq":1})"),
                                         EndsWith(R"("seq":3,"topic_seq":2})")));
}

TEST(Journal, GivesEachMessageAgainByteForByteEvenAfterTheStationIsRenamed) {
  Journalled bench{streamed_helix()};
  bench.command(command::Start{"pinion", {{"lot", "'); DROP TABLE records; --"}}});
  bench.press("micrometer", "31.900");
  measure_with_a_trace(bench);
  bench.command(command::Undo{});
  bench.reopen("another-name");
  ASSERT_GT(bench.sent.size(), 15U);
  for (auto first = bench.sent.begin(); first != bench.sent.end(); ++first) {
    EXPECT_EQ(bench.read(first - bench.sent.begin()), std::vector(first, bench.sent.end()));
  }
}

TEST(Journal, StoresATraceOnceAndKeepsItWhileAResultRefersToIt) {
  Journalled bench{streamed_helix()};
  measure_with_a_trace(bench);
  bench.wait(1h);
  bench.commit();
  EXPECT_EQ(count_rows(bench, "traces"), 1);
  const auto prune = [&](Journal::Prunable kind) {
    bench.journal->prune(kind, bench.now.wall, bench.now.wall);
    bench.journal->prune_traces();
  };
  bench.journal->move_cursor("mqtt", bench.journal->last_seq());
  prune(Journal::Prunable::readings);
  EXPECT_EQ(count_rows(bench, "records"), 1);
  EXPECT_THAT(JournalReader{bench.folder.path()}.find_result("last").record.series[1].values,
              ElementsAre(0_um, 2_um, 5_um));
  prune(Journal::Prunable::others);
  EXPECT_EQ(count_rows(bench, "traces"), 0);
}

TEST(Journal, PrunesOnlyBehindItsLowestCursorAndNeverInsideARecord) {
  Journalled bench{streamed_helix()};
  measure_with_a_trace(bench);
  bench.commit();
  bench.journal->move_cursor("mqtt", bench.journal->last_seq());
  bench.journal->move_cursor("slower", 5);  // The trace has the messages 4 to 6.
  bench.journal->prune(Journal::Prunable::readings, bench.now.wall + 1h, bench.now.wall + 1h);
  EXPECT_EQ(bench.read(0), std::vector(bench.sent.begin() + 3, bench.sent.end()));
}

TEST(Journal, KeepsTheGearThroughUndosAndParking) {
  Journalled bench;
  bench.command(command::Start{"pinion", {{"serial", "A"}}});
  bench.measure_gear();
  EXPECT_EQ(bench.reopen().gear->judgement, bench.bench().gear->judgement);

  bench.command(command::Undo{});
  bench.command(command::Undo{});
  bench.press("indicator", "0.007");
  const Inspection reopened = *bench.reopen().gear;
  EXPECT_FALSE(reopened.judgement);
  EXPECT_THAT(reopened.steps[1].values(), ElementsAre(0_um, 7_um));
  EXPECT_EQ(criterion_of(reopened.part->plan, "W_m").limit, (Limit{23.0104_mm, 23.0804_mm}));

  bench.command(command::Park{});
  EXPECT_EQ(bench.reopen().parked->at(0)->count_readings(), 5U);
  bench.command(command::Abort{"A"});
  EXPECT_TRUE(bench.reopen().parked->empty());
  EXPECT_EQ(count_rows(bench, "state WHERE owner GLOB 'gear/*'"), 0);
}

TEST(Journal, KeepsChartsThroughWithdrawalsAndResetsWithOneRowForEachGear) {
  Journalled bench{bench_with("auto_start:", "spc: {baseline: 5, window: 25}\nauto_start:")};
  const auto published = [&](const spc::History& charts) {
    return codec::encode_charts("", spc::summarise(*bench.bench().config->auto_start, charts));
  };
  for (int gear = 0; gear < 45; ++gear) {
    bench.measure_spans();
    for (const int um : {0, gear % 7, 10 + gear % 13}) {
      bench.press("indicator", text::fixed(um / 1000.0, 3));
    }
    if (gear % 9 == 2) {
      const ResultSummary found{bench.all<ResultRecord>().back().id};
      bench.give(Answer{bench.send({command::Withdraw{"last", "test"}}), found});
    } else if (gear == 30) {
      bench.command(command::SpcReset{"pinion", "F_r"});
    }
    ASSERT_EQ(published(bench.reopen().charts), published(bench.bench().charts)) << gear;
  }
  EXPECT_EQ(count_rows(bench, "state WHERE owner GLOB 'charts/*' AND piece = 'item'"), 5 + 25);
}

TEST(Journal, SetsAsideAGearThatItCannotReadUntilThatIsTold) {
  Journalled bench;
  bench.measure_spans();
  bench.commit();
  open_for_writing(bench.folder.path()).run("UPDATE state SET body = '{}' WHERE piece = 'part'");
  EXPECT_FALSE(bench.reopen().gear);
  const auto untold = bench.journal->untold_set_aside();
  ASSERT_EQ(untold.size(), 1U);
  EXPECT_EQ(untold[0].kind, SetAside::Kind::gear);
  bench.give(Restarted{untold});
  bench.commit();
  EXPECT_TRUE(bench.journal->untold_set_aside().empty());
}

TEST(StoredPart, IsTheSamePlanForEveryMethod) {
  const auto config = config::load(GEARQC_SOURCE_DIR "/config/every-check.yaml").config;
  std::set<std::string> methods;
  for (const config::PartPtr& part : config->parts) {
    const std::string stored = codec::encode_part(*part);
    const config::PartPtr restored = codec::decode_part(stored);
    EXPECT_EQ(codec::encode_part(*restored), stored);
    std::vector<Series> series;
    for (const StepPlan& step : part->plan.steps) {
      methods.insert(step.spec.method);
      Series& readings = series.emplace_back();
      for (std::size_t i = 0; i < step.readings; ++i) {
        const double wobble =
            step.unit == Unit::yes_no ? 1 : 0.001 * static_cast<double>(i * i % 7);
        readings.values.emplace_back(step.nominal.value_or(Length{}).mm() + wobble, step.unit);
      }
    }
    const auto message_on = [&](const Plan& plan, ResultRecord record) {
      record.result = evaluate(plan, series);
      return codec::encode_result({std::move(record)});
    };
    const ResultRecord draft = draft_result(*part, {}, series, {});
    EXPECT_EQ(message_on(restored->plan, draft), message_on(part->plan, draft));
  }
  EXPECT_EQ(methods.size(), method_names().size());
}

TEST(Journal, HasOneWriter) {
  const Journalled first;
  EXPECT_THAT([&] { Journal(first.folder.path(), "bench"); },
              ThrowsMessage<JournalError>(HasSubstr("already running")));
}

TEST(Journal, OfANewerFormatIsRefused) {
  const Scratch folder;
  open_for_writing(folder.path()).script("PRAGMA user_version = 999");
  EXPECT_THAT([&] { Journal(folder.path(), "bench"); },
              ThrowsMessage<JournalError>(HasSubstr("newer gearqc")));
}

TEST(Journal, ThatIsDamagedIsLeftAsItIs) {
  const Scratch folder;
  const std::string rubbish(5000, 'x');
  const auto file = folder.write("journal.db", rubbish);
  EXPECT_THROW(Journal(folder.path(), "bench"), JournalError);
  EXPECT_EQ(read_text_file(file, megabyte), rubbish);
}

}  // namespace
}  // namespace gearqc::test
