// Checks of the assembled drive.
#include <algorithm>
#include <optional>
#include <span>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "methods/options.hpp"
#include "methods/series.hpp"
#include "methods/step_charts.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "say.hpp"
#include "support/typed_fields.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

constexpr StepOption<Length> centre_distance_option{"centre_distance", &StepSpec::centre_distance};

Findings evaluate_backlash(const Measurement& measured) {
  const auto spread = spread_of(measured.values);
  return {{&symbols::normal_backlash,
           worst_or(spread.min, spread, measured.limit_of(symbols::normal_backlash))}};
}

std::optional<Phrase> refuse_backlash(const Gear& gear, const StepPlan& step,
                                      std::span<const Quantity> /*earlier*/, Quantity reading) {
  const Length backlash = corrected(step, reading).length();
  if (backlash < Length{}) {
    return say("backlash-negative");
  }
  if (backlash > std::max(plausible_deviation(gear) * 2, 1_mm)) {
    return say("backlash-too-large");
  }
  return std::nullopt;
}

void set_up_centre_distance(const Gear& /*gear*/, StepPlan& step, const Problems& problems) {
  StepSpec& spec = step.spec;
  if (spec.nominal.has_value() == spec.centre_distance.has_value()) {
    problems.error("centre_distance",
                   R"(give the drawing's "centre_distance", or the same as "nominal")");
  }
  spec.centre_distance = step.nominal = spec.nominal ? spec.nominal : spec.centre_distance;
  describe(step, 1, say("measure-centre-distance"), places::place);
}

std::optional<Phrase> refuse_share(const Gear& /*gear*/, const StepPlan& /*step*/,
                                   std::span<const Quantity> /*earlier*/, Quantity reading) {
  const double percent = reading.in(Unit::percent);
  if (percent < 0 || percent > 100 || (percent > 0 && percent < 1)) {
    return say("share-out-of-range");
  }
  return std::nullopt;
}

}  // namespace

Method backlash_method() {
  return {.name = "backlash",
          .kinds = every_kind(),
          .options = {centre_distance_option},
          .outputs = {{&symbols::normal_backlash, Needs::true_size}},
          .set_up =
              [](const Gear& /*gear*/, StepPlan& step, const Problems& /*problems*/) {
                describe(step, 1, say("measure-backlash"), places::place);
              },
          .evaluate = evaluate_backlash,
          .refuse = refuse_backlash,
          .charts = chart_series};
}

Method centre_distance_method() {
  return {.name = "centre-distance",
          .kinds = every_kind(),
          .options = {centre_distance_option, options::nominal},
          .outputs = {{&symbols::centre_distance_deviation, Needs::true_size}},
          .set_up = set_up_centre_distance,
          .evaluate =
              [](const Measurement& measured) {
                return Findings{{&symbols::centre_distance_deviation,
                                 spread_of(measured.values).furthest_from(*measured.step.nominal)}};
              },
          .charts = chart_series};
}

Method contact_pattern_method() {
  return {.name = "contact-pattern",
          .kinds = every_kind(),
          .coverage = Coverage::fixed,
          .outputs = {{&symbols::contact_length}, {&symbols::contact_height}},
          .set_up =
              [](const Gear& /*gear*/, StepPlan& step, const Problems& /*problems*/) {
                step.unit = Unit::percent;
                describe(step, 2, say("measure-contact-pattern"), places::value);
              },
          .evaluate =
              [](const Measurement& measured) {
                return Findings{{&symbols::contact_length, measured.values[0]},
                                {&symbols::contact_height, measured.values[1]}};
              },
          .refuse = refuse_share};
}

}  // namespace gearqc
