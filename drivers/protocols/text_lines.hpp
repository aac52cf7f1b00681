#pragma once

#include "protocols/line_decoder.hpp"
#include "protocols/wiring.hpp"

namespace gearqc::drivers {

/// Returns the grammar of the gauge or scanner that `wiring` describes.
LineDecoder::Grammar text_grammar(const Wiring& wiring);

}  // namespace gearqc::drivers
