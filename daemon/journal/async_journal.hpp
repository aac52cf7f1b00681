#pragma once

#include <exception>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

#include "common/worker.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "journal/journal.hpp"

namespace gearqc {

template <class Value>
struct Outcome {
  Value value{};
  std::optional<std::string> error;
};

/// The journal on a thread of its own, so that a slow disk delays no port.
class AsyncJournal : Pinned {
 public:
  AsyncJournal(EventLoop& loop, Journal journal) : loop_{&loop}, journal_{std::move(journal)} {}

  /// Calls `work` with the journal after all that was asked for before it, and then `done` on the
  /// loop with the Outcome.
  template <class Work, class Done>
  void run(Work work, Done done) {
    worker_.post([this, work = std::move(work), done = std::move(done)]() mutable {
      Outcome<std::invoke_result_t<Work, Journal&>> outcome;
      try {
        outcome.value = work(journal_);
      } catch (const std::exception& error) {
        outcome.error = error.what();
      }
      loop_->post([done = std::move(done), outcome = std::move(outcome)]() mutable {
        done(std::move(outcome));
      });
    });
  }

 private:
  EventLoop* loop_;
  Journal journal_;
  Worker worker_;
};

}  // namespace gearqc
