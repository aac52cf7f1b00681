#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/statistics.hpp>

#include "config/spc.hpp"
#include "spc/history.hpp"

namespace gearqc::spc {

/// The number of points that Nelson's rules look back over.
inline constexpr std::size_t longest_rule = 15;

/// One chart's control limits, and the rules that its latest point breaks.
struct ControlLimits {
  ControlLimits(const Chart& chart, const config::ChartKey& key, const Symbol& symbol,
                const config::Spc& settings);

  /// One phrase for each broken rule. It is empty unless the latest value completes a point.
  std::vector<Phrase> alarms() const;

  std::vector<double> values;
  /// The means of the complete subgroups.
  std::vector<double> points;
  /// The subgroups' ranges or deviations. For single values these are the moving ranges.
  std::vector<double> dispersions;
  /// The points' distribution. It is empty until the baseline is full, or if that does not vary.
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
