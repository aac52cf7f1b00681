#include "station/gears.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

#include "common/labels.hpp"
#include "config/config.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "record/result.hpp"
#include "station/gauge_memory.hpp"
#include "station/series.hpp"

namespace gearqc {
namespace {

constexpr std::size_t max_parked_gears = 1000;

void clear_notices(Bench& bench) {
  bench.alerts.hold.reset();
  bench.alerts.warning.reset();
  bench.refusal.reset();
}

void remove_gear(Turn& turn, const Phrase& reason) {
  turn.bench.gear.reset();
  clear_notices(turn.bench);
  void_samples(turn, reason);
}

Phrase tell_aborted(Turn& turn, const Inspection& gear, std::optional<Phrase> reason) {
  Phrase phrase = std::move(reason).value_or(
      say("gear-aborted", {{"part", gear.part->id}, {"count", gear.count_readings()}}));
  turn.tell({.kind = Event::Kind::inspection_aborted, .phrase = phrase, .inspection = gear.id});
  return phrase;
}

void unpark(Bench& bench, const InspectionPtr& gear) {
  auto parked = std::make_shared<std::vector<InspectionPtr>>(*bench.parked);
  std::erase(*parked, gear);
  bench.parked = std::move(parked);
}

InspectionPtr find_parked(const Bench& bench, const command::Start& start) {
  const auto found = std::ranges::find_if(*bench.parked, [&](const InspectionPtr& gear) {
    return gear->part->id == start.part && gear->labels.serial() == start.labels.serial() &&
           gear->labels.lot() == start.labels.lot();
  });
  return found == bench.parked->end() ? nullptr : *found;
}

Reply take_up(Turn& turn, const InspectionPtr& parked, const Labels& labels) {
  Bench& bench = turn.bench;
  bench.gear = *parked;
  for (const auto& [key, value] : labels) {
    bench.gear->labels[key] = value;
  }
  unpark(bench, parked);
  restart_broken_steps(turn);
  const Phrase phrase =
      say("gear-resumed", {{"part", parked->part->id}, {"next", bench.next_action()}});
  turn.tell({.kind = Event::Kind::inspection_resumed, .phrase = phrase, .inspection = parked->id});
  return {true, phrase};
}

Reply abort_parked(Turn& turn, const std::string& serial) {
  std::vector<InspectionPtr> found;
  std::ranges::copy_if(*turn.bench.parked, std::back_inserter(found),
                       [&](const InspectionPtr& gear) { return gear->labels.serial() == serial; });
  if (found.empty()) {
    throw Refusal{say("not-parked", {{"serial", serial}})};
  }
  if (found.size() > 1) {
    throw Refusal{say("serial-is-ambiguous", {{"serial", serial}, {"count", found.size()}})};
  }
  unpark(turn.bench, found.front());
  return {true, tell_aborted(turn, *found.front(), std::nullopt)};
}

}  // namespace

Reply start_gear(Turn& turn, const command::Start& start) {
  Bench& bench = turn.bench;
  // A parked gear keeps its plan, so it can be finished even if its part has been removed.
  const InspectionPtr parked = find_parked(bench, start);
  config::PartPtr part = parked ? parked->part : bench.config->part(start.part);
  if (bench.is_measuring() && bench.gear->last_take()) {
    throw Refusal{say("half-measured", {{"part", bench.gear->part->id}})};
  }
  remove_gear(turn, say("because-another-gear"));
  bench.last_activity = turn.now;
  if (parked) {
    return take_up(turn, parked, start.labels);
  }
  bench.gear = Inspection::begin(std::move(part), start.labels, turn.now.wall);
  return {true, say("gear-started", {{"part", start.part}, {"next", bench.next_action()}})};
}

void auto_start_gear(Turn& turn, const std::string& instrument) {
  Bench& bench = turn.bench;
  bench.gear = Inspection::begin(bench.config->auto_start, {}, turn.now.wall);
  bench.gear->auto_started = true;
  // A trace or a trigger that is under way was meant for this gear. But a probe that has been
  // resting since before the gear must not give its first reading.
  reset_other_captures(turn, instrument);
}

void judge_gear(Turn& turn) {
  Bench& bench = turn.bench;
  Inspection& gear = *bench.gear;
  ResultRecord record = gear.judge(turn.now.wall);
  gear.judgement = {record.id, record.result.verdict};
  bench.last_result = last_result_of(gear);
  for (const StepSeries& step : gear.steps) {
    if (const Take* const last = step.empty() ? nullptr : &step.takes().back();
        last && last->decimals) {
      bench.gauges[gear.instrument_of(last->step)].usual_decimals = last->decimals;
    }
  }
  clear_notices(bench);
  std::vector<Event> alarms = bench.charts.add(record, *gear.part);
  turn.out.records.emplace_back(std::move(record));
  for (Event& alarm : alarms) {
    turn.tell(std::move(alarm));
  }
}

void end_idle_gear(Turn& turn) {
  if (turn.bench.is_measuring()) {
    if (turn.bench.gear->last_take()) {
      judge_gear(turn);
    }
    remove_gear(turn, say("because-gear-ended"));
  } else {
    // Whatever is under way is for the next gear.
    turn.bench.gear.reset();
    turn.bench.refusal.reset();
  }
}

Reply park_gear(Turn& turn) {
  Bench& bench = turn.bench;
  if (!bench.is_measuring()) {
    throw Refusal{say("no-gear")};
  }
  const auto serial = bench.gear->labels.serial();
  if (!serial) {
    throw Refusal{say("park-needs-serial")};
  }
  if (bench.parked->size() == max_parked_gears) {
    throw Refusal{say("too-many-parked", {{"count", max_parked_gears}})};
  }
  auto gear = std::make_shared<Inspection>(*bench.gear);
  for (StepSeries& step : gear->steps) {
    step.is_closed = !step.empty();
  }
  auto parked = std::make_shared<std::vector<InspectionPtr>>(*bench.parked);
  parked->push_back(gear);
  bench.parked = std::move(parked);
  const Phrase phrase = say("gear-parked", {{"part", gear->part->id}, {"serial", *serial}});
  turn.tell({.kind = Event::Kind::inspection_parked, .phrase = phrase, .inspection = gear->id});
  remove_gear(turn, say("because-parked"));
  return {true, phrase};
}

Reply on_abort(Turn& turn, const command::Abort& abort) {
  Bench& bench = turn.bench;
  if (abort.serial && !(bench.is_measuring() && bench.gear->labels.serial() == abort.serial)) {
    return abort_parked(turn, *abort.serial);
  }
  if (!bench.part_in_hand() && !bench.gauge_awaiting_zero()) {
    throw Refusal{say("no-gear")};
  }
  for (auto& [id, memory] : bench.gauges) {
    memory.awaits_zero = false;
    // An abort after a refusal is how the operator says that a change of decimals is intended.
    if (memory.last_press == GaugeMemory::LastPress::not_taken) {
      memory.usual_decimals.reset();
    }
  }
  if (bench.is_measuring()) {
    return {true, abort_gear(turn)};
  }
  clear_notices(bench);
  void_samples(turn, say("because-gear-ended"));
  return {true, say("nothing-to-abort")};
}

Phrase abort_gear(Turn& turn, std::optional<Phrase> reason) {
  Phrase phrase = tell_aborted(turn, *turn.bench.gear, std::move(reason));
  remove_gear(turn, say("because-gear-ended"));
  return phrase;
}

std::optional<LastResult> last_result_of(const Inspection& gear) {
  if (!gear.judgement) {
    return std::nullopt;
  }
  return LastResult{gear.judgement->result, gear.part->id, gear.labels.serial(),
                    gear.judgement->verdict};
}

}  // namespace gearqc
