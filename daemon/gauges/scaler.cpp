#include "gauges/scaler.hpp"

#include <cmath>

#include <gearqc/metrology/units.hpp>

namespace gearqc {

Reading Scaler::reading_of(const config::Instrument& gauge, const drivers::Decoded& item) {
  Reading reading{
      .instrument = gauge.id, .number = item.number, .unit = item.unit, .raw = item.raw};
  if (gauge.wrap) {
    reading.number.digits = unwrapped(item.number.digits, *gauge.wrap);
  }
  double value = reading.number.value();
  if (gauge.counts_per_turn) {
    value *= 360.0 / *gauge.counts_per_turn;
  } else if (gauge.scale) {
    value *= gauge.scale->value();
    reading.number.decimals += gauge.scale->decimals;
  }
  reading.value = Quantity{value, item.unit.value_or(gauge.unit)};
  return reading;
}

std::int64_t Scaler::unwrapped(std::int64_t count, std::int64_t wrap) {
  const double turns = static_cast<double>(count - last_count_) / static_cast<double>(wrap);
  return last_count_ = count - std::llround(turns) * wrap;
}

}  // namespace gearqc
