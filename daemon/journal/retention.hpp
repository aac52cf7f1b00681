#pragma once

#include <utility>

#include "common/time.hpp"
#include "config/config.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "journal/async_journal.hpp"

namespace gearqc {

/// Prunes old records that have been delivered. It takes a few at a time, so no commit waits long.
class Pruner : Pinned {
 public:
  Pruner(EventLoop& loop, AsyncJournal& journal, Clock clock)
      : journal_{&journal}, clock_{std::move(clock)}, timer_{loop} {}

  /// Prunes now, and then every hour.
  void keep_for(config::Retention retention);

 private:
  void prune();

  AsyncJournal* journal_;
  Clock clock_;
  config::Retention retention_;
  Timer timer_;
};

}  // namespace gearqc
