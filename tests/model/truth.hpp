#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "model/setup.hpp"
#include "station/inputs.hpp"

namespace gearqc::model {

/// What really happened at the bench, which neither the station nor the model is told.
class Truth {
 public:
  struct Sample {
    Micrometres shown = 0;
    std::string serial_number;
    /// How often the gauge had zeroed itself.
    int own_zeros = 0;
    /// How many inputs came before it. That tells which gear was on the bench.
    std::size_t inputs_before = 0;
  };

  /// The reading's `raw` frame leads back to its sample, and ends in the gauge's serial number.
  Reading measure(const std::string& gauge, Micrometres shown);
  const Sample& sample(const std::string& raw) const { return samples_.at(std::stoul(raw)); }
  const std::string& gear_under(const Sample& sample) const;

  void connect(Setup setup) { connected_ = std::move(setup); }
  const Setup& connected() const { return connected_; }
  void zero_itself(const std::string& gauge) { ++own_zeros_[gauge]; }

  /// What an input did to the bench is known only when it is settled, which may be much later.
  void count_input() { ++inputs_; }
  /// Called once for each input, in their order.
  void settle_input() { gears_.push_back(gears_.back()); }

  // These are about the time just after the input that was settled last.
  const std::string& gear() const { return gears_.back(); }
  void put_on_bench(std::string gear) { gears_.back() = std::move(gear); }
  void put_another_on_bench() { put_on_bench("gear " + std::to_string(gears_.size())); }

 private:
  Setup connected_;
  std::map<std::string, int> own_zeros_;
  std::vector<Sample> samples_;
  std::size_t inputs_ = 0;
  /// The gear on the bench before the first input, and after each.
  std::vector<std::string> gears_{"gear 1"};
};

}  // namespace gearqc::model
