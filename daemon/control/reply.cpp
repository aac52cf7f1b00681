#include "control/wire.hpp"
#include "messages/json.hpp"
#include "support/reading_text.hpp"

namespace gearqc {
namespace {

/// The live value of the gauge that is next, as its step would take it, and where it should lie.
Json gauge_json(const Overview& overview) {
  const Station& station = overview.station;
  const Inspection* const gear = station.is_measuring() ? &*station.gear() : nullptr;
  const auto part = gear ? gear->part : station.config().auto_start;
  if (!part) {
    return nullptr;
  }
  const std::size_t index = gear ? *gear->next_step() : 0;
  const StepPlan& step = part->plan.steps[index];
  const std::string& id = part->instruments[index];
  const config::Instrument* const gauge = station.config().find_instrument(id);
  const auto taken = gear ? std::span{gear->series()[index].values} : std::span<const Quantity>{};
  // The last press of a button, if it was not for this step, is of another gear.
  const bool is_stale = gauge != nullptr && gauge->trigger == config::Trigger::button &&
                        taken.empty() && !station.refusal();
  std::optional<Quantity> value;
  if (const auto live = overview.live.find(id);
      !is_stale && live != overview.live.end() &&
      live->second.dimension() == dimension_of(step.unit)) {
    value = corrected(step, station.less_its_zero({id, live->second}).value);
  }
  const Limit band = band_for_next(step, taken);
  const auto figure = [&](const std::optional<Quantity>& one) {
    return one ? Json(one->in(step.unit)) : Json();
  };
  return {{"instrument", id},
          {"value", figure(value)},
          {"lower", figure(band.lower)},
          {"upper", figure(band.upper)},
          {"unit", name_of(step.unit)},
          {"can_trigger", gauge != nullptr && gauge->can_be_triggered()}};
}

/// By which a page tells two refusals in the same words from one.
Json counts_json(const Tally& tally) {
  std::int64_t taken = 0;
  std::int64_t refused = tally.unrecorded;
  for (const auto& [key, count] : tally.readings) {
    taken += key.second ? count : 0;
  }
  for (const auto& [kind, count] : tally.events) {
    refused +=
        kind == Event::Kind::reading_refused || kind == Event::Kind::command_refused ? count : 0;
  }
  return {{"taken", taken}, {"refused", refused}};
}

}  // namespace

std::string encode(const Reply& reply, const std::optional<std::string>& command_id,
                   const Overview& overview) {
  const std::string& station = overview.station.config().station;
  Json json = status_message(station, overview.status);
  json["schema"] = "reply/1";
  json["id"] = or_null(command_id);
  json["ok"] = reply.ok;
  json["message"] = reply.message;
  const auto& broker = overview.broker;
  json["broker"] = broker ? Json{{"address", broker->address},
                                 {"connected", broker->connected},
                                 {"detail", broker->detail}}
                          : Json();
  json["instruments"] = Json::object();
  for (const auto& [id, status] : overview.instruments) {
    json["instruments"][id] = instrument_message(station, id, status);
    const auto zero = overview.station.memory_of(id).zero;
    json["instruments"][id]["zero"] = zero ? Json(reading_text(*zero)) : Json();
    const auto live = overview.live.find(id);
    json["instruments"][id]["value"] =
        live == overview.live.end() ? Json() : Json(live->second.in(reading_unit(live->second)));
  }
  json["inspection"] = inspection_message(overview.station);
  json["gauge"] = gauge_json(overview);
  json["counts"] = counts_json(overview.tally);
  return to_line(json);
}

}  // namespace gearqc
