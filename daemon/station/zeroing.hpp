#pragma once

#include <optional>
#include <string>

#include <gearqc/metrology/phrase.hpp>

#include "config/instrument.hpp"
#include "station/bench.hpp"
#include "station/command.hpp"
#include "station/inputs.hpp"

// The zero of a gauge. All readings of a step must share one, and it must be this gauge's own.
namespace gearqc {

std::optional<Reply> on_zero(Turn& turn, const Request& request, const command::Zero& zero);

/// Makes the reading the gauge's zero.
Reply set_zero(Turn& turn, const Reading& reading);

/// The gauge has accepted its own zero command.
Reply on_gauge_zeroed(Turn& turn, const std::string& instrument);

/// The gauge counts from a new origin that nobody chose.
void on_zero_lost(Turn& turn, const config::Instrument& gauge);

/// Returns why the gauge's zero cannot be trusted, if it cannot.
std::optional<Phrase> check_zero(const Bench& bench, const config::Instrument& gauge);

}  // namespace gearqc
