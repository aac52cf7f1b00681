// Checks that know nothing of teeth: any dimension, and a yes or no.
#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "methods/options.hpp"
#include "methods/series.hpp"
#include "methods/step_charts.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "say.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

/// The sizes that a drawing names: its limits and its nominal.
class NamedSizes {
 public:
  NamedSizes(const Limit& limit, std::optional<Length> nominal) {
    for (const auto& size : {limit.lower, limit.upper, std::optional<Quantity>{nominal}}) {
      if (size && size->dimension() == Dimension::length) {
        sizes_.at(count_++) = *size;
      }
    }
  }

  std::size_t count() const { return count_; }
  Spread spread() const { return spread_of(std::span{sizes_}.first(count_)); }

 private:
  std::array<Quantity, 3> sizes_;
  std::size_t count_ = 0;
};

void set_up_size(const Gear& /*gear*/, StepPlan& step, const Problems& problems) {
  step.nominal = step.spec.nominal;
  const auto is_far_from_nominal = [&](const DrawingLimit& given) {
    return NamedSizes{given.limit, step.nominal}.spread().range() >
           std::max(abs(*step.nominal) / 2, 1_mm);
  };
  if (step.nominal && std::ranges::any_of(step.spec.limits, is_far_from_nominal)) {
    problems.error("limits", "they are far from the nominal ", to_text(*step.nominal),
                   "; give whole sizes, not deviations");
  }
  describe(step, 1, say("measure-size", {{"name", step.spec.name}}), places::place);
}

Findings evaluate_size(const Measurement& measured) {
  const auto spread = spread_of(measured.values);
  const Length value = worst_or(spread.mean, spread, measured.limit_of(symbols::plain_size));
  const bool is_mean = value == spread.mean || measured.values.size() == 1;
  return {{.symbol = &symbols::plain_size,
           .value = value,
           .remark = is_mean ? Phrase{} : say("worst-reading-shown")}};
}

std::optional<Phrase> refuse_size(const Gear& /*gear*/, const StepPlan& step,
                                  std::span<const Quantity> /*earlier*/, Quantity reading) {
  const NamedSizes named{step.criteria.empty() ? Limit{} : step.criteria.front().limit,
                         step.nominal};
  if (named.count() < 2 && !step.nominal) {
    // One bound does not say which size is usual.
    return std::nullopt;
  }
  const auto expected = named.spread();
  const Length size = corrected(step, reading).length();
  const Length window = std::max({abs(expected.mean) / 4, expected.range() * 5, 1_mm});
  if (abs(size - expected.mean) <= window) {
    return std::nullopt;
  }
  const bool is_in_inches = abs(size * 25.4 - expected.mean) <= window;
  return say(is_in_inches ? Code{"plain-size-in-inches"} : Code{"plain-size-unexpected"},
             {{"expected", expected.mean}});
}

Findings evaluate_attribute(const Measurement& measured) {
  const Quantity answer = std::ranges::min(measured.values);
  return {{.symbol = &symbols::answer,
           .text = to_text(answer, Unit::yes_no),
           .verdict = answer.in(Unit::yes_no) > 0 ? Verdict::pass : Verdict::fail}};
}

}  // namespace

Method size_method() {
  return {.name = "size",
          .kinds = every_kind(),
          .options = {options::nominal},
          .outputs = {{&symbols::plain_size, Needs::true_size, LimitedBy::drawing}},
          .set_up = set_up_size,
          .evaluate = evaluate_size,
          .refuse = refuse_size,
          .charts = chart_series};
}

Method attribute_method() {
  return {.name = "attribute",
          .kinds = every_kind(),
          .outputs = {{&symbols::answer, Needs::differences, LimitedBy::drawing}},
          .set_up =
              [](const Gear& /*gear*/, StepPlan& step, const Problems& /*problems*/) {
                step.unit = Unit::yes_no;
                describe(step, 1, say("check-attribute", {{"name", step.spec.name}}),
                         places::answer);
              },
          .evaluate = evaluate_attribute,
          .refuse = [](const Gear& /*gear*/, const StepPlan& /*step*/,
                       std::span<const Quantity> /*earlier*/,
                       Quantity /*reading*/) -> std::optional<Phrase> { return std::nullopt; }};
}

}  // namespace gearqc
