#include "spc/history.hpp"

#include <algorithm>
#include <cmath>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>

#include "phrases/say.hpp"
#include "spc/basis.hpp"
#include "spc/control_limits.hpp"
#include "support/text.hpp"

namespace gearqc::spc {
namespace {

std::uint64_t short_id(const Uuid& id) {
  return std::stoull(text::replace_all(id.text(), "-", "").substr(0, 13), nullptr, 16);
}

void append(Chart& chart, Sample sample, const config::Spc& settings) {
  const std::size_t subgroup = settings.sampling.subgroup;
  if (!chart.has_a_full_baseline(settings)) {
    chart.baseline.push_back(sample);
  }
  chart.recent.push_back(sample);
  while (chart.recent.size() >= std::max(settings.window, longest_rule * subgroup) + subgroup) {
    chart.recent.erase(chart.recent.begin(),
                       chart.recent.begin() + static_cast<std::ptrdiff_t>(subgroup));
  }
}

/// A size such as W_m raises no alarm, because its deviation E_Wms does.
bool may_alarm(const Characteristic& found) {
  return found.criterion.limit != Limit{} && found.criterion.symbol->deviation == nullptr;
}

bool is_charted(const Characteristic& found) {
  const bool is_trusted = found.verdict == Verdict::fail || found.remark_phrase.code.empty();
  return found.value && is_trusted;
}

}  // namespace

std::vector<Event> History::add(const ResultRecord& record, const config::Part& part) {
  std::vector<Event> events;
  if (!part.spc.enabled) {
    return events;
  }
  const auto tell = [&](Event::Kind kind, Phrase phrase) {
    events.push_back({.kind = kind,
                      .phrase = std::move(phrase),
                      .inspection = record.inspection,
                      .result = record.id});
  };
  PartCharts kept = charts_of(part.id);
  Sample sample{++kept.last_gear, short_id(record.id)};
  bool has_changed = false;
  auto step = part.plan.steps.begin();
  for (const Characteristic& found : record.result.characteristics) {
    if (!is_charted(found)) {
      continue;
    }
    // The characteristics are in the order of the steps.
    step = std::find_if(step, part.plan.steps.end(),
                        [&](const StepPlan& one) { return one.spec.name == found.step; });
    const Symbol& symbol = *found.criterion.symbol;
    const config::ChartKey key{found.step, symbol.name};
    Chart& chart = kept.charts[key];
    if (!is_current_basis(chart.basis, part, *step)) {
      has_changed = has_changed || !chart.basis.empty();
      chart = {};
    }
    chart.basis = basis_of(part, *step);
    const double value = found.value->in(symbol.unit);
    sample.value = symbol.is_a_magnitude() ? std::abs(value) : value;
    append(chart, sample, part.spc);
    if (!may_alarm(found) && !part.spc.given.contains(key)) {
      continue;
    }
    if (auto rules = ControlLimits{chart, key, symbol, part.spc}.alarms(); !rules.empty()) {
      tell(Event::Kind::spc_alarm, say("spc-alarm", {{"part", part.id},
                                                     {"step", found.step},
                                                     {"symbol", symbol.name},
                                                     {"rules", std::move(rules)}}));
    }
  }
  if (has_changed) {
    tell(Event::Kind::spc_reset, say("spc-part-changed", {{"part", part.id}}));
  }
  replace(part.id, std::move(kept));
  return events;
}

void History::remove(const Uuid& result) {
  const auto is_its = [id = short_id(result)](const Sample& sample) { return sample.result == id; };
  const auto holds_it = [&](const auto& entry) {
    return std::ranges::any_of(entry.second.recent, is_its) ||
           std::ranges::any_of(entry.second.baseline, is_its);
  };
  const auto part = std::ranges::find_if(*parts_, [&](const auto& entry) {
    return std::ranges::any_of(entry.second->charts, holds_it);
  });
  if (part == parts_->end()) {
    return;
  }
  PartCharts kept = *part->second;
  for (auto& [key, chart] : kept.charts) {
    const bool is_frozen =
        !chart.baseline.empty() &&
        (chart.recent.empty() || chart.recent.back().result != chart.baseline.back().result);
    const std::size_t removed = std::erase_if(chart.baseline, is_its);
    chart.gaps += is_frozen ? removed : 0;
    if (chart.gaps > chart.baseline.size()) {
      chart.baseline.clear();
      chart.gaps = 0;
    }
    std::erase_if(chart.recent, is_its);
  }
  replace(std::string{part->first}, std::move(kept));
}

std::size_t History::reset(const std::string& part, const std::optional<std::string>& symbol) {
  PartCharts kept = charts_of(part);
  const auto count = std::erase_if(
      kept.charts, [&](const auto& entry) { return !symbol || entry.first.second == *symbol; });
  if (count > 0) {
    replace(part, std::move(kept));
  }
  return count;
}

std::vector<std::string> History::changed_since(const History& earlier) const {
  std::vector<std::string> changed;
  if (parts_ == earlier.parts_) {
    return changed;
  }
  for (const auto& [part, charts] : *parts_) {
    if (&earlier.charts_of(part) != charts.get()) {
      changed.push_back(part);
    }
  }
  return changed;
}

const PartCharts& History::charts_of(const std::string& part) const {
  static const PartCharts none;
  const auto found = parts_->find(part);
  return found == parts_->end() ? none : *found->second;
}

void History::replace(const std::string& part, PartCharts charts) {
  auto parts = std::make_shared<Parts>(*parts_);
  (*parts)[part] = std::make_shared<PartCharts>(std::move(charts));
  parts_ = std::move(parts);
}

}  // namespace gearqc::spc
