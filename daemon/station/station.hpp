#pragma once

#include <optional>

#include "common/time.hpp"
#include "config/config.hpp"
#include "io/event_loop.hpp"
#include "station/bench.hpp"
#include "station/command.hpp"
#include "station/effects.hpp"
#include "station/inputs.hpp"
#include "station/saved_state.hpp"

namespace gearqc {

/// The state machine. It makes every decision, does no I/O and reads no clock. It is a value, so
/// inputs can be tried on a copy, which is kept only when the journal has its records.
class Station {
 public:
  /// Its first input should be Restarted.
  Station(config::ConfigPtr config, SavedState saved, Moment now);

  /// Adds the records and effects that follow from the input to `out`. It throws nothing: an input
  /// that cannot be handled is refused, and leaves the state as it was.
  void apply(const StationInput& input, Moment now, Decisions& out);

  /// When the station needs a Tick, if it needs one.
  std::optional<SteadyTime> deadline(SteadyTime now) const;

  /// The reply that a request with the same id got before.
  std::optional<Reply> earlier_reply(const Request& request) const;

  const Bench& bench() const { return bench_; }
  const SavedState& saved_state() const { return bench_; }

 private:
  template <class Rule, class Fallback>
  void attempt(Moment now, Decisions& out, Rule rule, Fallback fallback);

  Bench bench_;
};

}  // namespace gearqc
