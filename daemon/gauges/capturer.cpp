#include "gauges/capturer.hpp"

#include <algorithm>
#include <utility>

#include <gearqc/metrology/part.hpp>

namespace gearqc {
namespace {

/// Without a `window`: further than this from the last gap, the probe rests somewhere else.
constexpr Length usual_window = 0.5_mm;

bool is_within(const Limit& window, Quantity value) {
  return value >= window.lower.value_or(value) && value <= window.upper.value_or(value);
}

}  // namespace

std::optional<Reading> Capturer::feed(const config::Capture& rule, const Reading& reading,
                                      SteadyTime now) {
  if (reading.value.dimension() != Dimension::length) {
    return std::nullopt;
  }
  return rule.kind == config::Capture::Kind::settle ? at_rest(rule, reading, now)
                                                    : at_turning_point(rule, reading);
}

std::optional<Reading> Capturer::at_turning_point(const config::Capture& rule,
                                                  const Reading& reading) {
  const auto height_of = [&](const Reading& one) {
    return one.value.length() * (rule.kind == config::Capture::Kind::peak ? 1 : -1);
  };
  const Length height = height_of(reading);
  origin_ = std::min(origin_.value_or(height), height);
  if (candidate_ ? height > height_of(*candidate_) : height - *origin_ >= rule.threshold) {
    candidate_ = reading;
  }
  if (!candidate_ || height_of(*candidate_) - height < rule.threshold) {
    return std::nullopt;
  }
  origin_ = height;
  auto peak = std::exchange(candidate_, std::nullopt);
  return is_within(rule.window, peak->value) ? peak : std::nullopt;
}

std::optional<Reading> Capturer::at_rest(const config::Capture& rule, const Reading& reading,
                                         SteadyTime now) {
  const Length value = reading.value.length();
  origin_ = origin_.value_or(value);
  if (candidate_ ? abs(value - candidate_->value.length()) > rule.band
                 : abs(value - *origin_) >= rule.threshold) {
    candidate_ = reading;
    steady_since_ = now;
  }
  const bool is_in_a_gap = rule.window == Limit{}
                               ? !has_captured_ || abs(value - *origin_) <= usual_window
                               : is_within(rule.window, value);
  if (!candidate_ || now - steady_since_ < rule.dwell || !is_in_a_gap) {
    return std::nullopt;
  }
  origin_ = value;
  candidate_.reset();
  has_captured_ = true;
  return reading;
}

}  // namespace gearqc
