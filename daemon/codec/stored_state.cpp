#include "codec/stored_state.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

#include <gearqc/metrology/result.hpp>

#include "codec/json.hpp"
#include "common/uuid.hpp"
#include "config/spc.hpp"
#include "station/command.hpp"

namespace gearqc::codec {
namespace {

Json setup_json(const GaugeSetup& setup) {
  return Json::array({setup.connection, setup.decoding});
}

GaugeSetup setup_from(const Json& json) {
  return {json.at(0), json.at(1)};
}

Json source_json(const SeriesSource& source) {
  return {{"gauge", identity_json(source.gauge)},
          {"position_gauge", or_null(source.position_gauge, identity_json)},
          {"setup", setup_json(source.setup)},
          {"zero_count", source.zero_count},
          {"zero", or_null(source.zero, quantity_json)},
          {"resolution", or_null(source.resolution, quantity_json)},
          {"uncertainty", or_null(source.uncertainty, quantity_json)}};
}

SeriesSource source_from(const Json& json) {
  return {.gauge = identity_from(json.at("gauge")),
          .position_gauge = optional_at(json, "position_gauge", identity_from),
          .setup = setup_from(json.at("setup")),
          .zero_count = json.at("zero_count"),
          .zero = optional_at(json, "zero", quantity_from),
          .resolution = optional_at(json, "resolution", quantity_from),
          .uncertainty = optional_at(json, "uncertainty", quantity_from)};
}

Json scan_json(const command::Scan& scan) {
  return {{"part", or_null(scan.part)},
          {"labels", labels_json(scan.labels)},
          {"error", or_null(scan.error, phrase_json)}};
}

command::Scan scan_from(const Json& json) {
  return {optional_at<std::string>(json, "part"), labels_from(json.at("labels")),
          optional_at(json, "error", phrase_from)};
}

Json hold_json(const Hold& hold) {
  return {{"reason", phrase_json(hold.reason)}, {"scan", or_null(hold.scan, scan_json)}};
}

Hold hold_from(const Json& json) {
  return {phrase_from(json.at("reason")), optional_at(json, "scan", scan_from)};
}

std::string chart_name(const config::ChartKey& key) {
  return key.first + "/" + key.second;
}

/// The first and the last gear. Every gear between them that has a value is among the samples.
Json range_json(const std::vector<spc::Sample>& samples) {
  return samples.empty() ? Json::array({0, 0})
                         : Json::array({samples.front().gear, samples.back().gear});
}

const spc::Sample* find_sample(const std::vector<spc::Sample>& samples, spc::GearNumber gear) {
  const auto found = std::ranges::lower_bound(samples, gear, {}, &spc::Sample::gear);
  return found != samples.end() && found->gear == gear ? &*found : nullptr;
}

}  // namespace

std::string encode_gear(const Inspection& gear) {
  const auto& judgement = gear.judgement;
  return to_line({{"id", gear.id.text()},
                  {"labels", labels_json(gear.labels)},
                  {"started", time_json(gear.started)},
                  {"auto_started", gear.auto_started},
                  {"result", judgement ? Json(judgement->result.text()) : Json()},
                  {"verdict", judgement ? Json(name_of(judgement->verdict)) : Json()}});
}

Inspection decode_gear(std::string_view text, config::PartPtr part) {
  const Json json = Json::parse(text);
  Inspection gear = Inspection::begin(std::move(part), labels_from(json.at("labels")),
                                      time_from(json.at("started")));
  gear.id = uuid_from(json.at("id"));
  gear.auto_started = json.at("auto_started");
  if (const auto result = optional_at(json, "result", uuid_from)) {
    gear.judgement = {*result, enum_up_to<Verdict::fail>(json.at("verdict"))};
  }
  return gear;
}

std::string encode_series(const StepSeries& series) {
  return to_line({{"source", series.source ? source_json(*series.source) : Json()},
                  {"is_closed", series.is_closed}});
}

StepSeries decode_series(std::string_view text) {
  const Json json = Json::parse(text);
  StepSeries series;
  series.is_closed = json.at("is_closed");
  if (auto source = optional_at(json, "source", source_from)) {
    series.source = std::make_shared<SeriesSource>(std::move(*source));
  }
  return series;
}

std::string encode_take(const Take& take) {
  Json json = quantity_json(take.value);
  json["id"] = take.id.text();
  json["time"] = time_json(take.time);
  json["step"] = take.step;
  json["order"] = take.order;
  json["decimals"] = or_null(take.decimals);
  if (take.trace) {
    json["was_published"] = take.was_published;
    json["point_ids"] = Json::array();
    std::ranges::transform(take.point_ids, std::back_inserter(json["point_ids"]), &Uuid::text);
  }
  return to_line(json);
}

Take decode_take(std::string_view text, const FindTrace& find) {
  const Json json = Json::parse(text);
  Take take{.id = uuid_from(json.at("id")),
            .time = time_from(json.at("time")),
            .step = json.at("step"),
            .order = json.at("order"),
            .value = quantity_from(json),
            .decimals = optional_at<int>(json, "decimals")};
  if (json.contains("point_ids")) {
    take.trace = find(take.id);
    take.was_published = json.at("was_published");
    std::ranges::transform(json.at("point_ids"), std::back_inserter(take.point_ids), uuid_from);
  }
  return take;
}

std::string encode_gauge(const GaugeMemory& memory) {
  return to_line({{"zero", or_null(memory.zero, quantity_json)},
                  {"zeroed_on", setup_json(memory.zeroed_on)},
                  {"zero_count", memory.zero_count},
                  {"awaits_zero", memory.awaits_zero},
                  {"zero_is_unknown", memory.zero_is_unknown},
                  {"usual_decimals", or_null(memory.usual_decimals)},
                  {"last_press", memory.last_press}});
}

GaugeMemory decode_gauge(std::string_view text) {
  const Json json = Json::parse(text);
  return {.zero = optional_at(json, "zero", quantity_from),
          .zeroed_on = setup_from(json.at("zeroed_on")),
          .zero_count = json.at("zero_count"),
          .awaits_zero = json.at("awaits_zero"),
          .zero_is_unknown = json.at("zero_is_unknown"),
          .usual_decimals = optional_at<int>(json, "usual_decimals"),
          .last_press = json.at("last_press")};
}

std::string encode_alerts(const Alerts& alerts) {
  return to_line({{"hold", or_null(alerts.hold, hold_json)},
                  {"warning", or_null(alerts.warning, phrase_json)},
                  {"tracing", or_null(alerts.tracing)}});
}

Alerts decode_alerts(std::string_view text) {
  const Json json = Json::parse(text);
  return {optional_at(json, "hold", hold_from), optional_at(json, "warning", phrase_from),
          optional_at<std::string>(json, "tracing")};
}

std::string encode_remembered(const RememberedReply& reply) {
  return to_line({{"number", reply.number},
                  {"id", reply.id},
                  {"fingerprint", reply.fingerprint},
                  {"ok", reply.reply.ok},
                  {"message", phrase_json(reply.reply.message)}});
}

RememberedReply decode_remembered(std::string_view text) {
  const Json json = Json::parse(text);
  return {json.at("number"),
          json.at("id"),
          json.at("fingerprint"),
          {json.at("ok"), phrase_from(json.at("message"))}};
}

std::string encode_chart_index(const spc::PartCharts& charts) {
  Json list = Json::array();
  for (const auto& [key, chart] : charts.charts) {
    list.push_back({{"step", key.first},
                    {"symbol", key.second},
                    {"basis", chart.basis},
                    {"gaps", chart.gaps},
                    {"baseline", range_json(chart.baseline)},
                    {"recent", range_json(chart.recent)}});
  }
  return to_line({{"last_gear", charts.last_gear}, {"charts", std::move(list)}});
}

std::string encode_chart_samples(const spc::PartCharts& charts, spc::GearNumber gear) {
  Json values = Json::array();
  std::uint64_t result = 0;
  for (const auto& [key, chart] : charts.charts) {
    const spc::Sample* sample = find_sample(chart.recent, gear);
    sample = sample ? sample : find_sample(chart.baseline, gear);
    if (sample) {
      values.push_back(Json::array({chart_name(key), sample->value}));
      result = sample->result;
    }
  }
  return to_line({{"result", result}, {"values", std::move(values)}});
}

spc::PartCharts decode_charts(std::string_view index,
                              const std::map<spc::GearNumber, std::string>& samples) {
  std::map<std::string, std::vector<spc::Sample>> by_chart;
  for (const auto& [gear, text] : samples) {
    const Json json = Json::parse(text);
    for (const Json& value : json.at("values")) {
      by_chart[value.at(0).get<std::string>()].push_back({gear, json.at("result"), value.at(1)});
    }
  }
  const Json json = Json::parse(index);
  spc::PartCharts charts{.last_gear = json.at("last_gear")};
  for (const Json& one : json.at("charts")) {
    const config::ChartKey key{text_at(one, "step"), text_at(one, "symbol")};
    const std::vector<spc::Sample>& all = by_chart[chart_name(key)];
    const auto within = [&](const Json& range) {
      return std::vector(
          std::ranges::lower_bound(all, range.at(0).get<spc::GearNumber>(), {}, &spc::Sample::gear),
          std::ranges::upper_bound(all, range.at(1).get<spc::GearNumber>(), {},
                                   &spc::Sample::gear));
    };
    charts.charts[key] = {one.at("basis"), within(one.at("baseline")), within(one.at("recent")),
                          one.at("gaps")};
  }
  return charts;
}

}  // namespace gearqc::codec
