#include "station/triggers.hpp"

#include <string>
#include <utility>

#include "phrases/say.hpp"
#include "station/admission.hpp"
#include "station/effects.hpp"
#include "station/readings.hpp"
#include "station/replies.hpp"
#include "station/series.hpp"

namespace gearqc {
namespace {

std::string gauge_to_trigger(const Bench& bench) {
  const auto place = bench.next_place();
  auto next = bench.gauge_awaiting_zero();
  if (!next && place) {
    next = place->source().instrument;
  }
  if (next) {
    const config::Instrument* const gauge = bench.config->find_instrument(*next);
    if (!gauge || !gauge->can_be_triggered()) {
      throw Refusal{say("cannot-be-triggered", {{"instrument", *next}})};
    }
    return *next;
  }
  if (bench.config->instruments.size() != 1) {
    throw Refusal{say("name-the-instrument")};
  }
  return bench.config->instruments.front().id;
}

Reply begin_trace(Turn& turn, const Bench::Place& place) {
  Bench& bench = turn.bench;
  const std::string& instrument = place.source().instrument;
  if (auto reason = check_may_begin(bench, place, turn.now)) {
    throw Refusal{std::move(*reason)};
  }
  if (!place.taken.empty()) {
    restart_step(turn, place.step, say("because-now-a-stream", {{"instrument", instrument}}));
  }
  if (bench.is_measuring()) {
    bench.last_activity = turn.now;
  }
  bench.alerts.tracing = instrument;
  bench.trace_token = issue_token(bench);
  turn.order(RecordTrace{bench.trace_token, place.part, place.step, turn.now.steady});
  return {true, say("recording-trace", {{"count", place.plan().readings},
                                        {"instruction", place.plan().instruction_phrase}})};
}

}  // namespace

std::optional<Reply> on_trigger(Turn& turn, const Request& request,
                                const command::Trigger& trigger) {
  const Bench& bench = turn.bench;
  require_no_trace(bench);
  const config::Instrument& gauge =
      bench.gauge(trigger.instrument ? *trigger.instrument : gauge_to_trigger(bench));
  const auto place = bench.place_for(gauge.id);
  if (gauge.trigger == config::Trigger::stream && place && place->plan().axis &&
      !bench.memory_of(gauge.id).awaits_zero) {
    return begin_trace(turn, *place);
  }
  if (const auto reading = fetch_value(turn, request, gauge)) {
    // Otherwise the probe's fall from this tooth would be captured as the next one.
    reset_capture(turn, gauge);
    return take_asked_reading(turn, *reading);
  }
  return reply_later;
}

std::optional<Reading> fetch_value(Turn& turn, const Request& request,
                                   const config::Instrument& gauge) {
  if (gauge.trigger == config::Trigger::stream) {
    const auto latest = request.streams.find(gauge.id);
    if (latest == request.streams.end() || turn.now.steady - latest->second.time > gauge.timeout) {
      throw Refusal{
          say("stream-is-silent", {{"instrument", gauge.id}, {"timeout", gauge.timeout}})};
    }
    return latest->second.reading;
  }
  if (!gauge.can_be_asked()) {
    throw Refusal{say("cannot-be-asked", {{"instrument", gauge.id}})};
  }
  turn.order(AskGauge{request.ticket, gauge.id, turn.now.steady});
  return std::nullopt;
}

void require_no_trace(const Bench& bench) {
  if (bench.alerts.tracing) {
    throw Refusal{say("trace-in-progress")};
  }
}

}  // namespace gearqc
