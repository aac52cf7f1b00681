#pragma once

#include <gearqc/metrology/phrase.hpp>

#include "common/time.hpp"
#include "station/bench.hpp"
#include "station/command.hpp"
#include "station/saved_state.hpp"

// Barcodes, and the hold that follows when another gear may have come to the bench.
namespace gearqc {

Reply on_scan(Turn& turn, const command::Scan& scan);

/// Holds the gear in hand if a barcode that was not acted on may have been another gear's. With
/// no gear in hand, it voids what is under way.
void on_scan_lost(Turn& turn, const command::Scan& scan, const Phrase& reason);

/// Whether an auto-started gear has been idle for too long while the steady clock stood still.
bool has_slept_in_mid_gear(const Bench& bench, Moment now);

void begin_hold(Turn& turn, Hold hold);
Reply end_hold(Turn& turn);

}  // namespace gearqc
