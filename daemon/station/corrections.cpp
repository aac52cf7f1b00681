#include "station/corrections.hpp"

#include <optional>
#include <string_view>
#include <utility>

#include <gearqc/metrology/phrase.hpp>

#include "common/uuid.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "station/gauge_memory.hpp"
#include "station/inspection.hpp"
#include "station/series.hpp"
#include "support/wording.hpp"

namespace gearqc {
namespace {

void withdraw_result(Turn& turn, const Uuid& result, const Phrase& reason,
                     std::optional<Uuid> inspection) {
  Bench& bench = turn.bench;
  turn.tell({.kind = Event::Kind::result_withdrawn,
             .phrase = reason,
             .inspection = inspection,
             .result = result});
  bench.charts.remove(result);
  if (bench.last_result && bench.last_result->id == result) {
    bench.last_result.reset();
  }
  for (PendingRequest& pending : bench.pending) {
    pending.withdrawn_meanwhile.emplace(result, reason);
  }
}

Reply undo_take(Turn& turn, std::optional<std::string_view> instrument) {
  Bench& bench = turn.bench;
  const Take* const last = bench.gear ? bench.gear->last_take(instrument) : nullptr;
  if (!last) {
    throw Refusal{say("nothing-to-undo")};
  }
  Inspection& gear = *bench.gear;
  const auto judgement = std::exchange(gear.judgement, std::nullopt);
  if (const auto reason = check_series(bench, last->step)) {
    throw Refusal{judgement ? say("undo-would-break-result", {{"reason", *reason}})
                            : say("undo-would-break-step", {{"reason", *reason}})};
  }
  if (judgement) {
    withdraw_result(turn, judgement->result, say("withdrawn-by-undo"), gear.id);
  }
  const Take take = gear.steps[last->step].pop_back();
  const Phrase next = gear.instruction(take.step);
  const Phrase undone = take.trace ? say("trace-undone", {{"next", next}})
                                   : say("reading-undone", {{"value", take.value}, {"next", next}});
  tell_undone(turn, take, undone);
  if (gear.auto_started && !gear.last_take() && !bench.alerts.hold) {
    bench.gear.reset();
  }
  bench.last_activity = turn.now;
  bench.last_step_ended.reset();
  bench.refusal.reset();
  void_samples(turn, say("because-undone"));
  return {true, judgement ? say("gear-reopened", {{"undone", undone}}) : undone};
}

}  // namespace

Reply undo(Turn& turn) {
  if (!turn.bench.alerts.tracing) {
    return undo_take(turn, std::nullopt);
  }
  void_samples(turn, say("because-undone"));
  return {true, say("trace-cancelled")};
}

Reply cancel_press(Turn& turn, const command::Cancel& cancel) {
  using enum GaugeMemory::LastPress;
  const auto last_press = std::exchange(turn.bench.gauges[cancel.instrument].last_press, taken);
  if (last_press == unknown) {
    throw Refusal{say("cancel-is-unsafe")};
  }
  if (last_press == taken) {
    return undo_take(turn, cancel.instrument);
  }
  turn.bench.refusal.reset();
  return {true, say("nothing-to-cancel")};
}

Reply withdraw(Turn& turn, const PendingRequest& pending, const ResultSummary& found) {
  const auto meanwhile = pending.withdrawn_meanwhile.find(found.id);
  if (const auto reason =
          meanwhile == pending.withdrawn_meanwhile.end() ? found.withdrawn : meanwhile->second) {
    throw Refusal{say("already-withdrawn", {{"reason", *reason}})};
  }
  const auto& command = std::get<command::Withdraw>(pending.request.command);
  withdraw_result(turn, found.id, verbatim(command.reason), std::nullopt);
  if (auto& gear = turn.bench.gear;
      gear && gear->judgement && gear->judgement->result == found.id) {
    gear.reset();  // Otherwise an undo would reopen it.
  }
  return {true, say("result-withdrawn", {{"result", found.id.text()}})};
}

Reply reset_charts(Turn& turn, const command::SpcReset& reset) {
  const auto& [part, symbol, reason] = reset;
  if (turn.bench.charts.reset(turn.bench.config->part(part)->id, symbol) == 0) {
    throw Refusal{symbol ? say("no-chart-of-symbol", {{"part", part}, {"symbol", *symbol}})
                         : say("no-chart-of-part", {{"part", part}})};
  }
  Phrase phrase = symbol ? say("spc-symbol-reset", {{"part", part}, {"symbol", *symbol}})
                         : say("spc-part-reset", {{"part", part}});
  if (reason) {
    phrase = say("with-reason", {{"text", phrase}, {"reason", *reason}});
  }
  turn.tell({.kind = Event::Kind::spc_reset, .phrase = phrase});
  return {true, phrase};
}

}  // namespace gearqc
