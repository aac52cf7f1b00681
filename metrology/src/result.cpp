#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <ranges>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "advice.hpp"
#include "methods/method.hpp"
#include "say.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

using text::concat;

bool keeps(Quantity value, const Limit& limit) {
  return (!limit.lower || value >= *limit.lower) && (!limit.upper || value <= *limit.upper);
}

Verdict judge(const Characteristic& found, double guard_band) {
  const auto& [lower, upper] = found.criterion.limit;
  if (!lower && !upper) {
    return Verdict::unjudged;
  }
  if (found.uncertainty) {
    const Quantity band = *found.uncertainty * guard_band;
    const auto is_near = [&](const std::optional<Quantity>& bound) {
      return bound && *found.value > *bound - band && *found.value < *bound + band;
    };
    if (is_near(lower) || is_near(upper)) {
      return Verdict::uncertain;
    }
  }
  return keeps(*found.value, found.criterion.limit) ? Verdict::pass : Verdict::fail;
}

std::optional<Quantity> uncertainty_of(const Measurement& measured, const Finding& finding) {
  const StepSpec& spec = measured.step.spec;
  if (!spec.uncertainty || !finding.value) {
    return std::nullopt;
  }
  const Quantity of_reading = *spec.uncertainty * std::abs(spec.scale);
  const Unit unit = finding.symbol->unit;
  if (unit == Unit::percent) {
    return of_reading;
  }
  const Length length =
      measured.step.unit == Unit::degree ? arc_of(measured.gear, of_reading) : of_reading.length();
  return Quantity{length.um() * finding.sensitivity,
                  unit == Unit::millimetre ? Unit::micrometre : unit}
      .rounded(unit);
}

std::optional<Achieved> class_achieved(const Characteristic& found) {
  const auto& [standard, classes] = found.criterion.classes;
  if (classes.empty()) {
    return std::nullopt;
  }
  const auto finest = std::ranges::find_if(
      classes, [&](const auto& one) { return keeps(*found.value, one.limit); });
  return Achieved{standard, finest == classes.end() ? std::nullopt : std::optional{finest->number}};
}

/// Gathers a gear's characteristics step by step.
class Judgement {
 public:
  Judgement(const Plan& plan, std::span<const Series> readings)
      : plan_{&plan}, readings_{readings} {
    for (std::size_t i = 0; i < readings.size(); ++i) {
      check_counts(plan.steps[i], readings[i]);
      step_named_.emplace(plan.steps[i].spec.name, i);
      auto& values = corrected_.emplace_back(readings[i].values);
      std::ranges::transform(values, values.begin(),
                             [&](Quantity value) { return corrected(plan.steps[i], value); });
    }
  }

  Result result() && {
    for (std::size_t i = 0; i < readings_.size(); ++i) {
      try {
        add_step(i);
      } catch (const InputError& error) {
        throw InputError{
            concat("step ", text::in_quotes(plan_->steps[i].spec.name), ": ", error.what())};
      }
    }
    result_.advice = advice_on(*plan_, result_.characteristics);
    return std::move(result_);
  }

 private:
  static void check_counts(const StepPlan& step, const Series& series) {
    const std::string name = text::in_quotes(step.spec.name);
    if (series.values.size() > step.readings) {
      throw InputError{
          concat("step ", name, " takes ", step.readings, " readings, not ", series.values.size())};
    }
    if (!series.positions.empty() &&
        (!step.axis || series.positions.size() != series.values.size())) {
      throw InputError{
          concat("step ", name,
                 step.axis ? " needs one position for each reading" : " takes no positions")};
    }
  }

  /// Returns nothing while the step is unfinished.
  std::optional<Measurement> measurement_of(std::size_t step) const {
    if (corrected_[step].size() < plan_->steps[step].readings) {
      return std::nullopt;
    }
    return Measurement{plan_->gear, plan_->steps[step], corrected_[step],
                       readings_[step].positions};
  }

  std::optional<Measurement> runout_for(const StepSpec& spec) const {
    const auto named = spec.runout_step ? step_named_.find(*spec.runout_step) : step_named_.end();
    return named == step_named_.end() ? std::nullopt : measurement_of(named->second);
  }

