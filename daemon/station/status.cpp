#include "station/status.hpp"

#include <array>

#include <gearqc/metrology/plan.hpp>

#include "config/config.hpp"
#include "config/instrument.hpp"
#include "station/inspection.hpp"

namespace gearqc {

std::string_view name_of(InstrumentStatus::State state) {
  constexpr std::array names{"online", "offline", "fault"};
  return names.at(static_cast<std::size_t>(state));
}

InspectionStatus inspection_status(const Bench& bench) {
  using enum InspectionStatus::State;
  InspectionStatus status{.id = bench.inspection_id(),
                          .next = bench.next_action(),
                          .refusal = bench.refusal,
                          .warning = bench.alerts.warning,
                          .last_result = bench.last_result};
  if (bench.alerts.hold) {
    status.hold = bench.alerts.hold->reason;
  }
  if (!status.refusal) {
    status.refusal = status.hold ? status.hold : status.warning;
  }
  const auto next = bench.next_place();
  if (!next) {
    return status;
  }
  const config::Part& part = *next->part;
  const Inspection* const gear = bench.is_measuring() ? &*bench.gear : nullptr;
  status.state = gear ? measuring : ready;
  status.part = {part.id, part.name, part.plan.gear.teeth};
  status.labels = gear ? gear->labels : Labels{};
  status.step = next->plan().spec.name;
  for (std::size_t i = 0; i < part.steps.size(); ++i) {
    const StepPlan& step = part.plan.steps[i];
    status.steps.push_back({step.spec.name, step.spec.method, part.steps[i].instrument,
                            gear ? gear->steps[i].values().size() : 0, step.readings, step.unit});
  }
  return status;
}

std::optional<NextGauge> next_gauge(const Bench& bench, const LiveValues& live) {
  const auto place = bench.next_place();
  if (!place) {
    return std::nullopt;
  }
  const StepPlan& step = place->plan();
  const std::string& id = place->source().instrument;
  const config::Instrument* const gauge = bench.config->find_instrument(id);
  NextGauge next{.instrument = id,
                 .band = band_for_next(step, place->taken),
                 .unit = step.unit,
                 .can_be_triggered = gauge != nullptr && gauge->can_be_triggered()};
  // If the last press of a button was not for this step, it shows another gear.
  const bool is_outdated = gauge != nullptr && gauge->trigger == config::Trigger::button &&
                           place->taken.empty() && !bench.refusal;
  if (const auto shown = live.find(id);
      !is_outdated && shown != live.end() && shown->second.dimension() == dimension_of(step.unit)) {
    next.value = corrected(step, bench.apply_zero_offset(id, shown->second));
  }
  return next;
}

}  // namespace gearqc
