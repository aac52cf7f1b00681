#include "report/remarks.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/statistics.hpp>

#include "phrases/say.hpp"
#include "report/figures.hpp"
#include "support/wording.hpp"

namespace gearqc::report {
namespace {

void add_capability(std::vector<Phrase>& remarks, const spc::ChartSummary::Capability& capability,
                    const Language& language) {
  const auto add_index = [&](Code code, std::optional<double> index) {
    if (index) {
      remarks.push_back(say(code, {{"index", fmt::format("{:.2f}", *index)}}));
    }
  };
  add_index("process-cp", capability.within.potential);
  add_index("process-cpk", capability.within.actual);
  add_index("process-pp", capability.overall.potential);
  add_index("process-ppk", capability.overall.actual);
  const std::string distribution =
      capability.family ? language.term("distribution", name_of(*capability.family)) : "";
  remarks.push_back(
      say("process-sample", {{"count", capability.count}, {"distribution", distribution}}));
}

}  // namespace

std::string remarks_on(const Characteristic& found, const Language& language) {
  const Criterion& criterion = found.criterion;
  std::vector<Phrase> remarks;
  if (!criterion.source.empty()) {
    const std::string source = language.term("source", criterion.source);
    remarks.push_back(criterion.limit_missing ? say("remark-limit-unknown", {{"source", source}})
                                              : verbatim(source));
  }
  if (found.uncertainty) {
    remarks.push_back(
        say("remark-uncertainty", {{"value", figure(found.uncertainty, criterion.symbol->unit)}}));
  }
  if (found.achieved && found.achieved->number) {
    remarks.push_back(say("remark-class", {{"class", *found.achieved->number}}));
  }
  if (found.peak_at) {
    remarks.push_back(say("remark-peak", {{"gap", *found.peak_at}}));
  }
  if (found.order) {
    remarks.push_back(say("remark-order", {{"order", *found.order}}));
  }
  if (found.sampled) {
    remarks.push_back(say("remark-sampled"));
  }
  if (!found.remark_phrase.code.empty()) {
    remarks.push_back(found.remark_phrase);
  }
  return language.join(remarks, "; ");
}

std::string remarks_on(const spc::ChartSummary& chart, std::string_view unit,
                       const Language& language) {
  using State = spc::ChartSummary::State;
  std::vector<Phrase> remarks;
  if (chart.state == State::baseline) {
    remarks.push_back(say("process-baseline",
                          {{"taken", chart.baseline_taken}, {"count", chart.baseline_needed}}));
  } else if (chart.state == State::no_variation) {
    remarks.push_back(say("process-no-variation"));
  }
  if (chart.capability) {
    add_capability(remarks, *chart.capability, language);
  }
  if (chart.trend && chart.trend->gears_left) {
    remarks.push_back(
        say("process-drift", {{"drift", fmt::format("{:+.2g}", chart.trend->per_gear)},
                              {"unit", unit},
                              {"count", *chart.trend->gears_left}}));
  }
  for (const int rule : chart.rules_broken) {
    remarks.push_back(say("process-breaks-rule", {{"rule", rule}}));
  }
  return language.join(remarks, ", ");
}

}  // namespace gearqc::report
