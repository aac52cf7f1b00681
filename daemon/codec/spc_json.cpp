#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <gearqc/metrology/statistics.hpp>
#include <gearqc/metrology/units.hpp>

#include "codec/json.hpp"
#include "codec/status.hpp"
#include "phrases/say.hpp"
#include "spc/summary.hpp"

namespace gearqc::codec {
namespace {

using spc::ChartSummary;

Json six_decimals(std::optional<double> value) {
  return value ? Json(std::round(*value * 1e6) / 1e6 + 0.0) : Json();
}

Json points_json(const std::vector<double>& points) {
  Json json = Json::array();
  std::ranges::transform(points, std::back_inserter(json), six_decimals);
  return json;
}

Json limits_json(const ChartSummary::Limits& limits) {
  return {{"lower", six_decimals(limits.lower)},
          {"centre", six_decimals(limits.centre)},
          {"upper", six_decimals(limits.upper)},
          {"distribution", name_of(limits.family)},
          {"source", limits.are_given ? "given" : "baseline"}};
}

Json variation_json(const ChartSummary::Variation& variation) {
  constexpr std::array kinds{"moving-range", "range", "deviation"};
  return {{"kind", kinds.at(static_cast<std::size_t>(variation.kind))},
          {"lower", six_decimals(variation.lines.lower)},
          {"centre", six_decimals(variation.lines.centre)},
          {"upper", six_decimals(variation.lines.upper)},
          {"exceeded", variation.is_exceeded},
          {"points", points_json(variation.points)}};
}

Json capability_json(const ChartSummary::Capability& capability) {
  return {{"n", capability.count},
          {"cp", six_decimals(capability.within.potential)},
          {"cpk", six_decimals(capability.within.actual)},
          {"pp", six_decimals(capability.overall.potential)},
          {"ppk", six_decimals(capability.overall.actual)},
          {"mean", six_decimals(capability.mean)},
          {"sigma_within", six_decimals(capability.sigma_within)},
          {"sigma_overall", six_decimals(capability.sigma_overall)},
          {"distribution", capability.family ? Json(name_of(*capability.family)) : Json()},
          {"estimator", english(capability.estimator)}};
}

Json wear_json(const ChartSummary::Wear& wear) {
  return {{"per_gear", six_decimals(wear.per_gear)}, {"gears_left", or_null(wear.gears_left)}};
}

Json chart_json(const std::string& station, const ChartSummary& chart) {
  constexpr std::array states{"baseline", "no-variation", "monitoring"};
  return {{"schema", "spc/1"},
          {"station", station},
          {"part", chart.part},
          {"step", chart.step},
          {"symbol", chart.symbol->name},
          {"unit", name_of(chart.symbol->unit)},
          {"lower", or_null(chart.tolerance.lower)},
          {"upper", or_null(chart.tolerance.upper)},
          {"subgroup", chart.subgroup},
          {"baseline", {{"taken", chart.baseline_taken}, {"needed", chart.baseline_needed}}},
          {"state", states.at(static_cast<std::size_t>(chart.state))},
          {"control", or_null(chart.limits, limits_json)},
          {"dispersion", or_null(chart.variation, variation_json)},
          {"rules_broken", chart.rules_broken},
          {"capability", or_null(chart.capability, capability_json)},
          {"trend", or_null(chart.trend, wear_json)},
          {"points", points_json(chart.points)}};
}

}  // namespace

std::string encode_chart(const std::string& station, const ChartSummary& chart) {
  return to_line(chart_json(station, chart));
}

std::string encode_charts(const std::string& station, std::span<const ChartSummary> charts) {
  Json list = Json::array();
  for (const ChartSummary& chart : charts) {
    list.push_back(chart_json(station, chart));
  }
  return to_line(list);
}

}  // namespace gearqc::codec
