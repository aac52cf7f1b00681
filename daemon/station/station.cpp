#include "station/station.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <iterator>
#include <utility>
#include <variant>

#include <gearqc/metrology/phrase.hpp>

#include "common/overloaded.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "station/gears.hpp"
#include "station/holds.hpp"
#include "station/inspection.hpp"
#include "station/readings.hpp"
#include "station/recovery.hpp"
#include "station/replies.hpp"
#include "station/requests.hpp"

namespace gearqc {
namespace {

/// A machine that wakes from sleep shows its hold within this time, even if nothing is pressed.
constexpr std::chrono::seconds sleep_check_interval{1};

std::optional<SteadyTime> idle_deadline(const Bench& bench) {
  if (bench.gear && (bench.gear->judgement || bench.gear->auto_started)) {
    return bench.last_activity.steady + bench.config->idle_timeout;
  }
  return std::nullopt;
}

bool has_been_idle(const Bench& bench, Moment now) {
  const auto due = idle_deadline(bench);
  // A sleep only holds a gear that is being measured, but it does end the time for an undo.
  const Duration asleep =
      bench.is_measuring() ? Duration{} : now.suspended - bench.last_activity.suspended;
  return due && now.steady + std::max(asleep, Duration{}) >= *due;
}

void dispatch(Turn& turn, const StationInput& input) {
  std::visit(Overloaded{[](Tick /*tick*/) {},
                        [&](const GaugeValue& value) { on_gauge_value(turn, value); },
                        [&](const TraceFinished& trace) { on_trace_finished(turn, trace); },
                        [&](const TraceFailed& failed) { on_trace_failed(turn, failed); },
                        [&](const GaugeFault& fault) { on_gauge_fault(turn, fault); },
                        [&](const GaugeLoss& loss) { on_gauge_loss(turn, loss); },
                        [&](const Request& request) { on_request(turn, request); },
                        [&](const Answer& answer) { on_answer(turn, answer); },
                        [&](const InputsLost& lost) { on_inputs_lost(turn, lost); },
                        [&](const Restarted& restart) { on_restart(turn, restart); }},
             input);
}

void refuse_input(Turn& turn, const StationInput& input, const Phrase& reason) {
  if (const auto* const request = std::get_if<Request>(&input)) {
    reply_to(turn, *request, {false, reason});
  } else if (const auto* const answer = std::get_if<Answer>(&input)) {
    on_answer(turn, {answer->ticket, Reply{false, reason}});
  } else if (const auto* const value = std::get_if<GaugeValue>(&input)) {
    refuse_reading(turn, value->reading, reason);
  } else if (const auto* const trace = std::get_if<TraceFinished>(&input)) {
    on_trace_failed(turn, {trace->token, reason});
  } else {
    turn.warn({.kind = Event::Kind::command_refused, .phrase = reason});
  }
}

}  // namespace

Station::Station(config::ConfigPtr config, SavedState saved, Moment now)
    : bench_{std::move(saved), std::move(config), now} {
  if (const auto& gear = bench_.gear) {
    // Only the time of day can tell how long the station was off.
    const Take* const last = gear->last_take();
    const Duration idle = std::clamp(now.wall - (last ? last->time : gear->started), Duration{},
                                     bench_.config->idle_timeout);
    bench_.last_activity = {now.steady - idle, now.wall - idle, now.suspended};
    if (last && gear->has_finished(last->step)) {
      bench_.last_step_ended = bench_.last_activity.steady;
    }
    bench_.last_result = last_result_of(*gear);
  }
}

/// If `rule` throws, all that it did is discarded, and `fallback` runs with the exception.
template <class Rule, class Fallback>
void Station::attempt(Moment now, Decisions& out, Rule rule, Fallback fallback) {
  Bench before = bench_;
  Turn turn{bench_, now};
  try {
    rule(turn);
  } catch (const std::exception& error) {
    bench_ = std::move(before);
    turn.out = {};
    fallback(turn, error);
  }
  std::ranges::move(turn.out.records, std::back_inserter(out.records));
  std::ranges::move(turn.out.effects, std::back_inserter(out.effects));
}

void Station::apply(const StationInput& input, Moment now, Decisions& out) {
  if (has_been_idle(bench_, now)) {
    attempt(now, out, end_idle_gear, [](Turn& turn, const std::exception& error) {
      abort_gear(turn, say("gear-cannot-be-judged",
                           {{"part", turn.bench.gear->part->id}, {"detail", error.what()}}));
    });
  }
  if (has_slept_in_mid_gear(bench_, now)) {
    Turn turn{bench_, now, std::move(out)};
    begin_hold(turn, {say("hold-after-sleep")});
    out = std::move(turn.out);
  }
  attempt(
      now, out, [&](Turn& turn) { dispatch(turn, input); },
      [&](Turn& turn, const std::exception& error) { refuse_input(turn, input, cause_of(error)); });
}

std::optional<SteadyTime> Station::deadline(SteadyTime now) const {
  const auto due = idle_deadline(bench_);
  return due && bench_.is_measuring() ? std::min(*due, now + sleep_check_interval) : due;
}

std::optional<Reply> Station::earlier_reply(const Request& request) const {
  return find_earlier_reply(bench_, request);
}

}  // namespace gearqc
