#pragma once

#include <chrono>
#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/rate_limit.hpp"
#include "common/time.hpp"
#include "common/uuid.hpp"
#include "config/config.hpp"
#include "config/instrument.hpp"
#include "config/step.hpp"
#include "io/event_loop.hpp"
#include "record/event.hpp"
#include "station/effects.hpp"
#include "station/gauge_memory.hpp"
#include "station/inputs.hpp"
#include "station/saved_state.hpp"

namespace gearqc {

struct LastResult {
  Uuid id;
  std::string part;
  std::optional<std::string> serial;
  Verdict verdict = Verdict::unjudged;

  friend bool operator==(const LastResult&, const LastResult&) = default;
};

/// A request that waits for the answer to an effect.
struct PendingRequest {
  Request request;
  /// Repeats of the request, which get the same reply.
  std::vector<Ticket> repeats;
  /// Results withdrawn since the request came. The journal's answer may not include them.
  std::map<Uuid, Phrase> withdrawn_meanwhile;
};

/// The whole state of the station. Only the rules in this folder change it.
struct Bench : SavedState {
  /// A step of the gear in hand, or of the gear that the next reading would begin.
  struct Place {
    config::PartPtr part;
    std::size_t step = 0;
    std::span<const Quantity> taken;

    const StepPlan& plan() const { return part->plan.steps.at(step); }
    const config::Step& source() const { return part->steps.at(step); }
  };

  config::ConfigPtr config;
  Moment last_activity;
  std::optional<SteadyTime> last_step_ended;
  std::map<std::string, SteadyTime> last_presses;
  std::optional<LastResult> last_result;
  /// The latest refusal. It is cleared when something is done right.
  std::optional<Phrase> refusal;
  RateLimit device_refusals{20, std::chrono::seconds{10}};

  Token last_token{};
  std::map<std::string, Token> capture_tokens;
  /// The token of the trace in `alerts.tracing`.
  Token trace_token{};
  std::vector<PendingRequest> pending;

  bool is_measuring() const { return gear && !gear->judgement; }
  /// The id of the gear being measured.
  std::optional<Uuid> inspection_id() const;
  /// The part of the gear being measured, or else that of `auto_start`. It may be null.
  config::PartPtr part_in_hand() const;
  /// Where the instrument's next reading would go.
  std::optional<Place> place_for(std::string_view instrument) const;
  /// Where the operator should measure next.
  std::optional<Place> next_place() const;
  Phrase next_action() const;

  const GaugeMemory& memory_of(const std::string& instrument) const;
  /// The gauge whose next value will be its zero.
  std::optional<std::string> gauge_awaiting_zero() const;
  Quantity apply_zero_offset(const std::string& instrument, Quantity shown) const;
  /// Throws InputError if there is no such gauge.
  const config::Instrument& gauge(const std::string& id) const;
};

/// The handling of one input.
struct Turn {
  Bench& bench;
  Moment now;
  Decisions out;

  void tell(Event event);
  /// Also shows the event to the operator, as the latest refusal.
  void warn(Event event);
  void order(Effect effect) { out.effects.push_back(std::move(effect)); }
};

}  // namespace gearqc
