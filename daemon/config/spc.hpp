#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>

#include <gearqc/metrology/statistics.hpp>

namespace gearqc::config {

/// A characteristic of a part: its step, and its symbol.
using ChartKey = std::pair<std::string, std::string>;

struct Spc {
  bool enabled = true;
  Sampling sampling;
  /// The number of subgroups from which the control limits are computed and then frozen.
  std::size_t baseline = 25;
  /// The number of recent gears that are kept, and from which the capability is computed.
  std::size_t window = 125;
  NelsonRules rules{0b10};
  /// Distributions of the plotted values that replace a baseline, in each characteristic's unit.
  std::map<ChartKey, Distribution> given;
};

}  // namespace gearqc::config
