#include "station/readings.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "config/config.hpp"
#include "config/instrument.hpp"
#include "config/step.hpp"
#include "io/event_loop.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "record/reading.hpp"
#include "station/admission.hpp"
#include "station/gauge_memory.hpp"
#include "station/gears.hpp"
#include "station/inspection.hpp"
#include "station/series.hpp"
#include "station/zeroing.hpp"

namespace gearqc {
namespace {

ReadingRecord record_of(const Turn& turn, const Reading& reading) {
  return {.id = Uuid::random(),
          .time = turn.now.wall,
          .instrument = reading.instrument,
          .value = turn.bench.apply_zero_offset(reading.instrument, reading.value),
          .raw = reading.raw};
}

/// Each press renews the wait, so a button that is held down counts once.
bool is_double_press(Turn& turn, const config::Instrument& gauge) {
  const SteadyTime now = turn.now.steady;
  const auto [last, is_first] = turn.bench.last_presses.emplace(gauge.id, now);
  return now - std::exchange(last->second, now) < gauge.debounce && !is_first;
}

void note_source(const Bench& bench, const config::Step& step, StepSeries& series) {
  const config::Instrument* const gauge = bench.config->find_instrument(step.instrument);
  if (!gauge) {
    return;
  }
  const GaugeMemory& memory = bench.memory_of(gauge->id);
  SeriesSource source{.gauge = gauge->identity(),
                      .setup = GaugeSetup::of(*gauge),
                      .zero_count = memory.zero_count,
                      .zero = memory.zero,
                      .uncertainty = gauge->uncertainty};
  if (gauge->resolution) {
    source.resolution = Quantity{*gauge->resolution, gauge->unit};
  }
  if (const config::Instrument* const position = bench.config->find_instrument(step.against)) {
    source.position_gauge = position->identity();
  }
  if (!series.source || *series.source != source) {
    series.source = std::make_shared<SeriesSource>(std::move(source));
  }
}

/// Adds the take to the gear in hand, or begins a gear with it.
void add_take(Turn& turn, const config::Step& step, Take take) {
  Bench& bench = turn.bench;
  if (!bench.is_measuring()) {
    auto_start_gear(turn, step.instrument);
  }
  Inspection& gear = *bench.gear;
  const Take* const previous = gear.last_take();
  take.order = previous ? previous->order + 1 : 0;
  take.time = turn.now.wall;
  const std::size_t index = take.step;
  note_source(bench, step, gear.steps[index]);
  gear.steps[index].push_back(std::move(take));
  if (gear.has_finished(index)) {
    bench.last_step_ended = turn.now.steady;
  }
  bench.last_activity = turn.now;
  bench.gauges[step.instrument].last_press = GaugeMemory::LastPress::taken;
  bench.refusal.reset();
}

void judge_if_finished(Turn& turn, const std::string& instrument) {
  if (!turn.bench.gear->next_step()) {
    judge_gear(turn);
    // A probe that still rests on this gear must not begin the next one when it is lifted.
    reset_other_captures(turn, instrument);
  }
}

/// Returns whether the reading was taken. A part must be in hand.
bool offer_reading(Turn& turn, const Reading& reading) {
  const Bench& bench = turn.bench;
  ReadingRecord record = record_of(turn, reading);
  const auto place = bench.place_for(reading.instrument);
  auto reason = check_instrument(bench, reading.instrument, turn.now);
  reason = reason ? reason : check_setup(bench, reading);
  reason = reason ? reason : check_may_begin(bench, *place, turn.now);
  reason = reason ? reason : ValueCheck{bench, *place}.check(reading, record.value, place->taken);
  if (reason) {
    refuse_reading(turn, reading, *reason);
    return false;
  }
  const std::size_t index = place->taken.size() + 1;
  add_take(turn, place->source(),
           {.id = record.id,
            .step = place->step,
            .value = record.value,
            .decimals = bare_decimals(reading)});
  record.place = {bench.gear->id, place->plan().spec.name, index};
  turn.out.records.emplace_back(std::move(record));
  judge_if_finished(turn, reading.instrument);
  return true;
}

/// Returns null if a point is refused, which drops the whole trace.
TracePtr check_trace(Turn& turn, const std::vector<Reading>& points) {
  const Bench& bench = turn.bench;
  const std::string& instrument = points.front().instrument;
  const auto refuse_point = [&](std::size_t index, const Phrase& reason) {
    refuse_reading(turn, points[index],
                   say("trace-point-refused", {{"reason", reason}, {"point", index + 1}}));
    return nullptr;
  };
  if (const auto reason = check_instrument(bench, instrument, turn.now)) {
    return refuse_point(0, *reason);
  }
  ValueCheck values{bench, *bench.place_for(instrument)};
  auto trace = std::make_shared<TraceSeries>(TraceSeries{Uuid::random()});
  trace->values.reserve(points.size());
  for (const Reading& point : points) {
    const Quantity value = bench.apply_zero_offset(instrument, point.value);
    if (const auto reason = values.check(point, value, trace->values)) {
      return refuse_point(trace->values.size(), *reason);
    }
    trace->values.push_back(value);
  }
  return trace;
}

bool is_current_trace(const Bench& bench, Token token) {
  return bench.alerts.tracing && token == bench.trace_token;
}

bool is_current_capture(const Bench& bench, const GaugeValue& value) {
  const auto token = bench.capture_tokens.find(value.reading.instrument);
  return token == bench.capture_tokens.end() || token->second == value.token;
}

}  // namespace

void on_gauge_value(Turn& turn, const GaugeValue& value) {
  using Cause = GaugeValue::Cause;
  Bench& bench = turn.bench;
  const Reading& reading = value.reading;
  const std::string& id = reading.instrument;
  const config::Instrument& gauge = bench.gauge(id);
  const config::PartPtr part = bench.part_in_hand();
  if (value.cause == Cause::capture) {
    if (const auto place = bench.place_for(id); place && place->plan().axis) {
      return;  // A trace is recorded whole, and the probe's way to its start is not part of it.
    }
  }
  if (value.cause == Cause::capture && !is_current_capture(bench, value)) {
    refuse_reading(turn, reading, say("capture-outdated"));
  } else if (value.cause == Cause::press && is_double_press(turn, gauge)) {
    // To the operator the two presses were one, so a cancel still refers to the first.
    const auto first_press = bench.memory_of(id).last_press;
    refuse_reading(turn, reading, say("double-press", {{"debounce", gauge.debounce}}));
    bench.gauges[id].last_press = first_press;
  } else if (bench.memory_of(id).awaits_zero) {
    set_zero(turn, reading);
  } else if (!part) {
    pass_over_reading(turn, reading, say("no-gear"));
  } else if (value.cause == Cause::timer &&
             std::ranges::count(part->steps, id, &config::Step::instrument) == 0) {
    pass_over_reading(turn, reading, say("gauge-not-used"));
  } else {
    offer_reading(turn, reading);
  }
}

void on_trace_finished(Turn& turn, const TraceFinished& trace) {
  Bench& bench = turn.bench;
  if (!is_current_trace(bench, trace.token)) {
    return;  // The operator was told when the trace was dropped.
  }
  const std::string instrument = *std::exchange(bench.alerts.tracing, std::nullopt);
  const TracePtr series = check_trace(turn, trace.points);
  if (!series) {
    return;
  }
  const Bench::Place place = *bench.place_for(instrument);
  const bool is_published = !bench.config->mqtt || bench.config->mqtt->trace_readings;
  add_take(turn, place.source(),
           {.id = series->id,
            .step = place.step,
            .trace = series,
            .decimals = bare_decimals(trace.points.back()),
            .was_published = is_published});
  if (is_published) {
    TraceRecord record{series, turn.now.wall, instrument, bench.gear->id, place.plan().spec.name};
    record.raw.reserve(trace.points.size());
    std::ranges::transform(trace.points, std::back_inserter(record.raw), &Reading::raw);
    turn.out.records.emplace_back(std::move(record));
  }
  // The probe's way back from the end of the trace is not a reading of the next step.
  reset_capture(turn, bench.gauge(instrument));
  judge_if_finished(turn, instrument);
}

void on_trace_failed(Turn& turn, const TraceFailed& failed) {
  if (is_current_trace(turn.bench, failed.token)) {
    drop_trace(turn, failed.reason);
  }
}

Reply take_asked_reading(Turn& turn, const Reading& reading) {
  const Bench& bench = turn.bench;
  if (bench.memory_of(reading.instrument).awaits_zero) {
    return set_zero(turn, reading);
  }
  const Quantity value = bench.apply_zero_offset(reading.instrument, reading.value);
  if (!bench.part_in_hand()) {
    pass_over_reading(turn, reading, say("no-gear"));
    return {true, say("reading-without-gear", {{"value", value}})};
  }
  if (!offer_reading(turn, reading)) {
    return {.ok = false, .message = *bench.refusal, .has_an_event = true};
  }
  if (bench.is_measuring()) {
    return {true, say("reading-taken", {{"value", value}, {"next", bench.next_action()}})};
  }
  return {true, say("last-reading-taken",
                    {{"value", value}, {"verdict", name_of(bench.last_result->verdict)}})};
}

Reply enter_value(Turn& turn, const command::Enter& typed) {
  const auto place = turn.bench.place_for(config::manual);
  if (!place) {
    throw Refusal{turn.bench.part_in_hand() ? say("no-manual-step") : say("start-a-gear-first")};
  }
  const Quantity value = Quantity::parse(typed.value, place->plan().unit);
  return take_asked_reading(turn, {.instrument = std::string{config::manual},
                                   .value = value,
                                   .unit = reading_unit(value),
                                   .raw = typed.value});
}

Uuid pass_over_reading(Turn& turn, const Reading& reading, const Phrase& reason) {
  ReadingRecord record = record_of(turn, reading);
  const Uuid id = record.id;
  record.refusal = reason;
  turn.bench.gauges[reading.instrument].last_press = GaugeMemory::LastPress::not_taken;
  turn.out.records.emplace_back(std::move(record));
  return id;
}

void refuse_reading(Turn& turn, const Reading& reading, const Phrase& reason) {
  const Uuid id = pass_over_reading(turn, reading, reason);
  turn.warn({.kind = Event::Kind::reading_refused,
             .phrase = reason,
             .source = reading.instrument,
             .value = turn.bench.apply_zero_offset(reading.instrument, reading.value),
             .instrument = reading.instrument,
             .reading = id,
             .inspection = turn.bench.inspection_id()});
}

}  // namespace gearqc
