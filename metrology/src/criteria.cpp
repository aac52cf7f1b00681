#include "criteria.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "standards/standard.hpp"
#include "support/text.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

template <class Function>
Limit transformed(const Limit& limit, Function function) {
  const auto apply = [&](const std::optional<Quantity>& bound) {
    return bound ? std::optional<Quantity>{function(*bound)} : std::nullopt;
  };
  return {apply(limit.lower), apply(limit.upper)};
}

Limit shifted(const Limit& limit, Length by) {
  return transformed(limit, [by](Quantity bound) { return bound + by; });
}

bool is_measured(const Output& output, const StepSpec& spec) {
  return (output.needs == Needs::differences || spec.zero != Zero::anywhere) &&
         (output.is_wanted == nullptr || output.is_wanted(spec));
}

const Limit* drawing_limit(const StepSpec& spec, const Symbol& symbol) {
  const auto found = std::ranges::find(spec.limits, symbol.name, &DrawingLimit::symbol);
  return found == spec.limits.end() ? nullptr : &found->limit;
}

/// Returns the size of which `symbol` is the deviation, if it is one.
const Symbol* size_of(const Method& method, const Symbol& symbol) {
  const auto found = std::ranges::find(
      method.outputs, &symbol, [](const Output& output) { return output.symbol->deviation; });
  return found == method.outputs.end() ? nullptr : found->symbol;
}

const Output* output_of(const Method& method, const Symbol* symbol) {
  const auto found = std::ranges::find(method.outputs, symbol, &Output::symbol);
  return found == method.outputs.end() ? nullptr : &*found;
}

void check_bounds(const Symbol& symbol, const Limit& limit, const Problems& problems) {
  if (symbol.bounds == Bounds::none) {
    problems.error("", symbol.name, " is no number, and takes no limit");
    return;
  }
  for (const auto& bound : {limit.lower, limit.upper}) {
    if (bound && bound->dimension() != dimension_of(symbol.unit)) {
      problems.error("", symbol.name, " is measured in ", name_of(symbol.unit));
      return;
    }
  }
  if (!limit.lower && !limit.upper) {
    return;
  }
  if (symbol.bounds == Bounds::symmetric && !(limit.lower && limit.upper) &&
      limit.upper.value_or(-limit.lower.value_or(Quantity{})).in(symbol.unit) <= 0) {
    problems.error(
        "", symbol.name,
        R"( may be plus or minus; give its limit as an "upper" above 0, or give both bounds)");
  } else if (limit.lower && limit.upper && *limit.lower > *limit.upper) {
    problems.error("", "lower (", to_text(*limit.lower, symbol.unit), ") is above upper (",
                   to_text(*limit.upper, symbol.unit), "); swap them, or check their signs");
  } else if (symbol.bounds == Bounds::upper &&
             (!limit.upper || limit.upper->in(symbol.unit) <= 0)) {
    problems.error("", symbol.name, " is never negative, so its limit is an \"upper\" above 0");
  }
}

/// A limit in the wrong unit, or a deviation written as a size, would pass or fail every gear.
void check_magnitude(const Gear& gear, const StepPlan& step, const Symbol& written,
                     const Limit& deviation, const Problems& problems) {
  const Length max_deviation = std::max(gear.module * 2, 1_mm);
  for (const auto& bound : {deviation.lower, deviation.upper}) {
    if (!bound || &written == &symbols::plain_size || bound->dimension() != Dimension::length ||
        abs(bound->length()) <= max_deviation) {
      continue;
    }
    if (written.deviation) {
      problems.error("", to_text(*bound + *step.nominal), " is far from the nominal ",
                     to_text(*step.nominal), "; give the whole size here, or its deviation under ",
                     written.deviation->name);
    } else {
      problems.error("", to_text(*bound), " is more than the height of a tooth; check its unit");
    }
    return;
  }
}

