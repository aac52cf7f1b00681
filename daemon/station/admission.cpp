#include "station/admission.hpp"

#include <algorithm>

#include "config/config.hpp"
#include "config/step.hpp"
#include "phrases/say.hpp"
#include "station/inspection.hpp"
#include "station/unit_guard.hpp"
#include "station/zeroing.hpp"
#include "support/guidance.hpp"

namespace gearqc {
namespace {

Phrase why_no_step_takes(const Bench& bench, const std::string& instrument) {
  const Bench::Place next = *bench.next_place();
  const Phrase instruction = instruction_for(next.plan(), next.taken.size());
  const std::string& next_gauge = next.source().instrument;
  if (std::ranges::count(next.part->steps, instrument, &config::Step::instrument) > 0) {
    return say("surplus-reading", {{"instrument", next_gauge}, {"next", instruction}});
  }
  return say("gauge-not-used-by-part",
             {{"part", next.part->id}, {"instrument", next_gauge}, {"next", instruction}});
}

std::optional<Phrase> check_hold(const Bench& bench) {
  const auto& hold = bench.alerts.hold;
  return hold ? std::optional{say("on-hold", {{"reason", hold->reason}})} : std::nullopt;
}

}  // namespace

std::optional<Phrase> check_may_begin(const Bench& bench, const Bench::Place& place, Moment now) {
  const auto& pause = place.source().pause;
  if (!bench.alerts.hold && pause && place.taken.empty() && bench.last_step_ended &&
      now.steady - *bench.last_step_ended < *pause) {
    return say("within-pause", {{"pause", *pause}, {"step", place.plan().spec.name}});
  }
  return check_hold(bench);
}

std::optional<Phrase> check_instrument(const Bench& bench, const std::string& instrument,
                                       Moment now) {
  if (auto reason = check_hold(bench)) {
    return reason;
  }
  const config::Config& config = *bench.config;
  const config::Instrument* const gauge = config.find_instrument(instrument);
  if (gauge && gauge->refused_when_overdue && gauge->is_overdue(now.wall)) {
    return say("calibration-overdue", {{"due", *gauge->calibration_due}});
  }
  if (bench.gear && bench.gear->judgement &&
      now.steady - bench.last_activity.steady < config.changeover) {
    return say("within-changeover", {{"changeover", config.changeover}});
  }
  if (!bench.place_for(instrument)) {
    return why_no_step_takes(bench, instrument);
  }
  return gauge ? check_zero(bench, *gauge) : std::nullopt;
}

std::optional<Phrase> check_setup(const Bench& bench, const Reading& reading) {
  if (reading.setup && !reading.setup->holds_for(bench.gauge(reading.instrument))) {
    return say("reading-outdated");
  }
  return std::nullopt;
}

ValueCheck::ValueCheck(const Bench& bench, const Bench::Place& place)
    : gear_{&place.part->plan.gear},
      step_{&place.plan()},
      gauge_{bench.config->find_instrument(place.source().instrument)} {
  const std::string& id = place.source().instrument;
  const Take* const earlier = bench.is_measuring() ? bench.gear->last_take(id) : nullptr;
  usual_decimals_ = earlier ? earlier->decimals : bench.memory_of(id).usual_decimals;
}

std::optional<Phrase> ValueCheck::check(const Reading& reading, Quantity value,
                                        std::span<const Quantity> earlier) {
  if (auto reason = gauge_ ? check_resolution(*gauge_, reading) : std::nullopt) {
    return reason;
  }
  if (auto reason = gauge_ && is_relative(*step_)
                        ? check_decimals(*gauge_, reading, usual_decimals_)
                        : std::nullopt) {
    return reason;
  }
  usual_decimals_ = bare_decimals(reading);
  return check_plausibility(*gear_, *step_, earlier, value);
}

std::optional<int> bare_decimals(const Reading& reading) {
  return reading.unit ? std::nullopt : std::optional{reading.number.decimals};
}

}  // namespace gearqc
