// The station's rules for readings and for time. Its commands and zeros have files of their own.
#include "inspection/station.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "inspection/unit_guard.hpp"
#include "support/reading_text.hpp"

namespace gearqc {
namespace {

using LastPress = GaugeMemory::LastPress;

bool uses(const config::Part& part, const std::string& instrument) {
  return std::ranges::count(part.instruments, instrument) > 0;
}

std::string why_no_step_takes(const Inspection& gear, const std::string& instrument) {
  const std::string cause = uses(*gear.part, instrument)
                                ? "this gauge's steps are finished, so the reading is surplus"
                                : fmt::format("no step of {} uses this gauge", gear.part->id);
  const auto next = gear.next_step();
  return next ? fmt::format("{}; next, with {}: {}", cause, gear.part->instruments[*next],
                            gear.instruction_for(*next))
              : cause;
}

ReadingSeen seen_as(const Reading& reading, WallTime time) {
  return {
      .time = time, .instrument = reading.instrument, .value = reading.value, .raw = reading.raw};
}

}  // namespace

void Station::resume(Memory memory, Moment now) {
  gear_ = std::move(memory.gear);
  gauges_ = std::move(memory.gauges);
  replies_ = std::move(memory.replies);
  charts_ = std::move(memory.charts);
  if (!gear_) {
    return;
  }
  const WallTime last = gear_->readings().empty() ? gear_->started : gear_->readings().back().time;
  // Only the time of day can tell how long the station was off.
  last_activity_ = now.steady - std::clamp(now.wall - last, Duration{}, config_->idle_timeout);
  if (gear_->result) {
    last_result_ = {*gear_->result, gear_->part->id, gear_->labels.serial,
                    evaluate(gear_->part->plan, gear_->series()).verdict};
  }
}

void Station::on_reading(const Reading& reading, Moment now, Happenings& out) {
  on_time(now, out);
  const config::Instrument* const gauge = config_->find_instrument(reading.instrument);
  const LastPress before = memory_of(reading.instrument).last_press;
  if (gauge && reading.cause == Reading::Cause::press && is_double_press(*gauge, now.steady)) {
    offer({&reading, 1},
          fmt::format(R"(a second press within "debounce" ({}))", to_text(gauge->debounce)), now,
          out);
    gauges_[reading.instrument].last_press = before;  // to the operator the two were one press
  } else if (memory_of(reading.instrument).awaits_zero) {
    refusal_.reset();
    const Reply reply = on_command(
        {.verb = Command::Verb::zero, .argument = reading.instrument, .readings = {reading}}, now,
        out);
    if (!reply.ok) {
      refuse(reading, reply.message, now.wall, out);
    }
  } else {
    offer({&reading, 1}, why_not_now(reading.instrument, now), now, out);
  }
}

void Station::on_event(const Event& event, Happenings& out) {
  if (event.kind != Event::Kind::instrument_fault) {
    refusal_ = event.detail;
  }
  for (const auto& gauge : config_->instruments) {
    if (event.may_be_a_lost_press && gauge.trigger == config::Trigger::button &&
        event.instrument.value_or(gauge.id) == gauge.id) {
      gauges_[gauge.id].last_press = LastPress::unknown;
      refusal_ = event.detail;
    }
  }
  out.emplace_back(event);
}

const GaugeMemory& Station::memory_of(const std::string& instrument) const {
  static const GaugeMemory blank;
  const auto found = gauges_.find(instrument);
  return found == gauges_.end() ? blank : found->second;
}

/// Each press renews the wait, so that a button held down counts once.
bool Station::is_double_press(const config::Instrument& gauge, SteadyTime now) {
  const auto [last, is_first] = last_press_.emplace(gauge.id, now);
  return now - std::exchange(last->second, now) < gauge.debounce && !is_first;
}

Station::Refusal Station::why_not_now(const std::string& instrument, Moment now) const {
  if (const auto* const gauge = config_->find_instrument(instrument);
      gauge && gauge->refused_when_overdue && gauge->is_overdue(now.wall)) {
    return fmt::format(R"(the gauge's "calibration_due" was {}, and "overdue" is refuse)",
                       to_text(*gauge->calibration_due));
  }
  if (gear_ && gear_->result && config_->auto_start &&
      now.steady - last_activity_ < config_->changeover) {
    return fmt::format(
        R"(it came within "changeover" ({}) of the last gear, so it does not begin the next)",
        to_text(config_->changeover));
  }
  return std::nullopt;
}

Station::Refusal Station::why_not_for(const Inspection& gear, const Reading& reading) const {
  const auto step = gear.step_for(reading.instrument);
  if (!step) {
    return why_no_step_takes(gear, reading.instrument);
  }
  const Plan& plan = gear.part->plan;
  const config::Instrument* const gauge = config_->find_instrument(reading.instrument);
  if (auto reason = gauge ? why_not_of_resolution(*gauge, reading) : std::nullopt) {
    return reason;
  }
  if (auto reason = gauge ? why_zero_is_stale(*gauge) : std::nullopt) {
    return reason;
  }
  if (gauge && is_relative(plan.steps[*step])) {
    if (auto reason = why_unit_is_doubtful(*gauge, reading, usual_decimals(gear, gauge->id))) {
      return reason;
    }
  }
  return why_implausible(plan.gear, plan.steps[*step], gear.series()[*step].values, reading.value);
}

std::optional<int> Station::usual_decimals(const Inspection& gear,
                                           const std::string& instrument) const {
  const Taken* const earlier = gear.last_by(instrument);
  return earlier ? earlier->decimals : memory_of(instrument).usual_decimals;
}

Station::Refusal Station::offer(std::span<const Reading> shown, Refusal refusal, Moment now,
                                Happenings& out) {
  // Tried on a copy, so that a refused reading begins no gear and leaves the last open to an undo.
  auto gear = gear_to_measure(now.wall);
  const Reading& first = shown.front();
  if (!gear || (first.cause == Reading::Cause::timer && !uses(*gear->part, first.instrument))) {
    ReadingSeen seen = seen_as(less_its_zero(first), now.wall);
    seen.refusal = gear ? "no step uses this gauge" : "no gear is being inspected";
    gauges_[first.instrument].last_press = LastPress::not_taken;
    out.emplace_back(seen);
    return seen.refusal;
  }
  Happenings taken;
  for (const Reading& one : shown) {
    const Reading reading = less_its_zero(one);
    if (refusal = refusal ? refusal : why_not_for(*gear, reading); refusal) {
      refuse(reading,
             shown.size() == 1 ? *refusal
                               : fmt::format("{} (point {} of a trace, which is dropped)", *refusal,
                                             taken.size() + 1),
             now.wall, out);
      return refusal_;
    }
    ReadingSeen seen = seen_as(reading, now.wall);
    const std::size_t step = *gear->step_for(reading.instrument);
    gear->add({seen.id, now.wall, step, reading.value,
               reading.unit ? std::nullopt : std::optional{reading.number.decimals},
               !taken.empty()});
    seen.place = {gear->id, gear->part->plan.steps[step].spec.name, gear->taken_by(step)};
    taken.emplace_back(std::move(seen));
  }
  std::ranges::move(taken, std::back_inserter(out));
  gear_ = std::move(gear);
  last_activity_ = now.steady;
  gauges_[first.instrument].last_press = LastPress::taken;
  refusal_.reset();
  if (!gear_->next_step()) {
    judge(now, out);
  }
  return std::nullopt;
}

void Station::refuse(const Reading& reading, const std::string& reason, WallTime now,
                     Happenings& out) {
  ReadingSeen seen = seen_as(reading, now);
  seen.refusal = reason;
  refusal_ =
      fmt::format("{}: {} refused: {}", reading.instrument, reading_text(reading.value), reason);
  gauges_[reading.instrument].last_press = LastPress::not_taken;
  out.emplace_back(seen);
  out.emplace_back(Event{.kind = Event::Kind::reading_refused,
                         .time = now,
                         .detail = *refusal_,
                         .instrument = reading.instrument,
                         .reading = seen.id,
                         .inspection = is_measuring() ? std::optional{gear_->id} : std::nullopt});
}

void Station::judge(Moment now, Happenings& out) {
  Result result = evaluate(gear_->part->plan, gear_->series());
  gear_->result = Uuid::random();
  last_result_ = {*gear_->result, gear_->part->id, gear_->labels.serial, result.verdict};
  for (const Taken& reading : gear_->readings()) {
    if (reading.decimals) {
      gauges_[gear_->part->instruments[reading.step]].usual_decimals = reading.decimals;
    }
  }
  const GearJudged judged{now.wall, *gear_, std::move(result)};
  out.emplace_back(judged);
  charts_.add(judged, out);
}

void Station::clear_bench() {
  gear_.reset();
  refusal_.reset();
}

std::optional<Inspection> Station::gear_to_measure(WallTime now) const {
  if (is_measuring() || !config_->auto_start) {
    return is_measuring() ? gear_ : std::nullopt;
  }
  Inspection gear = Inspection::begin(config_->auto_start, {}, now);
  gear.auto_started = true;
  return gear;
}

void Station::on_time(Moment now, Happenings& out) {
  if (const auto due = deadline(); !due || now.steady < *due) {
    return;
  }
  if (is_measuring()) {
    judge(now, out);
  }
  clear_bench();
}

std::optional<SteadyTime> Station::deadline() const {
  if (gear_ && (gear_->result || gear_->auto_started)) {
    return last_activity_ + config_->idle_timeout;
  }
  return std::nullopt;
}

std::string Station::next_action() const {
  for (const auto& [id, memory] : gauges_) {
    if (memory.awaits_zero && config_->find_instrument(id)) {
      return fmt::format("Press the data button of {}; that value will be its zero", id);
    }
  }
  if (is_measuring()) {
    return gear_->instruction_for(*gear_->next_step());
  }
  return config_->auto_start ? gear_to_measure({})->instruction_for(0) : "Start a part";
}

std::optional<Station::Place> Station::place_for(const std::string& instrument) const {
  const auto gear = gear_to_measure({});
  const auto step = gear ? gear->step_for(instrument) : std::nullopt;
  return step ? std::optional{Place{gear->part, *step}} : std::nullopt;
}

}  // namespace gearqc
