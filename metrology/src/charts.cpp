#include "support/charts.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <span>
#include <stdexcept>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>

#include "methods/method.hpp"
#include "methods/step_charts.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

constexpr std::size_t min_charted_readings = 3;

void add_thickness(const JudgedStep& judged, ThicknessChart& chart) {
  const Characteristic* const thinnest = judged.find(symbols::thinnest_tooth);
  const Characteristic* const thickest = judged.find(symbols::thickest_tooth);
  if (!thinnest || !thickest) {
    return;
  }
  chart.columns.push_back(
      {judged.step.spec.name, thinnest->value->length(), thickest->value->length()});
  if (!chart.limits.has_bound()) {
    chart.limits = chart_limits_of(*thinnest);
  }
}

}  // namespace

std::vector<ResultChart> charts_of(const Plan& plan, std::span<const Series> readings,
                                   const Result& result) {
  if (readings.size() != plan.steps.size()) {
    throw std::invalid_argument{"charts_of() needs one series for each step"};
  }
  std::unordered_map<std::string_view, std::vector<const Characteristic*>> found_by_step;
  for (const Characteristic& found : result.characteristics) {
    found_by_step[found.step].push_back(&found);
  }
  std::vector<ResultChart> charts;
  ThicknessChart thickness;
  for (std::size_t i = 0; i < plan.steps.size(); ++i) {
    const StepPlan& step = plan.steps[i];
    const JudgedStep judged{plan.gear, step, readings[i], found_by_step[step.spec.name]};
    // A result from a later release may name a method that this one does not have.
    if (judged.found.empty() || !step.method) {
      continue;
    }
    if (step.method->charts && readings[i].values.size() >= min_charted_readings) {
      std::ranges::move(step.method->charts(judged), std::back_inserter(charts));
    }
    add_thickness(judged, thickness);
  }
  if (thickness.columns.size() > 1) {
    charts.emplace_back(std::move(thickness));
  }
  return charts;
}

}  // namespace gearqc
