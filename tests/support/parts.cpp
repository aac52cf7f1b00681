#include "support/parts.hpp"

#include <stdexcept>
#include <utility>

#include <gearqc/metrology/accuracy.hpp>

#include "support/text.hpp"

namespace gearqc {

std::ostream& operator<<(std::ostream& out, Quantity value) {
  return out << text::number(value.in(reading_unit(value))) << ' ' << name_of(reading_unit(value));
}

std::ostream& operator<<(std::ostream& out, Length value) {
  return out << Quantity{value};
}

std::ostream& operator<<(std::ostream& out, const Limit& limit) {
  for (const auto& bound : {limit.lower, limit.upper}) {
    bound ? out << '[' << *bound << ']' : out << "[none]";
  }
  return out;
}

std::ostream& operator<<(std::ostream& out, Verdict verdict) {
  return out << name_of(verdict);
}

namespace test {

PartSpec part_of(const Gear& gear, std::string_view accuracy, std::vector<StepSpec> steps) {
  PartSpec part{.gear = gear, .steps = std::move(steps)};
  if (!accuracy.empty()) {
    part.accuracy.push_back(Accuracy::parse(accuracy));
  }
  return part;
}

Plan plan_of(const PartSpec& part) {
  auto planning = make_plan(part);
  if (!planning.plan) {
    throw std::invalid_argument{problems_of(part)};
  }
  return std::move(*planning.plan);
}

std::string problems_of(const PartSpec& part) {
  std::string lines;
  for (const auto& [severity, key, message] : make_plan(part).problems) {
    lines +=
        text::concat(severity == Severity::error ? "error " : "warning ", key, ": ", message, "\n");
  }
  return lines;
}

const Criterion& criterion_of(const Plan& plan, std::string_view symbol) {
  for (const auto& step : plan.steps) {
    for (const auto& criterion : step.criteria) {
      if (criterion.symbol->name == symbol) {
        return criterion;
      }
    }
  }
  throw std::out_of_range{text::concat("the plan has no ", symbol)};
}

const Characteristic& found_in(const Result& result, std::string_view symbol) {
  for (const auto& found : result.characteristics) {
    if (found.criterion.symbol->name == symbol) {
      return found;
    }
  }
  throw std::out_of_range{text::concat("the result has no ", symbol)};
}

Series series_in(Unit unit, const std::vector<double>& values) {
  Series series;
  for (const double value : values) {
    series.values.emplace_back(value, unit);
  }
  return series;
}

Result judge(const PartSpec& part, const Series& series) {
  return evaluate(plan_of(part), {&series, 1});
}

}  // namespace test
}  // namespace gearqc
