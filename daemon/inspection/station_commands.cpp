// A command that cannot be carried out throws InputError, having changed nothing.
#include <algorithm>

#include <fmt/core.h>

#include "inspection/station.hpp"
#include "support/reading_text.hpp"

namespace gearqc {
namespace {

constexpr std::size_t most_replies_kept = 256;

}  // namespace

Reply Station::on_command(const Command& command, Moment now, Happenings& out) {
  on_time(now, out);
  if (auto earlier = earlier_reply_to(command)) {
    return std::move(*earlier);
  }
  Reply reply = carry_out(command, now, out);
  if (command.id) {
    const auto kept =
        static_cast<std::ptrdiff_t>(std::min(replies_->size(), most_replies_kept - 1));
    auto replies = std::make_shared<Replies>(replies_->end() - kept, replies_->end());
    replies->push_back({*command.id, command.gist, reply});
    replies_ = std::move(replies);
  }
  return reply;
}

std::optional<Reply> Station::earlier_reply_to(const Command& command) const {
  for (const auto& [id, gist, reply] : *replies_) {
    if (id == command.id && gist != command.gist) {
      return Reply{false, R"(another command has had that "id"; give each one its own)"};
    }
    if (id == command.id) {
      return Reply{.ok = reply.ok, .message = reply.message, .is_a_repeat = true};
    }
  }
  return std::nullopt;
}

Reply Station::carry_out(const Command& command, Moment now, Happenings& out) {
  try {
    switch (command.verb) {
      case Command::Verb::start:
        return start(command, now);
      case Command::Verb::scan:
        return scan(command, now);
      case Command::Verb::undo:
        return undo(std::nullopt, now, out);
      case Command::Verb::cancel:
        return cancel(command.argument, now, out);
      case Command::Verb::abort:
        return abort(now, out);
      case Command::Verb::enter:
        return enter(command.argument, now, out);
      case Command::Verb::trigger:
        if (auto reason = why_trace_is_astray(command)) {
          refuse(command.readings.front(), *reason, now.wall, out);
          return {false, *refusal_, true};
        }
        return take_asked(command.readings, why_not_now(command.argument, now), now, out);
      case Command::Verb::zero:
        return zero(command, now, out);
      case Command::Verb::withdraw:
        return withdraw(command, now, out);
      case Command::Verb::spc_reset:
        return reset_charts(command, now, out);
      case Command::Verb::resend:
        return {true,
                fmt::format("Sending again what the journal has from seq {}", command.argument)};
      case Command::Verb::reload:
        config_ = command.config;
        return {true, is_measuring() ? "The configuration is reloaded; the gear in hand keeps the "
                                       "plan that it began with"
                                     : "The configuration is reloaded"};
      case Command::Verb::status:
        break;
    }
    return {true, next_action()};
  } catch (const InputError& error) {
    return {false, error.what()};
  }
}

Reply Station::start(const Command& command, Moment now) {
  auto part = config_->part(command.argument);
  if (is_measuring() && !gear_->readings().empty()) {
    throw InputError{fmt::format("a gear of {} is half measured; finish it, or abort it first",
                                 gear_->part->id)};
  }
  clear_bench();
  gear_ = Inspection::begin(std::move(part), command.labels, now.wall);
  last_activity_ = now.steady;
  return {true, fmt::format("Started {}. Next: {}", gear_->part->id, next_action())};
}

/// A gear's labels may come from several barcodes.
Reply Station::scan(Command command, Moment now) {
  const auto gear = gear_to_measure(now.wall);
  if (command.argument.empty()) {
    command.argument =
        gear ? gear->part->id : throw InputError{"the barcode names no part, and none is started"};
  }
  if (gear && gear->part->id == command.argument) {
    for (const auto label : {&Labels::serial, &Labels::lot, &Labels::operator_name}) {
      command.labels.*label = command.labels.*label ? command.labels.*label : gear->labels.*label;
    }
  }
  return start(command, now);
}

Reply Station::cancel(const std::string& instrument, Moment now, Happenings& out) {
  using enum GaugeMemory::LastPress;
  auto& last_press = gauges_[instrument].last_press;
  if (last_press == unknown) {
    throw InputError{
        "nothing is cancelled, since the last press may not have arrived; see which tooth is next, "
        "and undo if need be"};
  }
  if (std::exchange(last_press, taken) == taken) {
    return undo(instrument, now, out);
  }
  refusal_.reset();
  return {true, "That reading had not been taken"};
}

Reply Station::undo(std::optional<std::string_view> instrument, Moment now, Happenings& out) {
  const Taken* const last = gear_ ? gear_->last_by(instrument) : nullptr;
  if (!last) {
    throw InputError{"there is no reading to undo"};
  }
  if (const std::string& gauge = gear_->part->instruments[last->step];
      memory_of(gauge).zeroed_after == last->id) {
    throw InputError{
        fmt::format("{} has been zeroed since, and a step's readings must share one zero; {} and "
                    "measure the gear again",
                    gauge, gear_->result ? "withdraw the result" : "abort")};
  }
  const auto undone = gear_->remove_last(instrument);
  const bool was_judged = gear_->result.has_value();
  if (was_judged) {
    charts_.remove(*gear_->result);
    out.emplace_back(Event{.kind = Event::Kind::result_withdrawn,
                           .time = now.wall,
                           .detail = "the gear's last reading was undone",
                           .inspection = gear_->id,
                           .result = std::exchange(gear_->result, std::nullopt)});
    last_result_.reset();
  }
  const std::size_t step = undone.front().step;
  const std::string detail = fmt::format(
      "{} undone ({})", undone.size() == 1 ? reading_text(undone.front().value) : "a trace",
      gear_->instruction_for(step));
  for (const Taken& reading : undone) {
    out.emplace_back(Event{Event::Kind::reading_undone, now.wall, detail,
                           gear_->part->instruments[step], reading.id, gear_->id});
  }
  if (gear_->auto_started && gear_->readings().empty()) {
    gear_.reset();
  }
  last_activity_ = now.steady;
  refusal_.reset();
  return {true,
          detail + (was_judged ? "; the result is withdrawn, and the gear is open again" : "")};
}

Reply Station::withdraw(const Command& command, Moment now, Happenings& out) {
  const Uuid result = Uuid::from_text(command.argument);
  out.emplace_back(Event{.kind = Event::Kind::result_withdrawn,
                         .time = now.wall,
                         .detail = *command.reason,
                         .result = result});
  charts_.remove(result);
  if (gear_ && gear_->result == result) {
    gear_.reset();  // or an undo would reopen it
  }
  if (last_result_ && last_result_->id == result) {
    last_result_.reset();
  }
  return {true, fmt::format("Result {} is withdrawn", command.argument)};
}

Reply Station::reset_charts(const Command& command, Moment now, Happenings& out) {
  const std::string what = command.symbol
                               ? fmt::format("{} of {}", *command.symbol, command.argument)
                               : command.argument;
  if (charts_.reset(config_->part(command.argument)->id, command.symbol) == 0) {
    throw InputError{fmt::format("there is no chart of {} to reset", what)};
  }
  const std::string detail = fmt::format("{}: charting begins again with a new baseline{}", what,
                                         command.reason ? ": " + *command.reason : "");
  out.emplace_back(Event{.kind = Event::Kind::spc_reset, .time = now.wall, .detail = detail});
  return {true, detail};
}

Reply Station::abort(Moment now, Happenings& out) {
  if (!is_measuring() && !config_->auto_start &&
      std::ranges::none_of(gauges_, [](const auto& entry) { return entry.second.awaits_zero; })) {
    throw InputError{"no gear is being inspected"};
  }
  for (auto& [id, memory] : gauges_) {
    memory.awaits_zero = false;
    // An abort after a refusal is how the operator says that a change of decimals is meant.
    if (memory.last_press == GaugeMemory::LastPress::not_taken) {
      memory.usual_decimals.reset();
    }
  }
  if (!is_measuring()) {
    refusal_.reset();
    return {true, "No gear has been begun, so nothing is dropped; the last result stands"};
  }
  const auto count = gear_->readings().size();
  const std::string detail =
      fmt::format("{} aborted after {} reading{}", gear_->part->id, count, count == 1 ? "" : "s");
  out.emplace_back(Event{.kind = Event::Kind::inspection_aborted,
                         .time = now.wall,
                         .detail = detail,
                         .inspection = gear_->id});
  clear_bench();
  return {true, detail};
}

Reply Station::enter(const std::string& value, Moment now, Happenings& out) {
  const auto place = place_for(std::string{config::manual});
  if (!place) {
    throw InputError{gear_to_measure(now.wall) ? R"(no unfinished step has "instrument: manual")"
                                               : "no gear is being inspected; start one first"};
  }
  const Quantity quantity = Quantity::parse(value, place->plan().unit);
  const Reading reading{.instrument = std::string{config::manual},
                        .value = quantity,
                        .unit = reading_unit(quantity),
                        .raw = value};
  return take_asked({&reading, 1}, std::nullopt, now, out);
}

Reply Station::take_asked(std::span<const Reading> readings, Refusal refusal, Moment now,
                          Happenings& out) {
  const std::string what =
      readings.size() == 1 ? reading_text(less_its_zero(readings.front()).value) : "The trace";
  const bool has_a_gear = is_measuring() || config_->auto_start;
  if (const auto reason = offer(readings, std::move(refusal), now, out)) {
    return has_a_gear ? Reply{false, *reason, true}
                      : Reply{true, fmt::format("{}; {}", what, *reason)};
  }
  if (!is_measuring()) {
    return {true, fmt::format("{} taken. Verdict: {}", what, name_of(last_result_->verdict))};
  }
  return {true, fmt::format("{} taken. Next: {}", what, next_action())};
}

Station::Refusal Station::why_trace_is_astray(const Command& command) const {
  const auto& aim = command.aim;
  const auto place = place_for(command.argument);
  if (!aim || (place && place->part->id == aim->part && place->step == aim->step &&
               (!aim->inspection || (is_measuring() && gear_->id == *aim->inspection)))) {
    return std::nullopt;
  }
  return "its trace was begun for another gear or step, and is dropped";
}

std::string Station::gauge_to_trigger() const {
  if (const auto gear = gear_to_measure({})) {
    const std::string& next = gear->part->instruments[*gear->next_step()];
    const config::Instrument* const gauge = config_->find_instrument(next);
    return gauge && gauge->can_be_triggered()
               ? next
               : throw InputError{
                     fmt::format("the next reading is from {}, which cannot be triggered", next)};
  }
  if (config_->instruments.size() != 1) {
    throw InputError{"no gear is being inspected; start one, or name the instrument"};
  }
  return config_->instruments.front().id;
}

}  // namespace gearqc
