#pragma once

#include <optional>
#include <string>

#include <gearqc/metrology/phrase.hpp>

#include "station/bench.hpp"
#include "station/command.hpp"
#include "station/inspection.hpp"

// How a gear begins and ends.
namespace gearqc {

/// Begins a new gear, or takes up the parked one with the same part, lot and serial number.
Reply start_gear(Turn& turn, const command::Start& start);
/// Begins a gear of `auto_start`, because `instrument` has given a reading.
void auto_start_gear(Turn& turn, const std::string& instrument);

void judge_gear(Turn& turn);
void end_idle_gear(Turn& turn);
Reply park_gear(Turn& turn);
Reply on_abort(Turn& turn, const command::Abort& abort);
/// Drops the gear in hand, and returns what the event says.
Phrase abort_gear(Turn& turn, std::optional<Phrase> reason = std::nullopt);

/// It is empty if the gear has not been judged.
std::optional<LastResult> last_result_of(const Inspection& gear);

}  // namespace gearqc
