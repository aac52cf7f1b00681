#pragma once

#include <string>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/metrology_catalogue.hpp"
#include "support/wording.hpp"

// The inline namespace keeps these names apart from those that other layers define for their own
// catalogues.
namespace gearqc::inline metrology_wording {

using Code = CodeIn<metrology_catalogue>;

inline Phrase say(Code code, Arguments args = {}) {
  return make_phrase(code.text(), args);
}

/// An empty phrase gives an empty string.
std::string in_english(const Phrase& phrase);

inline Figure in_micrometres(Quantity value) {
  return {value, Unit::micrometre};
}

/// Rounds an argument that people need only to `decimals` decimals.
double rounded_to(double value, int decimals);

}  // namespace gearqc::inline metrology_wording
