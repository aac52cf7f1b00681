#pragma once

#include "protocols/line_decoder.hpp"

namespace gearqc::drivers {

/// For a gauge that `wiring` describes, or for a scanner.
LineDecoder::Grammar text_grammar(const Wiring& wiring);

}  // namespace gearqc::drivers
