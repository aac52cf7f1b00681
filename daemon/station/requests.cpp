#include "station/requests.hpp"

#include <optional>
#include <utility>
#include <variant>

#include "common/overloaded.hpp"
#include "config/config.hpp"
#include "phrases/say.hpp"
#include "record/record.hpp"
#include "station/command.hpp"
#include "station/corrections.hpp"
#include "station/effects.hpp"
#include "station/gears.hpp"
#include "station/holds.hpp"
#include "station/readings.hpp"
#include "station/replies.hpp"
#include "station/series.hpp"
#include "station/triggers.hpp"
#include "station/zeroing.hpp"

namespace gearqc {
namespace {

struct CommandRules {
  using MaybeReply = std::optional<Reply>;

  Turn& turn;
  const Request& request;

  MaybeReply later(Effect effect) const {
    turn.order(std::move(effect));
    return reply_later;
  }

  MaybeReply operator()(command::Status /*status*/) const {
    return Reply{true, turn.bench.next_action()};
  }
  MaybeReply operator()(const command::Start& start) const { return start_gear(turn, start); }
  MaybeReply operator()(const command::Scan& scan) const { return on_scan(turn, scan); }
  MaybeReply operator()(command::Resume /*resume*/) const { return end_hold(turn); }
  MaybeReply operator()(command::Park /*park*/) const { return park_gear(turn); }
  MaybeReply operator()(const command::Abort& abort) const { return on_abort(turn, abort); }
  MaybeReply operator()(command::Undo /*undo*/) const { return undo(turn); }
  MaybeReply operator()(const command::Cancel& cancel) const { return cancel_press(turn, cancel); }
  MaybeReply operator()(const command::Enter& typed) const { return enter_value(turn, typed); }
  MaybeReply operator()(const command::SpcReset& reset) const { return reset_charts(turn, reset); }
  MaybeReply operator()(const command::Trigger& trigger) const {
    return on_trigger(turn, request, trigger);
  }
  MaybeReply operator()(const command::Zero& zero) const { return on_zero(turn, request, zero); }
  MaybeReply operator()(const command::Withdraw& withdraw) const {
    return later(FindResult{request.ticket, withdraw.result});
  }
  MaybeReply operator()(command::Resend resend) const {
    return later(StartResend{request.ticket, resend.from_seq});
  }
  MaybeReply operator()(command::Reload /*reload*/) const {
    return later(LoadConfig{request.ticket});
  }
};

Reply adopt_config(Turn& turn, const config::ConfigPtr& config) {
  turn.bench.config = config;
  turn.order(ApplyConfig{config});
  void_samples(turn, say("because-reloaded"));
  restart_broken_steps(turn);
  return {true, turn.bench.is_measuring() ? say("reloaded-in-mid-gear") : say("reloaded")};
}

}  // namespace

void on_request(Turn& turn, const Request& request) {
  if (handle_repeat(turn, request)) {
    return;
  }
  if (const auto reply = std::visit(CommandRules{turn, request}, request.command)) {
    reply_to(turn, request, *reply);
  } else {
    add_pending(turn.bench, request);
  }
}

void on_answer(Turn& turn, const Answer& answer) {
  if (!find_pending(turn.bench, answer.ticket)) {
    if (const auto* const reading = std::get_if<Reading>(&answer.value)) {
      pass_over_reading(turn, *reading, say("request-outdated"));
    } else if (const auto* const zeroed = std::get_if<Answer::GaugeZeroed>(&answer.value)) {
      on_gauge_zeroed(turn, zeroed->instrument);  // It has happened, although it was refused.
    }
    return;
  }
  const PendingRequest pending = take_pending(turn.bench, answer.ticket);
  const Command& command = pending.request.command;
  const Reply reply = std::visit(
      Overloaded{[](const Reply& given) { return given; },
                 [&](const Reading& reading) {
                   return std::holds_alternative<command::Zero>(command)
                              ? set_zero(turn, reading)
                              : take_asked_reading(turn, reading);
                 },
                 [&](const Answer::GaugeZeroed& zeroed) {
                   return on_gauge_zeroed(turn, zeroed.instrument);
                 },
                 [&](const ResultSummary& found) { return withdraw(turn, pending, found); },
                 [&](const config::ConfigPtr& config) { return adopt_config(turn, config); }},
      answer.value);
  reply_to(turn, pending, reply);
}

}  // namespace gearqc
