#pragma once

#include <chrono>
#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>

#include <gearqc/metrology/phrase.hpp>

#include "common/rate_limit.hpp"
#include "common/time.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "journal/async_journal.hpp"
#include "record/record.hpp"
#include "record/tally.hpp"
#include "station/command.hpp"
#include "station/effects.hpp"
#include "station/inputs.hpp"
#include "station/station.hpp"

namespace gearqc {

using Respond = std::function<void(const Reply&)>;

/// Commit, then publish. Inputs are tried on a copy of the station, and count only when the journal
/// has synced their records. Inputs that arrive meanwhile share the next commit.
class Recorder : Pinned {
 public:
  struct Handlers {
    /// Called after each commit with its entries, and after each failed commit with none.
    std::function<void(std::span<const EntryPtr>)> on_settled;
    /// Called after `on_settled`, for each effect that is not a reply.
    std::function<void(const Effect&)> on_effect;
  };

  Recorder(EventLoop& loop, AsyncJournal& journal, Clock clock, Station station, Handlers handlers);

  /// `on_settled` is called when the input has been committed or refused, before its effects.
  void submit(StationInput input, std::function<void()> on_settled = {});
  /// `respond` is called exactly once.
  void request(Request request, Respond respond);
  /// Calls `done` when no input is waiting any more.
  void drain(std::function<void()> done);

  /// The station as the journal has it.
  const Station& station() const { return station_; }
  const Tally& tally() const { return tally_; }
  /// Why readings are being refused, while they are.
  std::optional<Phrase> fault() const;

 private:
  struct Waiting {
    StationInput input;
    Moment time;
    std::function<void()> on_settled;
  };

  struct Caller {
    /// Only its id and its fingerprint are kept.
    Request request;
    Respond respond;
  };

  struct Batch;

  void commit_next();
  void on_committed(Batch& batch, std::span<const EntryPtr> entries);
  /// Refuses the inputs in `failed` and all that wait, since each was meant to follow the others.
  void refuse_all(const Phrase& cause, std::deque<Waiting> failed);
  void refuse_callers();
  void carry_out(const Effect& effect);
  void set_timer();

  AsyncJournal* journal_;
  Clock clock_;
  Station station_;
  Handlers handlers_;
  Tally tally_;
  std::deque<Waiting> waiting_;
  std::map<Ticket, Caller> callers_;
  Ticket last_ticket_{};
  /// The commit that is under way.
  std::shared_ptr<Batch> committing_;
  std::function<void()> on_drained_;
  /// What has been refused, and is not yet told in the journal.
  std::optional<InputsLost> lost_;
  std::size_t failures_ = 0;
  RateLimit fault_lines_{10, std::chrono::seconds{30}};
  Timer timer_;
};

}  // namespace gearqc
