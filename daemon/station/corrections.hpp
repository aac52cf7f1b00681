#pragma once

#include "record/record.hpp"
#include "station/bench.hpp"
#include "station/command.hpp"

// The commands that take something back: a reading, a result or a chart's history.
namespace gearqc {

Reply undo(Turn& turn);
Reply cancel_press(Turn& turn, const command::Cancel& cancel);
/// `found` is the journal's answer to the request.
Reply withdraw(Turn& turn, const PendingRequest& pending, const ResultSummary& found);
Reply reset_charts(Turn& turn, const command::SpcReset& reset);

}  // namespace gearqc
