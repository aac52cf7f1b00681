#pragma once

#include <optional>

#include "config/instrument.hpp"
#include "station/bench.hpp"
#include "station/command.hpp"
#include "station/inputs.hpp"

// How the station gets a value or a trace from a gauge whose button is not pressed.
namespace gearqc {

std::optional<Reply> on_trigger(Turn& turn, const Request& request,
                                const command::Trigger& trigger);

/// Returns what a stream showed when the request arrived. Any other gauge is asked, and its value
/// comes later as an Answer.
std::optional<Reading> fetch_value(Turn& turn, const Request& request,
                                   const config::Instrument& gauge);

/// Throws Refusal while a trace is being recorded.
void require_no_trace(const Bench& bench);

}  // namespace gearqc
