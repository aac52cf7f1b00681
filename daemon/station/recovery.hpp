#pragma once

#include "config/config.hpp"
#include "station/bench.hpp"
#include "station/inputs.hpp"

// What the station does when inputs may have been lost: on the line, at the disk or in a restart.
namespace gearqc {

bool may_be_a_lost_barcode(const config::Config& config, const GaugeFault& fault);

void on_gauge_fault(Turn& turn, const GaugeFault& fault);
void on_gauge_loss(Turn& turn, const GaugeLoss& loss);
void on_inputs_lost(Turn& turn, const InputsLost& lost);
void on_restart(Turn& turn, const Restarted& restart);

}  // namespace gearqc
