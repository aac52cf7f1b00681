#pragma once

#include <span>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/charts.hpp"

namespace gearqc {

/// A finished step, as the chart function of its method gets it.
struct JudgedStep {
  const Gear& gear;
  const StepPlan& step;
  const Series& series;
  /// There is at least one.
  std::span<const Characteristic* const> found;

  /// Returns null if the step does not have the characteristic.
  const Characteristic* find(const Symbol& symbol) const;
  /// Returns the level from which the charts count: the nominal, if the gauge's zero is known.
  Length origin() const;
  /// Returns the corrected readings less the origin. Angles become arcs of the reference circle.
  std::vector<Length> deviations() const;
};

using ResultCharts = std::vector<ResultChart>;

ChartLimits chart_limits_of(const Characteristic& found);

/// Returns a characteristic's curve at the precision that messages give it.
Curve published_curve(const Characteristic& found);

/// The chart of a method whose readings are a few lengths, or one length for each tooth.
ResultCharts chart_series(const JudgedStep& judged);

}  // namespace gearqc
