#include <algorithm>
#include <optional>
#include <span>
#include <string>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "say.hpp"

namespace gearqc {
namespace {

constexpr double mm_per_inch = 25.4;

/// Returns the largest deviation that any of the step's limits allows.
Length widest_limit(const StepPlan& step) {
  Length widest;
  for (const auto& criterion : step.criteria) {
    if (criterion.symbol->unit != Unit::micrometre) {
      continue;
    }
    for (const auto& bound : {criterion.limit.lower, criterion.limit.upper}) {
      widest = std::max(widest, abs(bound.value_or(Length{}).length()));
    }
  }
  return widest;
}

std::optional<Phrase> check_size(const Gear& gear, const StepPlan& step, Quantity reading) {
  const Length nominal = *step.nominal;
  const Length size = corrected(step, reading).length();
  const Length window = std::max(plausible_deviation(gear), widest_limit(step) * 1.5);
  const auto fits = [&](Quantity value) { return abs(value.length() - nominal) <= window; };
  if (fits(size)) {
    return std::nullopt;
  }
  if (nominal == Length{}) {
    return say("deviation-far-from-zero");
  }
  const bool on_master = step.spec.zero == Zero::on_master;
  if (on_master && fits(reading)) {
    return say("whole-size-despite-master", {{"master", step.spec.master}});
  }
  if (!on_master && fits(size * mm_per_inch)) {
    return say("size-in-inches", {{"size", size * mm_per_inch}});
  }
  if (!on_master && fits(size / mm_per_inch)) {
    return say("size-in-mm-read-as-inches");
  }
  if (!on_master && fits(-size)) {
    return say("gauge-counts-backwards");
  }
  if (!on_master && abs(size) <= window) {
    return say("deviation-without-master", {{"nominal", nominal}});
  }
  if (step.method->explain) {
    if (auto mistake = step.method->explain(gear, step, size)) {
      return mistake;
    }
  }
  return say("far-from-nominal", {{"distance", abs(size - nominal)}, {"nominal", nominal}});
}

std::optional<Phrase> check_against_first(const Gear& gear, const StepPlan& step, Quantity first,
                                          Quantity reading) {
  const Length jump = abs(((reading - first) * step.spec.scale).length());
  if (jump <= 1_mm || jump <= plausible_deviation(gear) || jump <= widest_limit(step) * 5) {
    return std::nullopt;
  }
  return say("far-from-first-reading", {{"distance", jump}, {"first", first}});
}

}  // namespace

Length plausible_deviation(const Gear& gear) {
  // This is about half a tooth's thickness, and much less than the step to the next span.
  return base_pitch(gear) / 4;
}

bool is_relative(const StepPlan& step) {
  const bool is_whole_size =
      step.nominal > Length{} && step.spec.zero != Zero::anywhere && step.spec.master == Length{};
  return step.unit == Unit::millimetre && !is_whole_size;
}

std::optional<Phrase> refuse_length(const Gear& gear, const StepPlan& step,
                                    std::span<const Quantity> earlier, Quantity reading) {
  if (step.nominal && step.spec.zero != Zero::anywhere) {
    return check_size(gear, step, reading);
  }
  return earlier.empty() ? std::nullopt : check_against_first(gear, step, earlier.front(), reading);
}

std::optional<Phrase> check_plausibility(const Gear& gear, const StepPlan& step,
                                         std::span<const Quantity> earlier, Quantity reading) {
  if (reading.dimension() != dimension_of(step.unit)) {
    return say("reading-in-wrong-dimension", {{"unit", name_of(step.unit)}});
  }
  return (step.method->refuse ? step.method->refuse : refuse_length)(gear, step, earlier, reading);
}

std::optional<std::string> why_implausible(const Gear& gear, const StepPlan& step,
                                           std::span<const Quantity> earlier, Quantity reading) {
  const auto refusal = check_plausibility(gear, step, earlier, reading);
  return refusal ? std::optional{in_english(*refusal)} : std::nullopt;
}

}  // namespace gearqc
