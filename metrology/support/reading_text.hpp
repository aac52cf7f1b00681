#pragma once

#include <string>

#include <gearqc/metrology/units.hpp>

namespace gearqc {

/// Writes the value in the unit that readings of its dimension are given in.
inline std::string reading_text(Quantity value) {
  return to_text(value, reading_unit(value));
}

}  // namespace gearqc
