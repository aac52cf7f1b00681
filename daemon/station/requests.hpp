#pragma once

#include "station/bench.hpp"
#include "station/inputs.hpp"

// The one dispatcher of commands. A rule that throws has changed nothing, and the exception becomes
// the reply.
namespace gearqc {

void on_request(Turn& turn, const Request& request);
void on_answer(Turn& turn, const Answer& answer);

}  // namespace gearqc
