#include "gauges/trace_recorder.hpp"

#include <algorithm>
#include <cmath>

#include "phrases/say.hpp"

namespace gearqc {

TraceRecorder::TraceRecorder(const Gear& gear, const StepPlan& step, bool has_positions)
    : needed_{step.readings},
      has_positions_{has_positions},
      spacing_{step.axis->spacing, step.axis->unit},
      spacing_as_roll_{base_diameter(gear) *
                       (Angle::from_degrees(step.axis->spacing).radians() / 2)} {
  points_.reserve(needed_);
}

void TraceRecorder::on_value(const Reading& reading) {
  if (value_ && value_->value.dimension() != reading.value.dimension()) {
    throw Refusal{say("trace-unit-changed")};
  }
  value_ = reading;
  ++values_seen_;
  if (!has_positions_ && !is_complete()) {
    points_.push_back(reading);
  }
}

void TraceRecorder::on_position(Quantity position) {
  if (!value_ || is_complete()) {
    return;
  }
  const double moved = spacings_between(last_position_.value_or(position), position);
  if (std::abs(moved) > 2) {
    throw Refusal{say("trace-moved-too-fast")};
  }
  travelled_ += moved;
  if (direction_ == 0 && std::abs(travelled_) >= 0.5) {
    direction_ = std::copysign(1, travelled_);
  }
  // Going back and forth again takes no point twice.
  const auto beyond_next = [&] {
    return direction_ * travelled_ - static_cast<double>(points_.size()) + 1e-6;
  };
  while (!is_complete() && beyond_next() >= 0) {
    const double share_back = moved == 0 ? 0 : std::min(1.0, beyond_next() / std::abs(moved));
    Reading& point = points_.emplace_back(*value_);
    point.value = moved == 0 ? point.value : point.value + (last_value_ - point.value) * share_back;
  }
  last_position_ = position;
  last_value_ = value_->value;
  if (is_complete() && values_seen_ < needed_) {
    throw Refusal{say("trace-has-too-few-values")};
  }
}

double TraceRecorder::spacings_between(Quantity from, Quantity to) const {
  // A length of roll can stand for an angle, but not the other way round.
  if (to.dimension() != Dimension::length && to.dimension() != spacing_.dimension()) {
    throw Refusal{say("position-has-wrong-unit", {{"found", name_of(reading_unit(to))},
                                                  {"needed", name_of(reading_unit(spacing_))}})};
  }
  if (from.dimension() != to.dimension()) {
    throw Refusal{say("trace-unit-changed")};
  }
  if (to.dimension() == Dimension::angle) {
    return std::remainder((to - from).in(Unit::degree), 360) /
           spacing_.in(Unit::degree);  // a display wraps at 360
  }
  return (to - from).length() /
         (spacing_.dimension() == Dimension::length ? spacing_.length() : spacing_as_roll_);
}

}  // namespace gearqc
