#include "support/guidance.hpp"

#include <algorithm>
#include <cstddef>
#include <span>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "places.hpp"
#include "say.hpp"

namespace gearqc {

Phrase instruction_for(const StepPlan& step, std::size_t taken) {
  if (step.readings == 1) {
    return step.instruction_phrase;
  }
  const auto* const known = std::ranges::find(places::all, step.place, &PlaceWord::word);
  return say(
      (known == places::all.end() ? places::place : *known).instruction,
      {{"instruction", step.instruction_phrase}, {"number", taken + 1}, {"total", step.readings}});
}

Limit band_for_next(const StepPlan& step, std::span<const Quantity> earlier) {
  if (step.criteria.empty()) {
    return {};
  }
  const Criterion& first = step.criteria.front();
  const Symbol& symbol = *first.symbol;
  if (step.unit != Unit::millimetre || first.limit == Limit{}) {
    return {};
  }
  if (symbol.unit == Unit::millimetre || symbol.bounds == Bounds::lower) {
    return first.limit;
  }
  if (symbol.bounds != Bounds::upper) {
    const bool has_a_zero = step.nominal && first.limit.lower && first.limit.upper;
    return has_a_zero
               ? Limit{*first.limit.lower + *step.nominal, *first.limit.upper + *step.nominal}
               : Limit{};
  }
  if (earlier.empty()) {
    return {};
  }
  // The limit is on a range, so the readings so far say how much of it is left on each side.
  const auto [one_end, other_end] = std::ranges::minmax(earlier);
  const auto [min, max] = std::minmax({corrected(step, one_end), corrected(step, other_end)});
  return {max - *first.limit.upper, min + *first.limit.upper};
}

}  // namespace gearqc
