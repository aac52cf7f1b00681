#include <fmt/core.h>

#include "gauges/gauges.hpp"

namespace gearqc {

void Gauges::carry_out(Command command, const Respond& respond) {
  using Verb = Command::Verb;
  if (recording_ && command.verb == Verb::undo) {
    spoil_trace("it was undone");
    respond({true, "The trace that was being recorded is dropped"});
    return;
  }
  const Respond then = [this, command, respond](const Reply& reply) {
    if (reply.ok && !reply.is_a_repeat) {
      begin_afresh(command);
    }
    respond(reply);
  };
  if (command.verb != Verb::trigger && command.verb != Verb::zero) {
    handlers_.on_command(std::move(command), then);
    return;
  }
  // These two depend on where the gear stands, so they wait for the readings that came before them.
  handlers_.on_command({Verb::status},
                       [this, command = std::move(command), then,
                        press = Press{SteadyClock::now(), memories_}](const Reply& /*settled*/) {
                         try {
                           if (recording_) {
                             throw InputError{"a trace is being recorded; finish it, or undo"};
                           }
                           command.verb == Verb::trigger ? trigger(command, press, then)
                                                         : zero(command, press, then);
                         } catch (const InputError& error) {
                           then({false, error.what()});
                         }
                       });
}

void Gauges::begin_afresh(const Command& done) {
  using Verb = Command::Verb;
  const bool is_another_gear = done.verb == Verb::start || done.verb == Verb::abort;
  if (is_another_gear && recording_) {
    spoil_trace("its gear was dropped");
  }
  for (auto& [id, memory] : memories_) {
    if (is_another_gear || (done.verb == Verb::zero && done.argument == id)) {
      memory.capturer = {};
    }
  }
}

std::pair<GaugeLine&, const config::Instrument&> Gauges::locate(const std::string& id) {
  for (auto& line : lines_) {
    if (const auto* const gauge = line.find(id); gauge && gauge->is_a_gauge()) {
      return {line, *gauge};
    }
  }
  throw InputError{config::why_no_gauge(id, handlers_.station().config().instruments)};
}

void Gauges::trigger(Command command, const Press& press, const Respond& respond) {
  const Station& station = handlers_.station();
  command.argument = command.argument.empty() ? station.gauge_to_trigger() : command.argument;
  const config::Instrument& gauge = locate(command.argument).second;
  const auto place = station.place_for(gauge.id);
  if (gauge.trigger != config::Trigger::stream || !place || !place->plan().axis) {
    fetch(std::move(command), press, respond);
    return;
  }
  const std::string& against = place->part->against.at(place->step);
  command.aim = {place->part->id, place->step,
                 station.is_measuring() ? std::optional{station.gear()->id} : std::nullopt};
  recording_.emplace(Recording{
      std::move(command), against, {place->part->plan.gear, place->plan(), !against.empty()}});
  watch_trace();
  respond({true, fmt::format("Recording {} points: {}", place->plan().readings,
                             place->plan().instruction)});
}

void Gauges::zero(Command command, const Press& press, const Respond& respond) {
  const auto [line, gauge] = locate(command.argument);
  handlers_.station().check_may_zero(gauge.id);
  const std::string own_command = gauge.driver->zero ? gauge.driver->zero(gauge.wiring) : "";
  if (command.zeroing == Command::Zeroing::clear ||
      (own_command.empty() && gauge.trigger == config::Trigger::button)) {
    handlers_.on_command(std::move(command), respond);
  } else if (own_command.empty()) {
    fetch(std::move(command), press, respond);
  } else {
    command.zeroing = Command::Zeroing::by_gauge;
    line.add({&gauge, own_command, [this, command, respond](const Answer& answer) {
                const auto* const failure = std::get_if<std::string>(&answer);
                failure ? respond({false, command.argument + ": " + *failure})
                        : handlers_.on_command(command, respond);
              }});
  }
}

void Gauges::fetch(Command command, const Press& press, const Respond& respond) {
  const auto [line, gauge] = locate(command.argument);
  if (gauge.trigger == config::Trigger::stream) {
    const Memory memory =
        press.memories.contains(gauge.id) ? press.memories.at(gauge.id) : Memory{};
    if (!memory.latest || press.time - memory.latest_at > gauge.timeout) {
      throw InputError{fmt::format(R"({} has sent no value within "timeout" ({}))", gauge.id,
                                   to_text(gauge.timeout))};
    }
    command.readings = {*memory.latest};
    handlers_.on_command(std::move(command), respond);
    return;
  }
  if (!gauge.can_be_asked()) {
    throw InputError{
        fmt::format("{} cannot be asked for a value; press its data button", gauge.id)};
  }
  if (SteadyClock::now() - press.time > std::max(gauge.timeout, Duration{1000})) {
    throw InputError{"the disk held the trigger up, and the probe may have moved; trigger again"};
  }
  line.add({.gauge = &gauge, .done = [this, command, respond](const Answer& answer) mutable {
              if (const auto* const failure = std::get_if<std::string>(&answer)) {
                respond({false, command.argument + ": " + *failure});
                return;
              }
              command.readings = {std::get<Reading>(answer)};
              handlers_.on_live(command.readings.front());
              handlers_.on_command(command, respond);
            }});
}

}  // namespace gearqc
