#include "methods/trace.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/statistics.hpp>

#include "support/charts.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

using text::concat;

constexpr std::size_t min_points = 3;

/// A profile's roll may also be given as a length.
double on_axis(const Gear& gear, const StepPlan& step, Quantity position) {
  const Unit unit = *step.method->position_unit;
  if (position.dimension() == dimension_of(unit)) {
    return position.in(unit);
  }
  if (position.dimension() == Dimension::length &&
      std::ranges::count(step.method->outputs, &symbols::base_radius_deviation, &Output::symbol) >
          0) {
    return Angle::from_radians(2 * (position.length() / base_diameter(gear))).degrees();
  }
  throw InputError{concat("positions along this trace are in ", name_of(unit), ", not ",
                          name_of(reading_unit(position)))};
}

/// Returns where a reading lies on the step's axis.
double position_of(const Gear& gear, const StepPlan& step, std::span<const Quantity> positions,
                   std::size_t reading) {
  return positions.empty() ? step.axis->position_of(reading)
                           : on_axis(gear, step, positions[reading]);
}

}  // namespace

Trace trace_of(const Measurement& measured) {
  const auto& [gear, step, values, positions, runout] = measured;
  const auto place = [&](const std::optional<Quantity>& given, double otherwise) {
    return given ? on_axis(measured.gear, measured.step, *given) : otherwise;
  };
  const double from = place(step.spec.range.from, -HUGE_VAL);
  const double to = place(step.spec.range.to, HUGE_VAL);
  constexpr double rounding = 1e-7;

  Trace trace;
  trace.at.reserve(values.size());
  trace.um.reserve(values.size());
  double first = 0;
  double last = -HUGE_VAL;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double at = position_of(gear, step, positions, i);
    if (at < last) {
      throw InputError{concat("the positions must rise, but that of reading ", i + 1, " falls")};
    }
    first = i == 0 ? at : first;
    last = at;
    if (at >= from - rounding && at <= to + rounding) {
      trace.at.push_back(at);
      trace.um.push_back(
          (step.unit == Unit::degree ? arc_of(gear, values[i]) : values[i].length()).um());
    }
  }
  if (trace.at.size() < min_points || trace.at.front() == trace.at.back()) {
    throw InputError{concat("fewer than ", min_points,
                            " points are evaluated: the trace runs from ", first, " to ", last, " ",
                            name_of(step.axis->unit), R"(; check "readings" and "range")")};
  }
  trace.slope_length = place(step.spec.slope_length, std::min(to, last) - std::max(from, first));
  const auto& range = step.spec.range;
  const bool is_across_face = !range.from && !range.to && step.axis->unit == Unit::millimetre;
  trace.wanted_length = is_across_face ? gear.face_width.value_or(Length{}).mm()
                                       : place(range.to, last) - place(range.from, first);
  return trace;
}

void set_up_trace(const Gear& gear, StepPlan& step, double usual_spacing, const Problems& problems,
                  void (*check)(const Gear&, const Trace&)) {
  const StepSpec& spec = step.spec;
  try {
    step.axis = {*step.method->position_unit, spec.start ? on_axis(gear, step, *spec.start) : 0,
                 spec.spacing ? on_axis(gear, step, *spec.spacing) : usual_spacing};
    if (step.axis->spacing <= 0) {
      throw InputError{R"("spacing" must be more than 0)"};
    }
    const std::vector<Quantity> flat(step.readings, Quantity{0.0, step.unit});
    const Trace trace = trace_of({gear, step, flat});
    if (trace.slope_length <= 0) {
      throw InputError{R"("slope_length" must be more than 0)"};
    }
    if (check) {
      check(gear, trace);
    }
  } catch (const InputError& error) {
    problems.error("", error.what());
  }
}

Length range_of(std::span<const double> um) {
  const auto [min, max] = std::ranges::minmax(um);
  return Length::from_um(max - min);
}

LineFit::LineFit(std::span<const double> at, std::span<const double> values)
    : residuals(at.size()) {
  const double middle = mean_of(at);
  const double level = mean_of(values);
  double spread = 0;
  for (std::size_t i = 0; i < at.size(); ++i) {
    spread += (at[i] - middle) * (at[i] - middle);
    slope += (at[i] - middle) * (values[i] - level);
  }
  slope /= spread;
  slope_error = 1 / std::sqrt(spread);
  for (std::size_t i = 0; i < at.size(); ++i) {
    residuals[i] = values[i] - level - slope * (at[i] - middle);
  }
}

Finding total_of(const Trace& trace, const LineFit& line, const Symbol& total) {
  return {.symbol = &total,
          .value = range_of(trace.um),
          .sensitivity = difference_sensitivity,
          .curve = {{trace.at.front(), Length::from_um(trace.um.front() - line.residuals.front())},
                    {trace.at.back(), Length::from_um(trace.um.back() - line.residuals.back())}}};
}

Findings deviations_of(const Trace& trace, const Symbol& total, const Symbol& slope,
                       const Symbol& form) {
  const LineFit line{trace.at, trace.um};
  return {total_of(trace, line, total),
          {&slope, Length::from_um(line.slope * trace.slope_length),
           line.slope_error * trace.slope_length},
          {&form, range_of(line.residuals), difference_sensitivity}};
}

ResultCharts chart_trace(const JudgedStep& judged) {
  const StepPlan& step = judged.step;
  TraceChart chart{.step = step.spec.name,
                   .position_unit = *step.method->position_unit,
                   .mean_line = published_curve(*judged.found.front())};
  const auto deviations = judged.deviations();
  chart.points.reserve(deviations.size());
  for (std::size_t i = 0; i < deviations.size(); ++i) {
    chart.points.emplace_back(position_of(judged.gear, step, judged.series.positions, i),
                              deviations[i]);
  }
  for (auto& [at, level] : chart.mean_line) {
    level = level - judged.origin();
  }
  if (step.spec.range != TraceRange{} && !chart.mean_line.empty()) {
    chart.evaluated = {chart.mean_line.front().first, chart.mean_line.back().first};
  }
  ResultCharts charts;
  charts.emplace_back(std::move(chart));
  return charts;
}

}  // namespace gearqc
