#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/statistics.hpp>
#include <gearqc/metrology/units.hpp>

#include "config/field.hpp"
#include "config/readers.hpp"
#include "config/spc.hpp"
#include "config/values.hpp"
#include "config/yaml_tree.hpp"
#include "support/text.hpp"

namespace gearqc::config {
namespace {

/// Returns the log-normal or normal distribution that has the given control limits.
std::optional<Distribution> read_lines(const Field& entry, const Symbol& symbol) {
  const auto in_its_unit = [&](std::string_view text) {
    const Quantity value = parse::limit(text);
    return value.dimension() == dimension_of(symbol.unit)
               ? value.in(symbol.unit)
               : throw InputError{text::concat("must be in ", name_of(symbol.unit))};
  };
  const Section keys{entry, {"lower", "centre", "upper"}};
  const bool skewed = symbol.is_a_magnitude();
  keys.refuse({skewed ? "lower" : "centre"}, true,
              skewed ? R"(a magnitude takes "centre" and "upper")"
                     : "it is the middle of the other two; remove it");
  const auto low = keys.need(skewed ? "centre" : "lower", "12 um").as(in_its_unit);
  const auto high = keys.need("upper", "30 um").as(in_its_unit);
  if (!low || !high) {
    return std::nullopt;
  }
  if (*low >= *high || (skewed && *low <= 0)) {
    entry.error(R"("upper" must be the highest, and a magnitude's "centre" above 0)");
  }
  return skewed ? Distribution{Family::log_normal, std::log(*low), std::log(*high / *low) / 3}
                : Distribution{Family::normal, (*low + *high) / 2, (*high - *low) / 6};
}

}  // namespace

Spc read_spc(const Field& field, Spc spc) {
  if (field.is(Node::Kind::scalar)) {
    field.read(spc.enabled, parse::boolean);
    return spc;
  }
  const auto count_in = [](int least, int most) {
    return [=](std::string_view text) {
      return static_cast<std::size_t>(parse::integer_in(least, most)(text));
    };
  };
  const Section keys{field, {"subgroup", "dispersion", "baseline", "window", "rules"}};
  spc.enabled = spc.enabled || field;
  keys["subgroup"].read(spc.sampling.subgroup, count_in(1, 25));
  keys["dispersion"].read(spc.sampling.dispersion,
                          parse::one_of<Dispersion>({{"range", Dispersion::range},
                                                     {"deviation", Dispersion::deviation}}));
  keys["baseline"].read(spc.baseline, count_in(5, 200));
  keys["window"].read(spc.window, count_in(25, 1000));
  spc.rules = keys["rules"] ? NelsonRules{} : spc.rules;
  for (const auto& item : keys["rules"].one_or_more()) {
    spc.rules[item.as(count_in(1, 8)).value_or(0)] = true;
  }
  return spc;
}

void read_control_limits(const Field& field, const StepPlan* step, Spc& spc) {
  for (const auto& entry : field.entries()) {
    const Symbol* const symbol = find_symbol(entry.key());
    if (!symbol || symbol->bounds == Bounds::none ||
        (step && std::ranges::count(step->criteria, symbol, &Criterion::symbol) == 0)) {
      const Section keys{entry, {"lower", "centre", "upper"}};
      entry.error("this step has no such figure");
    } else if (const auto lines = read_lines(entry, *symbol); lines && step) {
      spc.given[{step->spec.name, entry.key()}] = *lines;
    }
  }
}

}  // namespace gearqc::config
