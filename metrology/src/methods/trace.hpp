#pragma once

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "methods/step_charts.hpp"
#include "problems.hpp"

// The evaluators of traces. Each takes time in proportion to the trace's length.
namespace gearqc {

/// The points within a step's evaluation range.
struct Trace {
  /// The positions rise, and are in the unit of the step's axis.
  std::vector<double> at;
  std::vector<double> um;
  /// The slope deviation is stated over this length.
  double slope_length = 0;
  /// The points should cover this length, which is that of the step's range or of the face.
  double wanted_length = 0;
};

/// Throws InputError if the positions make no trace.
Trace trace_of(const Measurement& measured);

/// Gives a step its axis, and tries it with `check`, which throws InputError. Without a `spacing`
/// of its own, the step's readings are `usual_spacing` apart.
void set_up_trace(const Gear& gear, StepPlan& step, double usual_spacing, const Problems& problems,
                  void (*check)(const Gear&, const Trace&) = nullptr);

Length range_of(std::span<const double> um);

/// The least-squares line.
struct LineFit {
  LineFit(std::span<const double> at, std::span<const double> values);

  double slope = 0;
  /// The slope's standard error, for each unit of a point's.
  double slope_error = 0;
  std::vector<double> residuals;
};

/// Returns the total deviation, which carries the ends of the mean line.
Finding total_of(const Trace& trace, const LineFit& line, const Symbol& total);

/// Returns the total, slope and form deviations under those three symbols.
Findings deviations_of(const Trace& trace, const Symbol& total, const Symbol& slope,
                       const Symbol& form);

/// The chart of a method whose first characteristic has the mean line as its curve.
ResultCharts chart_trace(const JudgedStep& judged);

// The rest is for a trace in degrees over one turn, which closes on itself.

/// Throws InputError unless the trace covers one turn, closely enough to show each tooth.
void check_one_turn(const Gear& gear, const Trace& trace);

Length mean_round(const Trace& trace);

/// Returns the largest range within any stretch of `degrees`.
Length largest_range_within(const Trace& trace, double degrees);

/// Entry k is c in µm, where the harmonic of order k is Re(c e^(ikθ)). Entry 0 is 0.
using Spectrum = std::vector<std::complex<double>>;

Spectrum spectrum_of(const Trace& trace, std::size_t highest_order);

/// Returns the first harmonic of a runout or a double-flank trace.
std::complex<double> eccentricity_of(const Measurement& measured);

}  // namespace gearqc
