#include "advice.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "say.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

using Found = std::span<const Characteristic>;

const Characteristic* first_of(Found found, const Symbol& symbol) {
  const auto one =
      std::ranges::find(found, &symbol, [](const Characteristic& c) { return c.criterion.symbol; });
  return one == found.end() ? nullptr : &*one;
}

Advice make_advice(Advice::Kind kind, const Phrase& phrase, std::optional<Length> value = {}) {
  return {kind, in_english(phrase), value, phrase};
}

Phrase infeed_phrase(Length deeper) {
  if (abs(deeper) < 1_um) {
    return say("infeed-keep");
  }
  return say(deeper > Length{} ? Code{"infeed-deeper"} : Code{"infeed-less-deep"},
             {{"depth", in_micrometres(abs(deeper))}});
}

std::optional<Advice> advise_infeed(const Plan& plan, Found found) {
  // The characteristics are in the order of the steps, so each search goes on from the last.
  auto current = plan.steps.begin();
  for (const Characteristic& mean : found) {
    current = std::find_if(current, plan.steps.end(),
                           [&](const StepPlan& one) { return one.spec.name == mean.step; });
    const StepPlan& step = *current;
    const auto& [lower, upper] = mean.criterion.limit;
    // A thickness step's first characteristic is its mean.
    if (!step.per_infeed || step.spec.zero == Zero::anywhere ||
        mean.criterion.symbol != step.criteria.front().symbol || !lower || !upper) {
      continue;
    }
    const Quantity off_centre = *mean.value - (*lower + *upper) * 0.5;
    const Length deeper = (off_centre * (1 / *step.per_infeed)).rounded(Unit::micrometre).length();
    return make_advice(Advice::Kind::infeed, infeed_phrase(deeper), deeper);
  }
  return std::nullopt;
}

std::optional<Advice> advise_eccentricity(Found found) {
  const Characteristic* const eccentricity = first_of(found, symbols::eccentricity);
  if (!eccentricity || !eccentricity->peak_at) {
    return std::nullopt;
  }
  const Length offset = eccentricity->value->length();
  const double share = std::min(
      1.0, offset * 2 / std::max(first_of(found, symbols::runout)->value->length(), 0.1_um));
  return make_advice(Advice::Kind::eccentricity,
                     say(share >= 0.5 ? Code{"eccentricity-major"} : Code{"eccentricity-minor"},
                         {{"percent", std::lround(100 * share)},
                          {"eccentricity", in_micrometres(offset)},
                          {"gap", *eccentricity->peak_at}}),
                     offset);
}

/// An eccentric blank does not change the span, and a fault of the indexing does not change the
/// runout.
std::optional<Advice> advise_indexing(Found found) {
  const Characteristic* const variation = first_of(found, symbols::span_variation);
  const Characteristic* const runout = first_of(found, symbols::runout);
  if (!variation || !runout || !variation->criterion.limit.upper ||
      runout->verdict == Verdict::uncertain) {
    return std::nullopt;
  }
  const auto used = [](const Characteristic& one, Quantity limit) {
    return one.value->length() / limit.length();
  };
  const double variation_used = used(*variation, *variation->criterion.limit.upper);
  const double runout_used =
      used(*runout, runout->criterion.limit.upper.value_or(*variation->criterion.limit.upper));
  if (variation_used < 0.8 || runout_used > std::min(1.0, 0.6 * variation_used)) {
    return std::nullopt;
  }
  return make_advice(Advice::Kind::indexing,
                     say("indexing-suspected", {{"variation", in_micrometres(*variation->value)},
                                                {"runout", in_micrometres(*runout->value)}}));
}

}  // namespace

std::string_view name_of(Advice::Kind kind) {
  constexpr std::array names{"infeed", "eccentricity", "indexing"};
  return names.at(static_cast<std::size_t>(kind));
}

std::vector<Advice> advice_on(const Plan& plan, Found found) {
  std::vector<Advice> all;
  for (const auto& advice :
       {advise_infeed(plan, found), advise_eccentricity(found), advise_indexing(found)}) {
    if (advice) {
      all.push_back(*advice);
    }
  }
  return all;
}

}  // namespace gearqc
