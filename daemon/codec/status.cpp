#include "codec/status.hpp"

#include <array>
#include <cstddef>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "codec/json.hpp"
#include "common/labels.hpp"
#include "common/version.hpp"
#include "record/record.hpp"
#include "station/bench.hpp"
#include "support/reading_text.hpp"

namespace gearqc::codec {
namespace {

constexpr auto inspection_states = std::to_array<std::string_view>({"idle", "ready", "measuring"});

Json health_json(const char* schema, const std::string& station, const Health& health) {
  Json json{{"schema", schema},
            {"station", station},
            {"state", health.is_online ? "online" : "offline"},
            {"version", version()},
            {"backlog", or_null(health.backlog)}};
  put_phrase(json, "fault", health.fault, "fault_");
  json["config_error"] = or_null(health.config_error);
  return json;
}

Json instrument_json(const std::string& station, const std::string& instrument,
                     const InstrumentStatus& status) {
  Json json{{"schema", "instrument-status/1"},
            {"station", station},
            {"instrument", instrument},
            {"state", name_of(status.state)}};
  put_phrase(json, "detail", status.detail);
  return json;
}

Json notice_json(const Phrase& phrase) {
  Json json = Json::object();
  put_phrase(json, "detail", phrase);
  return json;
}

Phrase notice_from(const Json& json) {
  return phrase_at(json, "detail").value();
}

Json last_result_json(const LastResult& last) {
  return {{"id", last.id.text()},
          {"part", last.part},
          {"serial", or_null(last.serial)},
          {"verdict", name_of(last.verdict)}};
}

LastResult last_result_from(const Json& json) {
  return {uuid_from(json.at("id")), json.at("part"), optional_at<std::string>(json, "serial"),
          enum_up_to<Verdict::fail>(json.at("verdict"))};
}

Json inspection_json(const std::string& station, const InspectionStatus& inspection) {
  const auto& part = inspection.part;
  Json json = Json::object();
  json.get_ref<Json::object_t&>().reserve(32);
  json["schema"] = "inspection/1";
  json["station"] = station;
  json["state"] = inspection_states.at(static_cast<std::size_t>(inspection.state));
  json["inspection_id"] = or_null(inspection.id);
  json["part"] = part ? Json(part->id) : Json();
  json["part_name"] = part ? Json(part->name) : Json();
  json["teeth"] = part ? Json(part->teeth) : Json();
  put_labels(json, inspection.labels);
  Json& steps = json["steps"] = Json::array();
  for (const InspectionStatus::Step& step : inspection.steps) {
    steps.push_back({{"name", step.name},
                     {"method", step.method},
                     {"instrument", step.instrument},
                     {"taken", step.taken},
                     {"needed", step.needed},
                     {"unit", name_of(step.unit)}});
  }
  json["step"] = or_null(inspection.step);
  put_phrase(json, "next", inspection.next, "next_");
  put_phrase(json, "refusal", inspection.refusal, "refusal_");
  json["hold"] = or_null(inspection.hold, notice_json);
  json["warning"] = or_null(inspection.warning, notice_json);
  json["last_result"] = or_null(inspection.last_result, last_result_json);
  return json;
}

InspectionStatus inspection_from(const Json& json) {
  InspectionStatus inspection{
      .state = enum_from<InspectionStatus::State>(json.at("state"), inspection_states),
      .id = optional_at(json, "inspection_id", uuid_from),
      .labels = labels_in(json),
      .step = optional_at<std::string>(json, "step"),
      .next = phrase_at(json, "next", "next_").value(),
      .refusal = phrase_at(json, "refusal", "refusal_"),
      .hold = optional_at(json, "hold", notice_from),
      .warning = optional_at(json, "warning", notice_from),
      .last_result = optional_at(json, "last_result", last_result_from)};
  if (!json.at("part").is_null()) {
    inspection.part = {json.at("part"), json.at("part_name"), json.at("teeth")};
  }
  for (const Json& step : json.at("steps")) {
    inspection.steps.push_back({step.at("name"), step.at("method"), step.at("instrument"),
                                step.at("taken"), step.at("needed"), unit_from(step.at("unit"))});
  }
  return inspection;
}

Json next_gauge_json(const NextGauge& gauge) {
  const auto in_its_unit = [&](Quantity value) { return value.in(gauge.unit); };
  return {{"instrument", gauge.instrument},
          {"value", or_null(gauge.value, in_its_unit)},
          {"lower", or_null(gauge.band.lower, in_its_unit)},
          {"upper", or_null(gauge.band.upper, in_its_unit)},
          {"unit", name_of(gauge.unit)},
          {"can_trigger", gauge.can_be_triggered}};
}

NextGauge next_gauge_from(const Json& json) {
  const Unit unit = unit_from(json.at("unit"));
  return {json.at("instrument"),
          figure_at(json, "value", unit),
          {figure_at(json, "lower", unit), figure_at(json, "upper", unit)},
          unit,
          json.at("can_trigger")};
}

Json broker_json(const BrokerStatus& broker) {
  return {
      {"address", broker.address}, {"connected", broker.is_connected}, {"detail", broker.detail}};
}

BrokerStatus broker_from(const Json& json) {
  return {json.at("address"), json.at("connected"), json.at("detail")};
}

Status status_from(const Json& json) {
  Status status{.station = json.at("station"),
                .version = json.at("version"),
                .health = {json.at("state") == "online", optional_at<Seq>(json, "backlog"),
                           phrase_at(json, "fault", "fault_"),
                           optional_at<std::string>(json, "config_error")},
                .broker = optional_at(json, "broker", broker_from),
                .inspection = inspection_from(json.at("inspection")),
                .gauge = optional_at(json, "gauge", next_gauge_from),
                .counts = {json.at("counts").at("taken"), json.at("counts").at("refused")}};
  for (const Json& one : json.at("instruments")) {
    status.instruments[text_at(one, "instrument")] = {
        {enum_up_to<InstrumentStatus::State::fault>(one.at("state")), notice_from(one)},
        optional_at(one, "zero",
                    [](const Json& text) {
                      return Quantity::parse(text.get<std::string>(), std::nullopt);
                    }),
        optional_at<double>(one, "value")};
  }
  for (const Json& gear : json.value("parked", Json::array())) {
    status.parked.push_back(
        {uuid_from(gear.at("inspection_id")), gear.at("part"), labels_in(gear)});
  }
  return status;
}

}  // namespace

std::string encode_health(const std::string& station, const Health& health) {
  return to_line(health_json("status/1", station, health));
}

std::string encode_instrument(const std::string& station, const std::string& instrument,
                              const InstrumentStatus& status) {
  return to_line(instrument_json(station, instrument, status));
}

std::string encode_inspection(const std::string& station, const InspectionStatus& inspection) {
  return to_line(inspection_json(station, inspection));
}

std::string encode_parts(const config::Config& config) {
  Json parts = Json::array();
  for (const config::PartPtr& part : config.parts) {
    parts.push_back({{"id", part->id}, {"name", part->name}});
  }
  return to_line(parts);
}

std::string encode_label_kinds() {
  Json kinds = Json::array();
  for (const LabelKind& kind : label_kinds) {
    kinds.push_back({{"key", kind.key}, {"caption", kind.caption.text}});
  }
  return to_line(kinds);
}

std::string encode_reply(const Reply& reply, const std::optional<std::string>& command_id,
                         const Status& status) {
  Json json = health_json("reply/1", status.station, status.health);
  json.get_ref<Json::object_t&>().reserve(32);
  json["id"] = or_null(command_id);
  json["ok"] = reply.ok;
  put_phrase(json, "message", reply.message);
  json["broker"] = or_null(status.broker, broker_json);
  json["instruments"] = Json::object();
  for (const auto& [id, instrument] : status.instruments) {
    Json& entry = json["instruments"][id] = instrument_json(status.station, id, instrument.status);
    entry["zero"] = or_null(instrument.zero, reading_text);
    entry["value"] = or_null(instrument.value);
  }
  json["inspection"] = inspection_json(status.station, status.inspection);
  json["gauge"] = or_null(status.gauge, next_gauge_json);
  json["parked"] = Json::array();
  for (const ParkedGear& gear : status.parked) {
    put_labels(json["parked"].emplace_back(
                   Json{{"inspection_id", gear.inspection.text()}, {"part", gear.part}}),
               gear.labels);
  }
  json["counts"] = {{"taken", status.counts.taken}, {"refused", status.counts.refused}};
  return to_line(json);
}

std::optional<DecodedReply> decode_reply(std::string_view line) {
  const Json json = Json::parse(line, nullptr, false);
  if (!json.is_object()) {
    return std::nullopt;
  }
  return DecodedReply{{json.at("ok"), phrase_at(json, "message").value()}, status_from(json)};
}

}  // namespace gearqc::codec
