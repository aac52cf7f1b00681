#include "station/zeroing.hpp"

#include <algorithm>
#include <utility>
#include <variant>

#include <gearqc/metrology/units.hpp>

#include "phrases/say.hpp"
#include "record/event.hpp"
#include "station/admission.hpp"
#include "station/effects.hpp"
#include "station/gauge_memory.hpp"
#include "station/readings.hpp"
#include "station/replies.hpp"
#include "station/series.hpp"
#include "station/triggers.hpp"
#include "station/unit_guard.hpp"

namespace gearqc {
namespace {

/// Nothing that was measured before may be continued after this.
void count_new_zero(Turn& turn, const config::Instrument& gauge) {
  GaugeMemory& memory = turn.bench.gauges[gauge.id];
  ++memory.zero_count;
  memory.awaits_zero = false;
  memory.last_press = GaugeMemory::LastPress::not_taken;
  reset_capture(turn, gauge);
  if (turn.bench.alerts.tracing) {
    const auto place = turn.bench.place_for(*turn.bench.alerts.tracing);
    if (place->source().instrument == gauge.id || place->source().against == gauge.id) {
      drop_trace(turn, say("because-zeroed", {{"instrument", gauge.id}}));
    }
  }
  restart_broken_steps(turn);
}

Reply change_zero(Turn& turn, const config::Instrument& gauge, std::optional<Quantity> offset,
                  Phrase phrase) {
  GaugeMemory& memory = turn.bench.gauges[gauge.id];
  memory.zero = offset;
  memory.zeroed_on = offset ? GaugeSetup::of(gauge) : GaugeSetup{};
  memory.zero_is_unknown = false;
  turn.bench.refusal.reset();
  const Event event{.kind = Event::Kind::instrument_zeroed,
                    .phrase = std::move(phrase),
                    .source = gauge.id,
                    .instrument = gauge.id};
  turn.tell(event);
  count_new_zero(turn, gauge);
  return {true, headline(event)};
}

bool is_being_zeroed(const Bench& bench, const std::string& instrument) {
  return std::ranges::any_of(bench.pending, [&](const PendingRequest& pending) {
    const auto* const zero = std::get_if<command::Zero>(&pending.request.command);
    return zero != nullptr && zero->instrument == instrument;
  });
}

}  // namespace

std::optional<Reply> on_zero(Turn& turn, const Request& request, const command::Zero& zero) {
  Bench& bench = turn.bench;
  require_no_trace(bench);
  const config::Instrument& gauge = bench.gauge(zero.instrument);
  if (const auto place = bench.place_for(gauge.id); place && !place->taken.empty()) {
    throw Refusal{say("zero-in-mid-step", {{"instrument", gauge.id}})};
  }
  if (zero.clear) {
    return change_zero(turn, gauge, std::nullopt, say("zero-cleared"));
  }
  if (!gauge.zero_command().empty()) {
    // It is counted now, because the gauge may obey even if its answer is lost.
    count_new_zero(turn, gauge);
    turn.order(ZeroGauge{request.ticket, gauge.id});
    return reply_later;
  }
  if (gauge.trigger == config::Trigger::button) {
    bench.gauges[gauge.id].awaits_zero = true;
    return Reply{true, say("press-for-zero", {{"instrument", gauge.id}})};
  }
  if (const auto reading = fetch_value(turn, request, gauge)) {
    return set_zero(turn, *reading);
  }
  return reply_later;
}

Reply set_zero(Turn& turn, const Reading& reading) {
  const config::Instrument& gauge = turn.bench.gauge(reading.instrument);
  auto reason = check_setup(turn.bench, reading);
  reason = reason ? reason : check_resolution(gauge, reading);
  if (const Dimension shown = reading.value.dimension();
      shown != Dimension::length && shown != Dimension::angle) {
    reason = say("zero-has-wrong-unit", {{"unit", name_of(reading_unit(reading.value))}});
  }
  if (reason) {
    // A gauge that waits for its zero goes on waiting, so the master never becomes a tooth.
    refuse_reading(turn, reading, say("zero-not-set", {{"reason", *reason}}));
    return {.ok = false, .message = *turn.bench.refusal, .has_an_event = true};
  }
  return change_zero(turn, gauge, reading.value, say("zero-set", {{"value", reading.value}}));
}

Reply on_gauge_zeroed(Turn& turn, const std::string& instrument) {
  return change_zero(turn, turn.bench.gauge(instrument), std::nullopt, say("zero-sent"));
}

void on_zero_lost(Turn& turn, const config::Instrument& gauge) {
  const GaugeMemory before = turn.bench.memory_of(gauge.id);
  count_new_zero(turn, gauge);
  GaugeMemory& memory = turn.bench.gauges[gauge.id];
  memory.awaits_zero = before.awaits_zero;
  memory.zero_is_unknown = before.zero_is_unknown || before.zero;
}

std::optional<Phrase> check_zero(const Bench& bench, const config::Instrument& gauge) {
  const GaugeMemory& memory = bench.memory_of(gauge.id);
  if (is_being_zeroed(bench, gauge.id)) {
    return say("zero-in-progress");
  }
  if (memory.zero_is_unknown) {
    return say("zero-unknown", {{"instrument", gauge.id}});
  }
  if (memory.zero && !memory.zeroed_on.holds_for(gauge)) {
    return say("zero-outdated", {{"instrument", gauge.id}});
  }
  return std::nullopt;
}

}  // namespace gearqc
