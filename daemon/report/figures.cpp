#include "report/figures.hpp"

#include <optional>
#include <string>

#include "support/text.hpp"

namespace gearqc::report {

std::string figure(std::optional<Quantity> value, Unit unit) {
  return value ? to_figure(*value, unit) : "";
}

std::string figure(std::optional<double> value, Unit unit) {
  return value ? to_figure({*value, unit}, unit) : "";
}

std::optional<Length> nominal_of(const StepPlan& step, const Criterion& criterion) {
  return criterion.symbol->unit == Unit::millimetre ? step.nominal : std::nullopt;
}

Figures figures_of(const Criterion& criterion, std::optional<Length> nominal) {
  const Symbol& symbol = *criterion.symbol;
  if (symbol.bounds == Bounds::none) {
    return {};
  }
  return {.nominal = figure(nominal, symbol.unit),
          .lower = figure(criterion.limit.lower, symbol.unit),
          .upper = figure(criterion.limit.upper, symbol.unit),
          .unit = name_of(symbol.unit)};
}

Figures figures_of(const Characteristic& found) {
  Figures figures = figures_of(found.criterion, found.nominal);
  figures.value = figure(found.value, found.criterion.symbol->unit);
  return figures;
}

std::string date_and_time(WallTime time) {
  const std::string exact = rfc3339(time);
  return text::replace_all(exact.substr(0, exact.find('.')), "T", " ");
}

}  // namespace gearqc::report
