#pragma once

#include <optional>
#include <vector>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc::simulator {

/// The machine that cuts the simulated gears, and the hand that measures them.
struct Machine {
  int seed = 1;
  /// The thickness deviation of the first gear. The default is the middle of the part's limits.
  std::optional<Length> thickness;
  /// How much thicker the wearing tool leaves each next gear.
  Length wear;
  /// The blank's eccentricity on the table. It shows in the runout, and not in the span.
  Length eccentricity = 5_um;
  /// The error of the table's drive, as an eccentricity. It shows in the span, not in the runout.
  Length indexing = 3_um;
  /// The standard deviation of a reading.
  Length noise = 1_um;
};

/// Returns what the gauges show on gear `number` (from 0), for each of the plan's steps.
std::vector<Series> cut_and_measure(const Machine& machine, const Plan& plan, int number);

}  // namespace gearqc::simulator
