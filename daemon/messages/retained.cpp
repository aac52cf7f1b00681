#include "messages/retained.hpp"

#include <array>

#include "common/version.hpp"
#include "messages/json.hpp"

namespace gearqc {
namespace {

Json progress_json(const config::Part& part, const Inspection* gear) {
  Json steps = Json::array();
  for (std::size_t i = 0; i < part.plan.steps.size(); ++i) {
    const StepPlan& step = part.plan.steps[i];
    steps.push_back({{"name", step.spec.name},
                     {"method", step.spec.method},
                     {"instrument", part.instruments[i]},
                     {"taken", gear ? gear->taken_by(i) : 0},
                     {"needed", step.readings},
                     {"unit", name_of(step.unit)}});
  }
  return steps;
}

Json last_result_json(const std::optional<Station::LastResult>& last) {
  if (!last) {
    return nullptr;
  }
  return {{"id", last->id.text()},
          {"part", last->part},
          {"serial", or_null(last->serial)},
          {"verdict", name_of(last->verdict)}};
}

}  // namespace

Json status_message(const std::string& station, const StationStatus& status) {
  return {{"schema", "status/1"},
          {"station", station},
          {"state", status.online ? "online" : "offline"},
          {"version", version()},
          {"backlog", or_null(status.backlog)},
          {"fault", or_null(status.fault)},
          {"config_error", or_null(status.config_error)}};
}

Json instrument_message(const std::string& station, const std::string& instrument,
                        const InstrumentStatus& status) {
  constexpr std::array states{"online", "offline", "fault"};
  return {{"schema", "instrument-status/1"},
          {"station", station},
          {"instrument", instrument},
          {"state", states.at(static_cast<std::size_t>(status.state))},
          {"detail", status.detail}};
}

Json inspection_message(const Station& station) {
  const Inspection* const gear = station.is_measuring() ? &*station.gear() : nullptr;
  const config::Part* const part = (gear ? gear->part : station.config().auto_start).get();
  const Labels labels = gear ? gear->labels : Labels{};
  const char* const waiting = part ? "ready" : "idle";
  const std::size_t step = gear ? *gear->next_step() : 0;
  return {{"schema", "inspection/1"},
          {"station", station.config().station},
          {"state", gear ? "measuring" : waiting},
          {"inspection_id", gear ? Json(gear->id.text()) : Json()},
          {"part", part ? Json(part->id) : Json()},
          {"part_name", part ? Json(part->name) : Json()},
          {"teeth", part ? Json(part->plan.gear.teeth) : Json()},
          {"serial", or_null(labels.serial)},
          {"lot", or_null(labels.lot)},
          {"operator", or_null(labels.operator_name)},
          {"steps", part ? progress_json(*part, gear) : Json::array()},
          {"step", part ? Json(part->plan.steps[step].spec.name) : Json()},
          {"next", station.next_action()},
          {"refusal", or_null(station.refusal())},
          {"last_result", last_result_json(station.last_result())}};
}

}  // namespace gearqc
