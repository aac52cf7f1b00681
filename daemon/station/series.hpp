#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include <gearqc/metrology/phrase.hpp>

#include "config/instrument.hpp"
#include "station/bench.hpp"
#include "station/inputs.hpp"
#include "station/inspection.hpp"

// The rules that keep a step's readings one unbroken series.
namespace gearqc {

/// Returns why no reading can be added to the step's earlier ones, if none can.
std::optional<Phrase> check_series(const Bench& bench, std::size_t step);

/// Tells dashboards to take back the readings of a take that has been removed.
void tell_undone(Turn& turn, const Take& take, const Phrase& phrase);

/// Drops the readings of a step of the gear in hand, and says so.
void restart_step(Turn& turn, std::size_t step, const Phrase& reason);

/// Restarts each unfinished step whose series is broken.
void restart_broken_steps(Turn& turn);

/// Ends the trace that is being recorded, if there is one, and says so.
void drop_trace(Turn& turn, const Phrase& reason);

/// Makes the gauge forget a movement that it has half captured.
void reset_capture(Turn& turn, const config::Instrument& gauge);
/// Does the same for each gauge but the one that has just given a reading.
void reset_other_captures(Turn& turn, const std::string& instrument);

/// Voids all that is on its way from the gauges: a trace, half-captured movements and unanswered
/// triggers. They belong to the situation before `reason`.
void void_samples(Turn& turn, const Phrase& reason);

Token issue_token(Bench& bench);

}  // namespace gearqc
