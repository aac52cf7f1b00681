#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "station/inputs.hpp"

namespace gearqc {

/// Gathers a trace from a stream: one point for each value, or, against a second stream of
/// positions, one at each `spacing` from where it began.
class TraceRecorder {
 public:
  TraceRecorder(const Gear& gear, const StepPlan& step, bool has_positions);

  /// Both throw Refusal if the trace cannot be used.
  void on_value(const Reading& reading);
  void on_position(Quantity position);

  bool is_complete() const { return points_.size() == needed_; }
  const std::vector<Reading>& points() const { return points_; }
  std::vector<Reading> take_points() && { return std::move(points_); }

 private:
  double spacings_between(Quantity from, Quantity to) const;

  std::size_t needed_;
  bool has_positions_;
  Quantity spacing_;
  /// The same spacing, where the position is a length of roll.
  Length spacing_as_roll_;
  std::vector<Reading> points_;
  std::optional<Reading> value_;
  std::size_t values_seen_ = 0;
  /// The position before this one, and the value that went with it.
  std::optional<Quantity> last_position_;
  Quantity last_value_;
  /// The signed distance from the start, in spacings.
  double travelled_ = 0;
  double direction_ = 0;
};

}  // namespace gearqc
