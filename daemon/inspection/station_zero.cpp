// Zeros. All readings of a step must share one, and it must be this gauge's own.
#include <algorithm>
#include <ranges>

#include <fmt/core.h>

#include "inspection/station.hpp"
#include "inspection/unit_guard.hpp"
#include "support/reading_text.hpp"

namespace gearqc {
namespace {

/// All that a zero depends on.
std::string hook_up_of(const config::Instrument& gauge) {
  return fmt::format("{} {} {} {} {} {} {} {}", gauge.driver->name, to_text(gauge.port),
                     gauge.wiring.channel.value_or(-1), gauge.wiring.modbus.device,
                     name_of(gauge.unit), gauge.scale ? gauge.scale->value() : 1,
                     gauge.counts_per_turn.value_or(0), gauge.serial_number.value_or(""));
}

}  // namespace

Reading Station::less_its_zero(Reading reading) const {
  if (const auto zero = memory_of(reading.instrument).zero;
      zero && zero->dimension() == reading.value.dimension()) {
    reading.value = reading.value - *zero;
  }
  return reading;
}

Station::Refusal Station::why_zero_is_stale(const config::Instrument& gauge) const {
  if (const GaugeMemory& memory = memory_of(gauge.id);
      memory.zero && memory.zeroed_on != hook_up_of(gauge)) {
    return fmt::format(
        R"(its zero was set before its driver, port or scale was changed; run "gearqc zero {}" again, or with --clear)",
        gauge.id);
  }
  return std::nullopt;
}

void Station::check_may_zero(const std::string& instrument) const {
  if (const auto step = is_measuring() ? gear_->step_for(instrument) : std::nullopt;
      step && gear_->taken_by(*step) > 0) {
    throw InputError{
        fmt::format("{} is in the middle of a step, whose readings must share one zero; finish, "
                    "undo or abort it first",
                    instrument)};
  }
}

Reply Station::zero(const Command& command, Moment now, Happenings& out) {
  const std::string& id = command.argument;
  GaugeMemory& memory = gauges_[id];
  memory.awaits_zero = false;
  check_may_zero(id);
  std::string detail = command.zeroing == Command::Zeroing::clear
                           ? "its values are taken as it shows them"
                           : "it was told to show zero";
  const config::Instrument* const gauge = config_->find_instrument(id);
  if (command.zeroing != Command::Zeroing::here || !gauge) {
    memory.zero.reset();
  } else if (command.readings.empty()) {
    memory.awaits_zero = true;
    return {true, next_action()};
  } else {
    const Reading& reading = command.readings.front();
    if (const auto reason = why_not_of_resolution(*gauge, reading)) {
      throw InputError{"no zero is set: " + *reason};
    }
    memory.zero = reading.value;
    memory.zeroed_on = hook_up_of(*gauge);
    detail = fmt::format("its zero is where it shows {}", reading_text(reading.value));
  }
  memory.last_press = GaugeMemory::LastPress::not_taken;
  if (const Taken* const last = gear_ ? gear_->last_by(id) : nullptr) {
    memory.zeroed_after = last->id;
  }
  detail = fmt::format("{}: {}", id, detail);
  out.emplace_back(Event{.kind = Event::Kind::instrument_zeroed,
                         .time = now.wall,
                         .detail = detail,
                         .instrument = id});
  return {true, detail};
}

}  // namespace gearqc
