#pragma once

#include <optional>

#include <gearqc/metrology/phrase.hpp>

#include "config/instrument.hpp"
#include "station/inputs.hpp"

// Most frames name no unit, so only their decimals reveal a gauge that was switched to inches.
// Each check returns the reason for a refusal, if there is one.
namespace gearqc {

/// Whether the frame has the unit and the decimals of the gauge's `resolution`.
std::optional<Phrase> check_resolution(const config::Instrument& gauge, const Reading& reading);

/// For a gauge without `resolution`, on a step whose sizes cannot reveal a wrong unit.
/// `usual_decimals` are those of its earlier frames.
std::optional<Phrase> check_decimals(const config::Instrument& gauge, const Reading& reading,
                                     std::optional<int> usual_decimals);

}  // namespace gearqc
