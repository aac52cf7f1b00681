#pragma once

#include <cmath>
#include <functional>
#include <numbers>

#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc::test {

/// `um` of t, which runs from 0 at the first point to 1 at the last.
inline Series along(int points, const std::function<double(double t)>& um) {
  Series series;
  for (int i = 0; i < points; ++i) {
    series.values.emplace_back(Length::from_um(um(i / (points - 1.0))));
  }
  return series;
}

/// `um` of the angle in radians, evenly round one turn.
inline Series round_a_turn(int points, const std::function<double(double angle)>& um) {
  return along(points,
               [&](double t) { return um(2 * std::numbers::pi * t * (points - 1) / points); });
}

}  // namespace gearqc::test
