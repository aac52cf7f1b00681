#include "model/truth.hpp"

#include <fmt/core.h>

#include <gearqc/metrology/units.hpp>

namespace gearqc::model {

Reading Truth::measure(const std::string& gauge, Micrometres shown) {
  const Decimal number{shown, 3};
  Reading reading{gauge, Quantity{number, Unit::millimetre}, number, Unit::millimetre,
                  fmt::format("{} {}", samples_.size(), connected_.serial_number(gauge))};
  samples_.push_back({shown, connected_.serial_number(gauge), own_zeros_[gauge], inputs_});
  return reading;
}

const std::string& Truth::gear_under(const Sample& sample) const {
  return gears_.at(sample.inputs_before);
}

}  // namespace gearqc::model
