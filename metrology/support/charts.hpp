#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

// What the charts of a result show. A renderer adds the words and the drawing, and no arithmetic.
namespace gearqc {

/// The limits of one characteristic. Each bound is drawn as a line that names the symbol.
struct ChartLimits {
  std::string_view symbol;
  std::optional<Length> lower;
  std::optional<Length> upper;

  bool has_bound() const { return lower || upper; }
};

/// A step's readings as dots, in the order in which they were taken.
struct SeriesChart {
  std::string step;
  /// The word for the x axis, from `StepPlan::place`.
  std::string place;
  /// The values are deviations from a nominal, and not the readings themselves.
  bool is_from_nominal = false;
  /// The x values count from 1.
  Curve points;
  ChartLimits limits;
  /// It is given together with the limits, which often bound the mean and not each reading.
  std::optional<Length> mean;
  /// Points beyond the limits are marked only if the step fails on a limit that has a lower bound.
  bool marks_outliers = true;
};

/// Readings spread evenly round the gear, and the eccentricity that they show.
struct PolarChart {
  std::string step;
  std::vector<Length> values;
  Length eccentricity;
  /// Where the eccentricity is highest, as a share of a turn from the first reading.
  double peak = 0;
};

/// Pitch deviations tooth by tooth, about a line at zero.
struct PitchChart {
  enum class Kind : std::uint8_t {
    single,      ///< drawn as bars
    cumulative,  ///< drawn as dots, and without limits
  };

  std::string step;
  Kind kind = Kind::single;
  /// The x values are the teeth's numbers.
  Curve points;
  ChartLimits limits;
};

/// A trace and its mean line.
struct TraceChart {
  struct Range {
    double from = 0;
    double to = 0;
  };

  std::string step;
  /// The unit of every x value in this chart.
  Unit position_unit = Unit::degree;
  Curve points;
  /// The line's two ends.
  Curve mean_line;
  /// It is given if the step has a `range`.
  std::optional<Range> evaluated;
};

/// The thinnest and the thickest tooth by each of several steps, side by side.
struct ThicknessChart {
  struct Column {
    std::string step;
    Length thinnest;
    Length thickest;
  };

  std::vector<Column> columns;
  /// They are those of the first step that has any, so no point is marked as an outlier.
  ChartLimits limits;
};

using ResultChart = std::variant<SeriesChart, PolarChart, PitchChart, TraceChart, ThicknessChart>;

/// Returns the charts of each finished step that has at least three readings, in the steps' order,
/// and then the comparison of thicknesses if two steps measure them. It needs one series for each
/// step. Limits come from `result`, so the plan needs no `criteria` and no `per_infeed`.
std::vector<ResultChart> charts_of(const Plan& plan, std::span<const Series> readings,
                                   const Result& result);

}  // namespace gearqc
