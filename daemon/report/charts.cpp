#include "report/charts.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "phrases/say.hpp"
#include "report/figures.hpp"
#include "report/plot.hpp"
#include "support/charts.hpp"
#include "support/text.hpp"

namespace gearqc::report {
namespace {

using Style = Plot::Style;

void add_tolerance(Plot& plot, std::string_view symbol, Plot::Band tolerance, Unit unit) {
  plot.allowed = tolerance;
  for (const std::optional<double> level : {tolerance.from, tolerance.to}) {
    if (level) {
      plot.levels.push_back({*level, text::concat(symbol, " ", figure(level, unit))});
    }
  }
}

void add_tolerance(Plot& plot, const ChartLimits& limits) {
  const auto in_um = [](std::optional<Length> bound) {
    return bound ? std::optional{bound->um()} : std::nullopt;
  };
  add_tolerance(plot, limits.symbol, {in_um(limits.lower), in_um(limits.upper)}, Unit::micrometre);
}

std::vector<Point> points_of(const Curve& curve) {
  std::vector<Point> points;
  points.reserve(curve.size());
  for (const auto& [x, deviation] : curve) {
    points.push_back({x, deviation.um()});
  }
  return points;
}

/// Gives each kind of chart its words, and draws it in micrometres.
struct ChartPainter {
  const Language& language;

  Html operator()(const SeriesChart& chart) const {
    Plot plot{language(chart.is_from_nominal ? Code{"chart-deviations"} : Code{"chart-readings"},
                       {{"step", chart.step}}),
              language.term("place", chart.place),
              {{Style::dots, points_of(chart.points)}}};
    add_tolerance(plot, chart.limits);
    if (chart.mean) {
      plot.levels.push_back({chart.mean->um(), language("chart-mean"), false});
    }
    plot.marks_outliers = chart.marks_outliers;
    return draw(plot);
  }

  Html operator()(const PolarChart& chart) const {
    PolarPlot plot{.title = language("chart-polar", {{"step", chart.step}}),
                   .eccentricity = chart.eccentricity.um(),
                   .peak = chart.peak};
    std::ranges::transform(chart.values, std::back_inserter(plot.values), &Length::um);
    return draw(plot, language);
  }

  Html operator()(const PitchChart& chart) const {
    const bool is_single = chart.kind == PitchChart::Kind::single;
    Plot plot{language(is_single ? Code{"chart-single-pitch"} : Code{"chart-cumulative-pitch"},
                       {{"step", chart.step}}),
              language("place-tooth"),
              {{is_single ? Style::bars : Style::dots, points_of(chart.points)}},
              {{0, "", false}}};
    add_tolerance(plot, chart.limits);
    return draw(plot);
  }

  Html operator()(const TraceChart& chart) const {
    Plot plot{language("chart-trace", {{"step", chart.step}}),
              language("chart-position", {{"unit", language.unit(chart.position_unit)}}),
              {{Style::line, points_of(chart.points)}, {Style::guide, points_of(chart.mean_line)}}};
    if (chart.evaluated) {
      plot.evaluated = {chart.evaluated->from, chart.evaluated->to};
    }
    return draw(plot);
  }

  Html operator()(const ThicknessChart& chart) const {
    Plot plot{.title = language("chart-thickness"), .marks_outliers = false};
    for (const auto& [step, thinnest, thickest] : chart.columns) {
      plot.categories.push_back(step);
      const auto x = static_cast<double>(plot.categories.size());
      plot.curves.push_back({Style::dots, {{x, thinnest.um()}, {x, thickest.um()}}});
    }
    add_tolerance(plot, chart.limits);
    return draw(plot);
  }
};

Plot control_plot(const spc::ChartSummary& chart, Code title, const std::vector<double>& values,
                  const Language& language) {
  Plot plot{language(title, {{"step", chart.step},
                             {"symbol", chart.symbol->name},
                             {"unit", language.unit(chart.symbol->unit)}}),
            language(chart.subgroup == 1 ? Code{"chart-gear"} : Code{"chart-subgroup"})};
  std::vector<Point>& points = plot.curves.emplace_back().points;
  for (const double value : values) {
    points.push_back({static_cast<double>(points.size() + 1), value});
  }
  return plot;
}

void add_control_limits(Plot& plot, std::optional<double> lower, double centre, double upper,
                        const Language& language) {
  plot.allowed = {lower, upper};
  if (lower) {
    plot.levels.push_back({*lower, language("chart-lower-limit"), false});
  }
  plot.levels.push_back({centre, "", false});
  plot.levels.push_back({upper, language("chart-upper-limit"), false});
}

}  // namespace

Html result_charts(const ResultRecord& record, const Language& language) {
  Html charts;
  for (const ResultChart& chart : charts_of(record.plan, record.series, record.result)) {
    charts += std::visit(ChartPainter{language}, chart);
  }
  return element("div", {{"class", "charts"}}, charts);
}

Html location_chart(const spc::ChartSummary& chart, const Language& language) {
  Plot plot = control_plot(chart, "chart-location", chart.points, language);
  add_tolerance(plot, chart.symbol->name, {chart.tolerance.lower, chart.tolerance.upper},
                chart.symbol->unit);
  if (const auto& limits = chart.limits) {
    add_control_limits(plot, limits->lower, limits->centre, limits->upper, language);
  }
  return draw(plot);
}

Html variation_chart(const spc::ChartSummary& chart, const Language& language) {
  if (!chart.variation) {
    return {};
  }
  // The titles are in the order of `Variation::Kind`.
  constexpr std::array<Code, 3> titles{"chart-moving-range", "chart-range",
                                       "chart-standard-deviation"};
  const auto& variation = *chart.variation;
  Plot plot = control_plot(chart, titles.at(static_cast<std::size_t>(variation.kind)),
                           variation.points, language);
  add_control_limits(plot, variation.lines.lower, variation.lines.centre, variation.lines.upper,
                     language);
  return draw(plot);
}

}  // namespace gearqc::report
