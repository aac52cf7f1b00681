// Judges a pinion's span with the library alone.
#include <iostream>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

int main() {
  using namespace gearqc;
  const auto [plan, problems] =
      make_plan({.gear = {.teeth = 25, .module = 3_mm},
                 .accuracy = {Accuracy::parse("8-B GOST 1643-81")},
                 .steps = {{.method = "span", .readings = 3, .sampled = true}}});
  for (const Problem& problem : problems) {
    std::cerr << problem.key << ": " << problem.message << '\n';
  }
  if (!plan) {
    return 1;
  }
  const std::vector<Series> readings{{{23.040_mm, 23.046_mm, 23.052_mm}}};
  const Result result = evaluate(*plan, readings);
  for (const Characteristic& found : result.characteristics) {
    const Symbol& symbol = *found.criterion.symbol;
    std::cout << symbol.name << ' ' << to_text(*found.value, symbol.unit) << ' '
              << name_of(found.verdict) << '\n';
  }
  return result.verdict == Verdict::pass ? 0 : 1;
}
