#pragma once

#include <gearqc/metrology/phrase.hpp>

#include "protocols/drivers_catalogue.hpp"
#include "support/wording.hpp"

namespace gearqc::drivers {

using ReasonCode = CodeIn<drivers_catalogue>;

/// Makes a phrase from the drivers' catalogue.
inline Phrase reason_of(ReasonCode code, Arguments args = {}) {
  return make_phrase(code.text(), args);
}

}  // namespace gearqc::drivers