std::optional<Limit> limit_from_drawing(const Gear& gear, const StepPlan& step,
                                        const Symbol& symbol, const Problems& problems) {
  const Symbol* const size = size_of(*step.method, symbol);
  const Symbol& written = size && drawing_limit(step.spec, *size) ? *size : symbol;
  const Limit* const given = drawing_limit(step.spec, written);
  // A size takes its limit from its deviation, which reads a limit that is written for either.
  if (!given || symbol.deviation) {
    return std::nullopt;
  }
  Limit limit = written.deviation ? shifted(*given, -*step.nominal) : *given;
  if (symbol.bounds == Bounds::symmetric && limit.lower.has_value() != limit.upper.has_value()) {
    const Quantity bound = limit.upper ? *limit.upper : -*limit.lower;
    limit = {-bound, bound};
  }
  const auto here = problems.under("limits").under(written.name);
  check_magnitude(gear, step, written, limit, here);
  if (size && limit.lower.has_value() != limit.upper.has_value()) {
    here.warning("", "has no ", limit.lower ? "upper" : "lower",
                 " bound, and the drawing's limit replaces the standard's whole");
  }
  return limit;
}

/// Returns what `standard` asks of an output, by its own symbol or by the one that it is limited
/// as.
std::optional<Demand> demand_on(const Standard& standard, const Query& query,
                                const Output& output) {
  auto demand = standard.demand(query);
  if (demand || !output.limited_as) {
    return demand;
  }
  demand = standard.demand({query.gear, query.step, *output.limited_as, query.tables});
  if (demand && demand->limit && output.convert) {
    demand->limit = transformed(*demand->limit, [&](Quantity bound) {
      return output.convert(query.gear, query.step.spec, bound);
    });
  }
  return demand;
}

void take_from_standards(const PartSpec& part, const Query& query, const Output& output,
                         Criterion& criterion, const Problems& problems) {
  const std::string_view name = criterion.symbol->name;
  std::optional<Demand> chosen;
  for (const auto& accuracy : part.accuracy) {
    auto demand = demand_on(accuracy.standard(), query, output);
    if (demand && (!chosen || (!chosen->limit && demand->limit))) {
      chosen = std::move(demand);
    } else if (demand && demand->limit) {
      problems.warning("", demand->source, " limits ", name, " too; it is judged by ",
                       chosen->source, ", which is named first");
    }
  }
  if (!chosen) {
    return;
  }
  criterion.source = chosen->source;
  criterion.limit = chosen->limit.value_or(Limit{});
  criterion.limit_missing = !chosen->limit;
  if (criterion.limit_missing) {
    problems.warning("", chosen->source, " limits ", name, ", but ", chosen->caveat,
                     R"(; every gear is incomplete until "limits" or "tolerance_tables" gives it)");
  } else if (!chosen->caveat.empty()) {
    problems.warning("", name, ": ", chosen->caveat);
  }
}

/// Allowances are often copied from a drawing without their minus signs.
void check_signs(const PartSpec& part, const Query& query, const Output& output,
                 const Limit& drawing, const Problems& problems) {
  if (output.symbol->norm != Norm::backlash || output.symbol->bounds != Bounds::both ||
      !drawing.lower || *drawing.lower <= Quantity{} || query.step.spec.nominal) {
    return;
  }
  Criterion usual{.symbol = output.symbol};
  std::vector<Problem> ignored;
  take_from_standards(part, query, output, usual, Problems{ignored});
  if (usual.limit.upper && *usual.limit.upper < Quantity{}) {
    problems.under("limits").warning("", "the drawing's ", output.symbol->name,
                                     " is above the nominal, and that of ", usual.source,
                                     " below it; check the signs");
  }
}

/// Returns the classes of the first standard that limits the characteristic by class, even if the
/// drawing sets this gear's limit.
Classes classes_for(const PartSpec& part, const Query& query) {
  for (const auto& accuracy : part.accuracy) {
    const Standard& standard = accuracy.standard();
    Classes classes{.standard = standard.title()};
    for (const int number : standard.classes(query.tables)) {
      const auto demand = standard.at_class(number)->demand(query);
      if (demand && demand->limit) {
        classes.limits.push_back({number, *demand->limit});
      } else if (!demand && !classes.limits.empty() && standard.is_fully_known()) {
        // This class is too coarse to limit it.
        classes.limits.push_back({number, {}});
      }
    }
    if (!classes.limits.empty()) {
      return classes;
    }
  }
  return {};
}