  void add_step(std::size_t index) {
    const StepPlan& step = plan_->steps[index];
    const auto runout = runout_for(step.spec);
    auto measured = measurement_of(index);
    Findings findings;
    std::optional<Phrase> doubt;
    if (measured) {
      measured->runout = runout ? &*runout : nullptr;
      findings = step.method->evaluate(*measured);
      doubt = step.method->doubt ? step.method->doubt(*measured) : std::nullopt;
    }
    for (const auto& criterion : step.criteria) {
      const auto finding = std::ranges::find(findings, criterion.symbol, &Finding::symbol);
      if (finding != findings.end()) {
        add(*measured, criterion, *finding, doubt);
      }
      if (finding == findings.end() || criterion.limit_missing) {
        count(*criterion.symbol, Verdict::incomplete);
      }
    }
  }

  void add(const Measurement& measured, const Criterion& criterion, const Finding& finding,
           const std::optional<Phrase>& doubt) {
    const Symbol& symbol = *criterion.symbol;
    Characteristic found{
        .step = measured.step.spec.name,
        .criterion = criterion,
        .value = finding.value ? std::optional{finding.value->rounded(symbol.unit)} : std::nullopt,
        .text = finding.text,
        .nominal = symbol.unit == Unit::millimetre ? measured.step.nominal : std::nullopt,
        .uncertainty = uncertainty_of(measured, finding),
        .peak_at = finding.peak_at,
        .order = finding.order,
        .sampled = measured.step.spec.sampled,
        .curve = finding.curve,
        .remark_phrase = finding.remark};
    if (finding.verdict) {
      found.verdict = *finding.verdict;
    } else if (finding.judged_with) {
      found.verdict = latest_verdict_on(*finding.judged_with);
    } else {
      found.verdict = judge(found, plan_->guard_band);
      found.achieved = class_achieved(found);
    }
    if (doubt && found.verdict != Verdict::fail) {
      found.verdict = found.verdict == Verdict::pass ? Verdict::uncertain : found.verdict;
      found.remark_phrase = *doubt;
      found.achieved.reset();
    }
    found.remark = in_english(found.remark_phrase);
    count(symbol, found.verdict);
    if (found.achieved) {
      count(*found.achieved);
    }
    result_.characteristics.push_back(std::move(found));
  }

  Verdict latest_verdict_on(const Symbol& symbol) const {
    return std::ranges::find_if(std::views::reverse(result_.characteristics),
                                [&](const auto& one) { return one.criterion.symbol == &symbol; })
        ->verdict;
  }

  void count(const Symbol& symbol, Verdict verdict) {
    result_.verdict = std::max(result_.verdict, verdict);
    if (symbol.norm) {
      auto& norm = result_.norms.at(static_cast<std::size_t>(*symbol.norm));
      norm = std::max(norm, verdict);
    }
  }

  void count(const Achieved& achieved) {
    const auto so_far = std::ranges::find(result_.achieved, achieved.standard, &Achieved::standard);
    if (so_far == result_.achieved.end()) {
      result_.achieved.push_back(achieved);
    } else if (so_far->number && (!achieved.number || achieved.number > so_far->number)) {
      so_far->number = achieved.number;
    }
  }

  const Plan* plan_;
  std::span<const Series> readings_;
  std::vector<std::vector<Quantity>> corrected_;
  std::unordered_map<std::string_view, std::size_t> step_named_;
  Result result_;
};

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::array names{"not-checked", "unjudged", "pass", "incomplete", "uncertain", "fail"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view name_of(Norm norm) {
  constexpr std::array names{"kinematic", "smoothness", "contact", "backlash"};
  return names.at(static_cast<std::size_t>(norm));
}

Result evaluate(const Plan& plan, std::span<const Series> readings) {
  if (readings.size() != plan.steps.size()) {
    throw std::invalid_argument{"evaluate() needs one series for each step"};
  }
  return Judgement{plan, readings}.result();
}

}  // namespace gearqc
