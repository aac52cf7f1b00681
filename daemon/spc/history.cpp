#include "spc/history.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "spc/control.hpp"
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

/// A size would only repeat its deviation's alarm.
bool may_alarm(const Characteristic& found) {
  return found.criterion.limit != Limit{} && found.criterion.symbol->deviation == nullptr;
}

}  // namespace

std::string basis_of(const config::Part& part, const StepPlan& step) {
  const Gear& gear = part.plan.gear;
  const auto nm = [](std::optional<Length> length) { return length.value_or(Length{}).nm(); };
  const auto degrees = [](std::optional<Angle> angle) {
    return text::number(angle.value_or(Angle{}).degrees());
  };
  return fmt::format("{} {} {} {} {} {} {} {} {} {} {}; {} {} {} {}; {} {}", name_of(gear.kind),
                     gear.teeth, gear.module.nm(), degrees(gear.pressure_angle),
                     degrees(gear.helix_angle), gear.profile_shift, gear.internal,
                     nm(gear.face_width), nm(gear.tip_diameter), degrees(gear.cone_angle),
                     degrees(gear.lead_angle), step.spec.method, step.readings, nm(step.nominal),
                     step.spec.sector.value_or(0), part.spc.sampling.subgroup, part.spc.baseline);
}

void History::add(const GearJudged& judged, Happenings& out) {
  const config::Part& part = *judged.gear.part;
  if (!part.spc.enabled) {
    return;
  }
  const auto tell = [&](Event::Kind kind, std::string detail) {
    out.emplace_back(Event{.kind = kind,
                           .time = judged.time,
                           .detail = std::move(detail),
                           .inspection = judged.gear.id,
                           .result = judged.gear.result});
  };
  PartCharts charts = charts_of(part.id);
  bool has_changed = false;
  for (const Characteristic& found : judged.result.characteristics) {
    const Symbol& symbol = *found.criterion.symbol;
    if (!found.value || (found.verdict != Verdict::fail && !found.remark.empty())) {
      continue;  // no number, or one that is not trusted
    }
    const config::ChartKey key{found.step, symbol.name};
    const auto step = std::ranges::find(part.plan.steps, found.step,
                                        [](const StepPlan& one) { return one.spec.name; });
    Chart& chart = charts[key];
    if (std::string basis = basis_of(part, *step); chart.basis != basis) {
      has_changed = has_changed || !chart.basis.empty();
      chart = {std::move(basis)};
    }
    const double value = found.value->in(symbol.unit);
    append(chart,
           {short_id(*judged.gear.result), symbol.is_a_magnitude() ? std::abs(value) : value},
           part.spc);
    if (const auto alarm = may_alarm(found) || part.spc.given.contains(key)
                               ? Control{chart, key, symbol, part.spc}.alarm()
                               : std::nullopt) {
      tell(Event::Kind::spc_alarm,
           fmt::format("{} {} {}: {}", part.id, found.step, symbol.name, *alarm));
    }
  }
  if (has_changed) {
    tell(Event::Kind::spc_reset,
         fmt::format("{}: the part's data has changed, so its charts begin again", part.id));
  }
  replace(part.id, std::move(charts));
}

void History::remove(const Uuid& result) {
  const auto is_its = [id = short_id(result)](const Sample& sample) { return sample.result == id; };
  const auto holds_it = [&](const auto& entry) {
    return std::ranges::any_of(entry.second.recent, is_its) ||
           std::ranges::any_of(entry.second.baseline, is_its);
  };
  const auto part = std::ranges::find_if(
      *parts_, [&](const auto& entry) { return std::ranges::any_of(*entry.second, holds_it); });
  if (part == parts_->end()) {
    return;
  }
  PartCharts charts = *part->second;
  for (auto& [key, chart] : charts) {
    const bool has_gone_on =
        !chart.baseline.empty() &&
        (chart.recent.empty() || chart.recent.back().result != chart.baseline.back().result);
    const std::size_t gone = std::erase_if(chart.baseline, is_its);
    chart.gaps += has_gone_on ? gone : 0;
    if (chart.gaps > chart.baseline.size()) {
      chart.baseline.clear();
      chart.gaps = 0;
    }
    std::erase_if(chart.recent, is_its);
  }
  replace(std::string{part->first}, std::move(charts));
}

std::size_t History::reset(const std::string& part, const std::optional<std::string>& symbol) {
  PartCharts charts = charts_of(part);
  const auto count = std::erase_if(
      charts, [&](const auto& entry) { return !symbol || entry.first.second == *symbol; });
  if (count > 0) {
    replace(part, std::move(charts));
  }
  return count;
}

std::vector<std::string> History::changed_since(const History& earlier) const {
  std::vector<std::string> changed;
  if (parts_ == earlier.parts_) {
    return changed;
  }
  for (const auto& [part, charts] : *parts_) {
    if (const auto before = earlier.parts_->find(part);
        before == earlier.parts_->end() || before->second != charts) {
      changed.push_back(part);
    }
  }
  return changed;
}

PartCharts History::charts_of(const std::string& part) const {
  const auto found = parts_->find(part);
  return found == parts_->end() ? PartCharts{} : *found->second;
}

void History::replace(const std::string& part, PartCharts charts) {
  auto parts = std::make_shared<Parts>(*parts_);
  (*parts)[part] = std::make_shared<PartCharts>(std::move(charts));
  parts_ = std::move(parts);
}

}  // namespace gearqc::spc
