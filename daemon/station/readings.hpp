#pragma once

#include <gearqc/metrology/phrase.hpp>

#include "common/uuid.hpp"
#include "station/bench.hpp"
#include "station/command.hpp"
#include "station/inputs.hpp"

// How readings and traces are taken or refused.
namespace gearqc {

void on_gauge_value(Turn& turn, const GaugeValue& value);
void on_trace_finished(Turn& turn, const TraceFinished& trace);
void on_trace_failed(Turn& turn, const TraceFailed& failed);

/// For a reading that a trigger asked for.
Reply take_asked_reading(Turn& turn, const Reading& reading);
Reply enter_value(Turn& turn, const command::Enter& typed);

/// Records the reading as not taken, and returns its id. The operator is not alerted.
Uuid pass_over_reading(Turn& turn, const Reading& reading, const Phrase& reason);
/// Also alerts the operator, with an event.
void refuse_reading(Turn& turn, const Reading& reading, const Phrase& reason);

}  // namespace gearqc
