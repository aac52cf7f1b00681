#include "service/recorder.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <utility>
#include <variant>
#include <vector>

#include "common/log.hpp"
#include "config/config.hpp"
#include "journal/journal.hpp"
#include "phrases/say.hpp"
#include "station/recovery.hpp"

namespace gearqc {
namespace {

constexpr std::size_t max_waiting_inputs = 50'000;
constexpr std::size_t max_inputs_in_a_commit = 256;
constexpr std::chrono::seconds write_retry_interval{1};

std::size_t count_readings(const StationInput& input) {
  if (const auto* const trace = std::get_if<TraceFinished>(&input)) {
    return trace->points.size();
  }
  if (const auto* const request = std::get_if<Request>(&input)) {
    return std::holds_alternative<command::Trigger>(request->command) ||
                   std::holds_alternative<command::Enter>(request->command)
               ? 1
               : 0;
  }
  if (const auto* const answer = std::get_if<Answer>(&input)) {
    return std::holds_alternative<Reading>(answer->value) ? 1 : 0;
  }
  return std::holds_alternative<GaugeValue>(input) ? 1 : 0;
}

/// These inputs tell of something that has happened, so refusing them would not take it back.
bool outlasts_a_failed_write(const StationInput& input) {
  const auto* const answer = std::get_if<Answer>(&input);
  return answer
             ? std::holds_alternative<Answer::GaugeZeroed>(answer->value)
             : std::holds_alternative<Restarted>(input) || std::holds_alternative<GaugeLoss>(input);
}

void note_lost_scan(InputsLost& lost, const command::Scan& scan) {
  if (!scan.error && !scan.part && !scan.labels.serial()) {
    return;  // It names no gear.
  }
  // A barcode of the gear in hand must not hide an earlier one of another gear.
  lost.scan = lost.scan.value_or(scan) == scan ? scan : command::Scan{.error = lost.cause};
}

void note_loss(InputsLost& lost, const StationInput& input, const config::Config& config) {
  lost.readings += count_readings(input);
  if (const auto* const request = std::get_if<Request>(&input); request && request->device) {
    lost.has_a_device_command = true;
    if (const auto* const scan = std::get_if<command::Scan>(&request->command)) {
      note_lost_scan(lost, *scan);
    }
  } else if (const auto* const fault = std::get_if<GaugeFault>(&input);
             fault && may_be_a_lost_barcode(config, *fault)) {
    note_lost_scan(lost, {.error = fault->reason});
  }
}

}  // namespace

/// The inputs of one commit, and what would follow from them.
struct Recorder::Batch {
  Station station;
  std::deque<Waiting> inputs;
  std::vector<Effect> effects;
  /// The failures and the lost readings that this commit tells of.
  std::size_t failures_told = 0;
  std::size_t readings_told = 0;
};

Recorder::Recorder(EventLoop& loop, AsyncJournal& journal, Clock clock, Station station,
                   Handlers handlers)
    : journal_{&journal},
      clock_{std::move(clock)},
      station_{std::move(station)},
      handlers_{std::move(handlers)},
      timer_{loop} {}

void Recorder::submit(StationInput input, std::function<void()> on_settled) {
  waiting_.push_back({std::move(input), clock_(), std::move(on_settled)});
  if (waiting_.size() > max_waiting_inputs) {
    refuse_all(say("disk-too-slow"), {});
  }
  commit_next();
}

void Recorder::request(Request request, Respond respond) {
  request.ticket = last_ticket_ = Ticket{static_cast<std::uint64_t>(last_ticket_) + 1};
  if (respond) {
    callers_[request.ticket] = {{.id = request.id, .fingerprint = request.fingerprint},
                                std::move(respond)};
  }
  submit(std::move(request));
}

void Recorder::drain(std::function<void()> done) {
  on_drained_ = std::move(done);
  commit_next();
}

std::optional<Phrase> Recorder::fault() const {
  if (!lost_) {
    return std::nullopt;
  }
  return say("refusing-readings", {{"cause", lost_->cause}, {"count", lost_->readings}});
}

void Recorder::commit_next() {
  if (committing_) {
    return;
  }
  if (waiting_.empty()) {
    if (on_drained_) {
      timer_.cancel();
      std::exchange(on_drained_, nullptr)();
    }
    return;
  }
  const auto batch =
      std::make_shared<Batch>(Batch{.station = station_, .failures_told = failures_});
  committing_ = batch;
  Decisions decisions;
  if (lost_) {
    // The loss is the first thing to be written, and writing it shows that the fault is over.
    batch->readings_told = lost_->readings;
    batch->station.apply(*lost_, waiting_.front().time, decisions);
  }
  for (; batch->inputs.size() < max_inputs_in_a_commit && !waiting_.empty(); waiting_.pop_front()) {
    const Waiting& next = batch->inputs.emplace_back(std::move(waiting_.front()));
    batch->station.apply(next.input, next.time, decisions);
  }
  batch->effects = std::move(decisions.effects);
  journal_->run(
      [records = std::move(decisions.records),
       state = batch->station.saved_state()](Journal& journal) mutable {
        return journal.commit(std::move(records), std::move(state));
      },
      [this, batch](const Outcome<std::vector<EntryPtr>>& outcome) {
        if (outcome.error) {
          batch->effects.clear();
          refuse_all(say("journal-not-writable", {{"detail", *outcome.error}}),
                     std::move(batch->inputs));
        } else {
          on_committed(*batch, outcome.value);
        }
        set_timer();
        committing_.reset();
        if (!outcome.error || on_drained_) {
          commit_next();
        }
      });
}

void Recorder::on_committed(Batch& batch, std::span<const EntryPtr> entries) {
  station_ = std::move(batch.station);
  if (batch.failures_told == failures_) {
    lost_.reset();
  } else {
    lost_->readings -= batch.readings_told;
  }
  for (const EntryPtr& entry : entries) {
    tally_.add(*entry);
  }
  handlers_.on_settled(entries);
  for (const Waiting& input : batch.inputs) {
    if (input.on_settled) {
      input.on_settled();
    }
  }
  for (const Effect& effect : batch.effects) {
    carry_out(effect);
  }
}

void Recorder::refuse_all(const Phrase& cause, std::deque<Waiting> failed) {
  std::ranges::move(std::exchange(waiting_, {}), std::back_inserter(failed));
  ++failures_;
  InputsLost& lost = lost_ ? *lost_ : lost_.emplace();
  lost.cause = cause;
  const std::size_t lost_before = lost.readings;
  for (Waiting& waiting : failed) {
    note_loss(lost, waiting.input, *station_.bench().config);
    if (outlasts_a_failed_write(waiting.input) && !on_drained_) {
      waiting_.push_back({waiting.input, waiting.time});
    }
  }
  tally_.unrecorded += static_cast<std::int64_t>(lost.readings - lost_before);
  if (fault_lines_.admits(clock_().steady)) {
    logging::error("{}", english(*fault()));
  }
  handlers_.on_settled({});
  for (const Waiting& waiting : failed) {
    if (waiting.on_settled) {
      waiting.on_settled();
    }
  }
  refuse_callers();
}

void Recorder::refuse_callers() {
  auto refused = std::exchange(callers_, {});
  // A slow commit may still succeed, and a caller who was told otherwise would act twice.
  for (const Effect& effect : committing_ ? std::span{committing_->effects} : std::span<Effect>{}) {
    if (const auto* const reply = std::get_if<SendReply>(&effect)) {
      callers_.insert(refused.extract(reply->ticket));
    }
  }
  for (const auto& [ticket, caller] : refused) {
    caller.respond(station_.earlier_reply(caller.request).value_or(Reply{false, *fault()}));
  }
}

void Recorder::carry_out(const Effect& effect) {
  if (const auto* const reply = std::get_if<SendReply>(&effect)) {
    if (const auto caller = callers_.extract(reply->ticket)) {
      caller.mapped().respond(reply->reply);
    }
  } else {
    handlers_.on_effect(effect);
  }
}

void Recorder::set_timer() {
  const auto tick = [this] { submit(Tick{}); };
  const SteadyTime now = clock_().steady;
  if (lost_) {
    timer_.start(write_retry_interval, tick);
  } else if (const auto deadline = station_.deadline(now)) {
    timer_.start(*deadline - now, tick);
  } else {
    timer_.cancel();
  }
}

}  // namespace gearqc
