#pragma once

#include <optional>
#include <string>
#include <vector>

#include "spc/history.hpp"

namespace gearqc::spc {

/// In points: how far back Nelson's rules look.
inline constexpr std::size_t longest_rule = 15;

/// One chart's control limits, and what its latest point says.
struct Control {
  Control(const Chart& chart, const config::ChartKey& key, const Symbol& symbol,
          const config::Spc& settings);

  /// In words, if the latest value completes a point that breaks a rule.
  std::optional<std::string> alarm() const;

  std::vector<double> values;
  /// The means of the whole subgroups.
  std::vector<double> points;
  /// Their ranges or deviations; of single values, the moving ranges.
  std::vector<double> dispersions;
  /// Of the points. Empty until the baseline is full, or if it does not vary.
  std::optional<Distribution> expected;
  bool is_given = false;
  bool baseline_is_full = false;
  std::optional<ChartLines> dispersion;
  NelsonRules broken;
  bool dispersion_is_too_large = false;

 private:
  void freeze(const std::vector<double>& baseline, bool skewed, Sampling sampling);

  bool ends_a_subgroup_ = false;
};

}  // namespace gearqc::spc
