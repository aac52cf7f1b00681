#pragma once

#include <gearqc/metrology/gear.hpp>

namespace gearqc::cli {

/// Prints the gear's data and its diameters, indented.
void print_gear(const Gear& gear);

}  // namespace gearqc::cli
