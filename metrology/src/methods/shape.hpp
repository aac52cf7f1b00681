#pragma once

#include <cstdint>
#include <string_view>

#include <gearqc/metrology/units.hpp>

#include "methods/trace.hpp"

namespace gearqc {

enum class Shape : std::uint8_t {
  true_involute,
  pressure_angle_too_large,
  pressure_angle_too_small,
  barrelled,
  saddle_shaped,
  unfinished_at_tip,
};

std::string_view name_of(Shape shape);

/// Classifies a profile that runs from root to tip. A feature counts only if it is larger than
/// `threshold`, and also stands well out of the trace's own scatter.
Shape shape_of(const Trace& profile, Length threshold);

}  // namespace gearqc
