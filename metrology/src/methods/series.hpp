#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/units.hpp>

// The evaluators of readings that are a few sizes, or one for each tooth. None takes an empty
// series.
namespace gearqc {

struct Spread {
  Length min;
  Length max;
  /// It is rounded once, to the published 0.1 µm.
  Length mean;

  Length range() const { return max - min; }
  /// Returns the deviation from `nominal` of the largest magnitude, with its sign. Plus wins a tie.
  Length furthest_from(Length nominal) const {
    return max - nominal >= nominal - min ? max - nominal : min - nominal;
  }
};

Spread spread_of(std::span<const Quantity> values);

/// Returns `usual`, or the worst reading if that is beyond `limit`, because a mean must not hide
/// it.
Length worst_or(Length usual, const Spread& spread, const Limit& limit);

/// Returns zero, and then the sum of the deviations from `nominal` after each value.
std::vector<Quantity> running_sum(std::span<const Quantity> values, Length nominal);

/// Returns each value minus the one `steps` before it, wrapping round the gear.
std::vector<Quantity> differences_round(std::span<const Quantity> values, std::size_t steps);

}  // namespace gearqc