Criterion criterion_for(const PartSpec& part, const StepPlan& step, const Output& output,
                        const ToleranceTables& tables, const Problems& problems) {
  const Symbol& symbol = *output.symbol;
  const Query query{part.gear, step, symbol, tables};
  Criterion criterion{.symbol = &symbol};
  if (const auto limit = limit_from_drawing(part.gear, step, symbol, problems)) {
    criterion.limit = *limit;
    criterion.source = "drawing";
    check_signs(part, query, output, *limit, problems);
  } else if (const Output* const mean =
                 output_of(*step.method, symbol.deviation ? symbol.deviation : output.limited_as)) {
    std::vector<Problem> already_reported;
    criterion = criterion_for(part, step, *mean, tables, Problems{already_reported});
    criterion.symbol = &symbol;
    criterion.limit = symbol.deviation ? shifted(criterion.limit, *step.nominal) : criterion.limit;
  } else if (const Symbol* size = size_of(*step.method, symbol); size && step.spec.nominal) {
    problems.error("nominal",
                   "a drawing's size is often thinned already, so a standard's allowances do not "
                   "apply to it; give the drawing's limits for ",
                   size->name, " or ", symbol.name, ", or leave \"nominal\" out");
  } else if (output.limited_by == LimitedBy::standard_or_drawing) {
    take_from_standards(part, query, output, criterion, problems);
  }
  // Limits are rounded like the values, so that a reading exactly on a limit given in inches stays
  // on it.
  criterion.limit =
      transformed(criterion.limit, [&](Quantity bound) { return bound.rounded(symbol.unit); });
  criterion.label =
      part.accuracy.empty() ? usual_label(symbol) : part.accuracy.front().standard().label(symbol);
  if (output.limited_by == LimitedBy::standard_or_drawing && symbol.norm != Norm::backlash) {
    criterion.classes = classes_for(part, query);
  }
  return criterion;
}

bool decides_something(const Criterion& criterion) {
  return !criterion.source.empty() || criterion.symbol == &symbols::answer;
}

}  // namespace

void check_drawing_limits(const StepSpec& spec, const Method& method, const Problems& problems) {
  std::vector<std::string_view> names;
  names.reserve(method.outputs.size());
  for (const auto& output : method.outputs) {
    names.push_back(output.symbol->name);
  }
  for (const auto& [name, limit] : spec.limits) {
    const auto here = problems.under("limits").under(name);
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
      here.error("", method.name, " has no characteristic ", text::in_quotes(name), "; ",
                 text::suggest(name, names));
      continue;
    }
    const Output& output = method.outputs.at(static_cast<std::size_t>(found - names.begin()));
    const Symbol* const deviation = output.symbol->deviation;
    if (!is_measured(output, spec)) {
      here.error("", "this step does not give ", name,
                 output.is_wanted ? " with its present keys" : R"( with "master: none")");
    } else if (deviation && drawing_limit(spec, *deviation)) {
      here.error("", name, " and ", deviation->name, " are the same limit; give one of them");
    } else {
      check_bounds(*output.symbol, limit, here);
    }
  }
}

std::vector<Criterion> criteria_for(const PartSpec& part, const StepPlan& step,
                                    const ToleranceTables& tables, const Problems& problems) {
  std::vector<Criterion> criteria;
  for (const auto& output : step.method->outputs) {
    try {
      if (is_measured(output, step.spec)) {
        criteria.push_back(criterion_for(part, step, output, tables, problems));
      }
    } catch (const InputError& error) {
      problems.error("", error.what());
      return {};
    }
  }
  if (std::ranges::none_of(criteria, decides_something)) {
    problems.warning(
        "", R"(nothing limits this step, so it cannot fail a gear; give the drawing's "limits")");
  }
  return criteria;
}

}  // namespace gearqc
