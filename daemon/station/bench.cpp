#include "station/bench.hpp"

#include "phrases/say.hpp"
#include "support/guidance.hpp"

namespace gearqc {

std::optional<Uuid> Bench::inspection_id() const {
  return is_measuring() ? std::optional{gear->id} : std::nullopt;
}

config::PartPtr Bench::part_in_hand() const {
  return is_measuring() ? gear->part : config->auto_start;
}

std::optional<Bench::Place> Bench::place_for(std::string_view instrument) const {
  if (is_measuring()) {
    const auto step = gear->step_for(instrument);
    return step ? std::optional{Place{gear->part, *step, gear->steps[*step].values()}}
                : std::nullopt;
  }
  const config::PartPtr& part = config->auto_start;
  for (std::size_t step = 0; part && step < part->steps.size(); ++step) {
    if (part->steps[step].instrument == instrument) {
      return Place{part, step};
    }
  }
  return std::nullopt;
}

std::optional<Bench::Place> Bench::next_place() const {
  if (is_measuring()) {
    const std::size_t step = *gear->next_step();
    return Place{gear->part, step, gear->steps[step].values()};
  }
  return config->auto_start ? std::optional{Place{config->auto_start}} : std::nullopt;
}

Phrase Bench::next_action() const {
  if (const auto instrument = gauge_awaiting_zero()) {
    return say("press-for-zero", {{"instrument", *instrument}});
  }
  if (alerts.hold) {
    return say("end-the-hold");
  }
  const auto place = next_place();
  return place ? instruction_for(place->plan(), place->taken.size()) : say("start-a-part");
}

const GaugeMemory& Bench::memory_of(const std::string& instrument) const {
  static const GaugeMemory blank;
  const auto found = gauges.find(instrument);
  return found == gauges.end() ? blank : found->second;
}

std::optional<std::string> Bench::gauge_awaiting_zero() const {
  for (const auto& [id, memory] : gauges) {
    if (memory.awaits_zero && config->find_instrument(id)) {
      return id;
    }
  }
  return std::nullopt;
}

Quantity Bench::apply_zero_offset(const std::string& instrument, Quantity shown) const {
  const auto& zero = memory_of(instrument).zero;
  return zero && zero->dimension() == shown.dimension() ? shown - *zero : shown;
}

const config::Instrument& Bench::gauge(const std::string& id) const {
  const config::Instrument* const found = config->find_instrument(id);
  if (!found || !found->is_a_gauge()) {
    throw InputError{config::why_no_gauge(id, config->instruments)};
  }
  return *found;
}

void Turn::tell(Event event) {
  event.time = now.wall;
  out.records.emplace_back(std::move(event));
}

void Turn::warn(Event event) {
  bench.refusal = headline(event);
  tell(std::move(event));
}

}  // namespace gearqc
