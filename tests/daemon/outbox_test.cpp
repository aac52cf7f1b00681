#include "delivery/outbox.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include "codec/messages.hpp"
#include "common/time.hpp"
#include "io/event_loop.hpp"
#include "journal/async_journal.hpp"
#include "journal/journal.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "record/record.hpp"
#include "support/run_until.hpp"
#include "support/scratch.hpp"

namespace gearqc::test {
namespace {

using testing::ElementsAre;

class Delivering : public testing::Test {
 protected:
  /// Waits for what `work` returns, and so for all that the journal was asked before.
  template <class Work>
  auto with_journal(Work work) {
    std::optional<std::invoke_result_t<Work, Journal&>> result;
    async_journal.run(work, [&](auto outcome) { result = std::move(outcome.value); });
    run_until(loop, [&] { return result.has_value(); });
    return *result;
  }

  /// Commits one record that stands for `count` messages.
  std::vector<EntryPtr> commit(std::size_t count) {
    return with_journal([count](Journal& journal) {
      return journal.commit({Event{.phrase = say("because-undone"), .count = count}}, {});
    });
  }

  void open(Outbox::Position position) {
    outbox.emplace(loop, async_journal, Outbox::Cursor{"mqtt", position, codec::message_of}, [] {});
  }

  std::vector<Seq> take(std::size_t count) {
    std::vector<Seq> taken;
    run_until(loop, [&] {
      for (std::optional<Message> next; taken.size() < count && (next = outbox->take());) {
        taken.push_back(next->seq);
      }
      return taken.size() == count;
    });
    return taken;
  }

  Seq saved_cursor() {
    return with_journal([](Journal& journal) { return journal.cursor("mqtt"); });
  }

  Scratch folder;
  EventLoop loop;
  AsyncJournal async_journal{loop, Journal{folder.path(), "bench"}};
  std::optional<Outbox> outbox;
};

TEST_F(Delivering, GivesABacklogOfSeveralPagesAndWhatFollowsItOnceAndInOrder) {
  commit(1);
  commit(2500);
  open({.delivered = 1, .last = 2501});
  std::vector<Seq> taken = take(1500);
  outbox->add(commit(2));
  std::ranges::copy(take(1002), std::back_inserter(taken));
  std::vector<Seq> expected(2502);
  std::iota(expected.begin(), expected.end(), 2);
  EXPECT_EQ(taken, expected);
  EXPECT_FALSE(outbox->take());
}

TEST_F(Delivering, MovesItsCursorOnlyOverAnUnbrokenRunOfAcknowledgements) {
  open({});
  outbox->add(commit(4));
  take(4);
  outbox->acknowledge(1);
  outbox->acknowledge(3);
  outbox->save_cursor();
  EXPECT_EQ(saved_cursor(), 1);
  EXPECT_EQ(outbox->backlog(), 3);
  outbox->rewind();
  EXPECT_THAT(take(3), ElementsAre(2, 3, 4));
}

TEST_F(Delivering, DropsAPageThatWasBeingReadWhenAResendBegan) {
  commit(6);
  open({.delivered = 4, .last = 6});
  ASSERT_FALSE(outbox->take());
  outbox->go_back_to(2);
  EXPECT_THAT(take(5), ElementsAre(2, 3, 4, 5, 6));
  EXPECT_EQ(saved_cursor(), 1);
}

TEST_F(Delivering, PassesOverWhatHasBeenPruned) {
  commit(3);
  with_journal([](Journal& journal) {
    const WallTime later{std::chrono::hours{1}};
    journal.move_cursor("mqtt", 3);
    return journal.prune(Journal::Prunable::others, later, later);
  });
  open({.delivered = 3, .last = 3});
  outbox->go_back_to(1);
  run_until(loop, [&] { return outbox->take() || outbox->backlog() == 0; });
  outbox->add(commit(1));
  EXPECT_THAT(take(1), ElementsAre(4));
}

}  // namespace
}  // namespace gearqc::test
