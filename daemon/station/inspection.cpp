#include "station/inspection.hpp"

#include <algorithm>
#include <utility>

#include <gearqc/metrology/plan.hpp>

#include "support/guidance.hpp"

namespace gearqc {
namespace {

void credit_step(ResultRecord& record, std::size_t step, const SeriesSource& source,
                 bool has_own_uncertainty) {
  record.sources[step].gauge = source.gauge;
  record.sources[step].zero = source.zero;
  StepPlan& plan = record.plan.steps[step];
  const auto if_usable = [&](const std::optional<Quantity>& stated) {
    return stated && stated->dimension() == dimension_of(plan.unit) ? stated : std::nullopt;
  };
  plan.spec.resolution = if_usable(source.resolution);
  if (!has_own_uncertainty) {
    plan.spec.uncertainty = if_usable(source.uncertainty);
  }
}

/// An id appears twice if its gauge was exchanged between two steps.
std::vector<config::Identity> gauges_used(const Inspection& gear) {
  std::vector<config::Identity> used;
  for (const config::Identity& planned : gear.part->gauges) {
    const auto add = [&](const std::optional<config::Identity>& gauge) {
      if (gauge && gauge->id == planned.id && std::ranges::count(used, *gauge) == 0) {
        used.push_back(*gauge);
      }
    };
    for (const StepSeries& step : gear.steps) {
      if (step.source) {
        add(step.source->gauge);
        add(step.source->position_gauge);
      }
    }
    if (!config::find_identity(used, planned.id)) {
      used.push_back(planned);
    }
  }
  return used;
}

}  // namespace

std::span<const Quantity> StepSeries::values() const {
  return !empty() && takes_.back().trace ? takes_.back().trace->values : values_.view();
}

void StepSeries::push_back(Take take) {
  values_.push_back(take.value);
  takes_.push_back(std::move(take));
}

Take StepSeries::pop_back() {
  Take last = takes_.back();
  takes_.pop_back();
  values_.pop_back();
  if (empty()) {
    *this = {};
  }
  return last;
}

Inspection Inspection::begin(config::PartPtr part, Labels labels, WallTime time) {
  std::vector<StepSeries> steps(part->steps.size());
  return {.id = Uuid::random(),
          .part = std::move(part),
          .labels = std::move(labels),
          .started = time,
          .steps = std::move(steps)};
}

const Take* Inspection::last_take(std::optional<std::string_view> instrument) const {
  const Take* last = nullptr;
  for (std::size_t step = 0; step < steps.size(); ++step) {
    if (!steps[step].empty() && (!instrument || instrument_of(step) == *instrument) &&
        (last == nullptr || steps[step].takes().back().order > last->order)) {
      last = &steps[step].takes().back();
    }
  }
  return last;
}

std::size_t Inspection::count_readings() const {
  std::size_t count = 0;
  for (const StepSeries& step : steps) {
    count += step.values().size();
  }
  return count;
}

const std::string& Inspection::instrument_of(std::size_t step) const {
  return part->steps.at(step).instrument;
}

bool Inspection::has_finished(std::size_t step) const {
  return steps.at(step).values().size() >= part->plan.steps.at(step).readings;
}

std::optional<std::size_t> Inspection::step_for(std::string_view instrument) const {
  for (std::size_t step = 0; step < steps.size(); ++step) {
    if (!has_finished(step) && instrument_of(step) == instrument) {
      return step;
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> Inspection::next_step() const {
  if (const Take* const last = last_take(); last && !has_finished(last->step)) {
    return last->step;
  }
  for (std::size_t step = 0; step < steps.size(); ++step) {
    if (!has_finished(step)) {
      return step;
    }
  }
  return std::nullopt;
}

Phrase Inspection::instruction(std::size_t step) const {
  return instruction_for(part->plan.steps.at(step), steps.at(step).values().size());
}

ResultRecord Inspection::judge(WallTime now) const {
  std::vector<Series> series(steps.size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    series[i].values.assign(steps[i].values().begin(), steps[i].values().end());
  }
  ResultRecord record = draft_result(*part, labels, std::move(series), now);
  record.inspection = id;
  record.started = started;
  record.instruments = gauges_used(*this);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (steps[i].source) {
      credit_step(record, i, *steps[i].source, part->steps[i].has_own_uncertainty);
    }
    if (!steps[i].empty() && steps[i].takes().back().trace) {
      record.sources[i].trace = steps[i].takes().back().trace->id;
    }
  }
  record.result = evaluate(record.plan, record.series);
  return record;
}

}  // namespace gearqc
