#pragma once

#include "report/language.hpp"
#include "station/status.hpp"

// The parts of the station's status, as text.
namespace gearqc::cli {

/// Prints the state of the broker and the instruments, and any fault.
void print_health(const Status& status, const report::Language& language);

/// Prints the last gear, the parked gears, the gear in hand and what to do next.
void print_work(const Status& status, const report::Language& language);

/// Prints what the next gauge shows, if that is known.
void print_live_value(const Status& status, const report::Language& language);

}  // namespace gearqc::cli
