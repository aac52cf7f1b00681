#include "station/series.hpp"

#include <cstdint>
#include <utility>
#include <variant>
#include <vector>

#include "common/uuid.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "station/command.hpp"
#include "station/effects.hpp"
#include "station/gauge_memory.hpp"
#include "station/replies.hpp"

namespace gearqc {

std::optional<Phrase> check_series(const Bench& bench, std::size_t step) {
  const StepSeries& series = bench.gear->steps.at(step);
  if (series.is_closed) {
    return say("because-parked");
  }
  if (!series.source) {
    return std::nullopt;
  }
  const SeriesSource& source = *series.source;
  const std::string& id = source.gauge.id;
  const config::Instrument* const gauge = bench.config->find_instrument(id);
  if (!gauge || gauge->serial_number != source.gauge.serial_number ||
      !source.setup.holds_for(*gauge)) {
    return say("because-gauge-changed", {{"instrument", id}});
  }
  if (bench.memory_of(id).zero_count != source.zero_count) {
    return say("because-zeroed", {{"instrument", id}});
  }
  return std::nullopt;
}

void tell_undone(Turn& turn, const Take& take, const Phrase& phrase) {
  const Inspection& gear = *turn.bench.gear;
  const auto tell = [&](std::optional<Uuid> reading, std::size_t count) {
    turn.tell({.kind = Event::Kind::reading_undone,
               .phrase = phrase,
               .instrument = gear.instrument_of(take.step),
               .reading = reading,
               .inspection = gear.id,
               .count = count});
  };
  if (!take.was_published) {
    tell(std::nullopt, 1);
  } else if (take.point_ids.empty()) {
    tell(take.id, take.trace ? take.trace->values.size() : 1);
  }
  for (const Uuid& point : take.point_ids) {
    tell(point, 1);
  }
}

void restart_step(Turn& turn, std::size_t step, const Phrase& reason) {
  Bench& bench = turn.bench;
  Inspection& gear = *bench.gear;
  const StepSeries dropped = std::exchange(gear.steps.at(step), {});
  const Phrase phrase = say("step-restarted", {{"step", gear.part->plan.steps[step].spec.name},
                                               {"count", dropped.values().size()},
                                               {"reason", reason}});
  for (const Take& take : dropped.takes()) {
    tell_undone(turn, take, phrase);
  }
  // The gauge's cancel key must not reach back into an earlier step.
  bench.gauges[gear.instrument_of(step)].last_press = GaugeMemory::LastPress::not_taken;
  // An operator who missed the notice would go on at the wrong tooth.
  bench.alerts.warning = phrase;
  turn.warn({.kind = Event::Kind::step_restarted,
             .phrase = phrase,
             .instrument = gear.instrument_of(step),
             .inspection = gear.id});
}

void restart_broken_steps(Turn& turn) {
  const Bench& bench = turn.bench;
  for (std::size_t step = 0; bench.is_measuring() && step < bench.gear->steps.size(); ++step) {
    if (const auto reason =
            bench.gear->has_finished(step) ? std::nullopt : check_series(bench, step)) {
      restart_step(turn, step, *reason);
    }
  }
}

void drop_trace(Turn& turn, const Phrase& reason) {
  if (const auto instrument = std::exchange(turn.bench.alerts.tracing, std::nullopt)) {
    turn.order(StopTrace{});
    turn.warn({.kind = Event::Kind::reading_refused,
               .phrase = say("trace-dropped", {{"reason", reason}}),
               .source = *instrument,
               .instrument = instrument});
  }
}

void reset_capture(Turn& turn, const config::Instrument& gauge) {
  if (gauge.capture) {
    const Token token = turn.bench.capture_tokens[gauge.id] = issue_token(turn.bench);
    turn.order(ResetCapture{gauge.id, token});
  }
}

void reset_other_captures(Turn& turn, const std::string& instrument) {
  for (const config::Instrument& gauge : turn.bench.config->instruments) {
    if (gauge.id != instrument) {
      reset_capture(turn, gauge);
    }
  }
}

void void_samples(Turn& turn, const Phrase& reason) {
  drop_trace(turn, reason);
  for (const config::Instrument& gauge : turn.bench.config->instruments) {
    reset_capture(turn, gauge);
  }
  for (const PendingRequest& waiting : std::vector{turn.bench.pending}) {
    if (std::holds_alternative<command::Trigger>(waiting.request.command)) {
      finish_pending(turn, waiting.request.ticket, {false, say("request-outdated")});
    }
  }
}

Token issue_token(Bench& bench) {
  return bench.last_token = Token{static_cast<std::uint64_t>(bench.last_token) + 1};
}

}  // namespace gearqc
