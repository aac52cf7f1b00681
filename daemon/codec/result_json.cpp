#include "codec/result_json.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <utility>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>

#include "codec/plan_json.hpp"
#include "common/time.hpp"
#include "config/config.hpp"
#include "config/instrument.hpp"
#include "config/values.hpp"

namespace gearqc::codec {
namespace {

Json gauge_json(const config::Identity& gauge, WallTime time) {
  Json json = identity_json(gauge);
  json["overdue"] = gauge.is_overdue(time);
  return json;
}

Json measured_step_json(const ResultRecord& record, std::size_t index, Traces traces) {
  const StepPlan& plan = record.plan.steps.at(index);
  const StepSource& source = record.sources.at(index);
  const auto& [values, positions] = record.series.at(index);
  Json step = step_json(record.plan.gear, plan, source.instrument);
  step["gauge"] = source.gauge ? gauge_json(*source.gauge, record.time) : Json();
  if (source.zero && source.zero->dimension() == dimension_of(plan.unit)) {
    step["zero"] = source.zero->in(plan.unit);
  }
  if (!positions.empty()) {
    step["position_unit"] = name_of(reading_unit(positions.front()));
    step["positions"] = values_json(positions, reading_unit(positions.front()));
  }
  if (source.trace && traces == Traces::by_id) {
    step["trace"] = source.trace->text();
  } else {
    step["readings"] = values_json(values, plan.unit);
  }
  return step;
}

void read_step(const Json& json, ResultRecord& record) {
  const Unit unit = record.plan.steps.emplace_back(step_from(json)).unit;
  const std::string instrument = json.at("instrument");
  record.sources.push_back({.instrument = instrument,
                            .gauge = json.contains("gauge")
                                         ? optional_at(json, "gauge", identity_from)
                                         : config::find_identity(record.instruments, instrument),
                            .zero = figure_at(json, "zero", unit),
                            .trace = optional_at(json, "trace", uuid_from)});
  Series& series = record.series.emplace_back();
  if (!record.sources.back().trace) {
    series.values = values_from(json.at("readings"), unit);
  }
  if (json.contains("positions")) {
    series.positions = values_from(json.at("positions"), unit_from(json.at("position_unit")));
  }
}

void put_findings(Json& json, const Result& result) {
  json["verdict"] = name_of(result.verdict);
  for (const Norm norm : all_norms) {
    json["norms"][std::string{name_of(norm)}] = name_of(result.verdict_on(norm));
  }
  json["class_achieved"] = Json::object();
  for (const auto& [standard, number] : result.achieved) {
    json["class_achieved"][standard] = or_null(number);
  }
  json["characteristics"] = Json::array();
  for (const Characteristic& found : result.characteristics) {
    Json& entry = json["characteristics"].emplace_back(characteristic_json(found));
    for (const auto& [at, deviation] : found.curve) {
      entry["curve"].push_back(Json::array({at, figure_json(deviation, Unit::micrometre)}));
    }
  }
  json["advice"] = Json::array();
  for (const Advice& advice : result.advice) {
    Json& entry = json["advice"].emplace_back(Json{{"kind", name_of(advice.kind)}});
    put_phrase(entry, "text", advice.phrase);
    entry.update({{"value", figure_json(advice.value, Unit::micrometre)}, {"unit", "um"}});
  }
}

Characteristic characteristic_from(const Json& json) {
  Criterion criterion = criterion_from(json);
  const Unit unit = criterion.symbol->unit;
  Characteristic found{.step = json.at("step"),
                       .criterion = std::move(criterion),
                       .value = figure_at(json, "value", unit),
                       .text = text_at(json, "text"),
                       .nominal = optional_at(json, "nominal", Length::from_mm),
                       .uncertainty = figure_at(json, "uncertainty", unit),
                       .peak_at = optional_at<int>(json, "peak_at"),
                       .order = optional_at<int>(json, "order"),
                       .remark = text_at(json, "remark"),
                       .sampled = json.value("sampled", false),
                       .verdict = enum_up_to<Verdict::fail>(json.at("verdict")),
                       .remark_phrase = phrase_at(json, "remark").value_or(Phrase{})};
  if (json.contains("class_achieved")) {
    found.achieved = Achieved{.number = optional_at<int>(json, "class_achieved")};
  }
  for (const Json& point : json.value("curve", Json::array())) {
    found.curve.emplace_back(point.at(0), Length::from_um(point.at(1)));
  }
  return found;
}

Result findings_from(const Json& json) {
  Result result{.verdict = enum_up_to<Verdict::fail>(json.at("verdict"))};
  for (const Norm norm : all_norms) {
    result.norms.at(static_cast<std::size_t>(norm)) =
        enum_up_to<Verdict::fail>(json.at("norms").at(name_of(norm)));
  }
  const Json& classes = json.at("class_achieved");
  for (const auto& entry : classes.items()) {
    result.achieved.push_back({entry.key(), optional_at<int>(classes, entry.key())});
  }
  std::ranges::transform(json.at("characteristics"), std::back_inserter(result.characteristics),
                         characteristic_from);
  for (const Json& advice : json.at("advice")) {
    result.advice.push_back({enum_up_to<Advice::Kind::indexing>(advice.at("kind")),
                             advice.at("text"), optional_at(advice, "value", Length::from_um),
                             phrase_at(advice, "text").value()});
  }
  return result;
}

}  // namespace

Json values_json(const std::vector<Quantity>& values, Unit unit) {
  Json::array_t numbers;
  numbers.reserve(values.size());
  for (const Quantity value : values) {
    numbers.emplace_back(value.in(unit));
  }
  return numbers;
}

std::vector<Quantity> values_from(const Json& numbers, Unit unit) {
  std::vector<Quantity> values;
  values.reserve(numbers.size());
  for (const double number : numbers) {
    values.emplace_back(number, unit);
  }
  return values;
}

Json characteristic_json(const Characteristic& found) {
  const Symbol& symbol = *found.criterion.symbol;
  Json json{{"step", found.step},
            {"symbol", symbol.name},
            {"label", found.criterion.label},
            {"value", figure_json(found.value, symbol.unit)}};
  json.update(criterion_json(found.criterion, found.nominal));
  json["verdict"] = name_of(found.verdict);
  const auto add_if = [&](bool is_present, const char* key, const Json& value) {
    if (is_present) {
      json[key] = value;
    }
  };
  add_if(!found.text.empty(), "text", found.text);
  add_if(found.uncertainty.has_value(), "uncertainty", figure_json(found.uncertainty, symbol.unit));
  add_if(found.peak_at.has_value(), "peak_at", or_null(found.peak_at));
  add_if(found.order.has_value(), "order", or_null(found.order));
  add_if(found.achieved.has_value(), "class_achieved",
         or_null(found.achieved.value_or(Achieved{}).number));
  if (!found.remark_phrase.code.empty()) {
    put_phrase(json, "remark", found.remark_phrase);
  }
  add_if(found.sampled, "sampled", true);
  return json;
}

void put_result(Json& message, const ResultRecord& record, Traces traces) {
  // An object copies its values whenever it grows, and those of a result are large.
  message.get_ref<Json::object_t&>().reserve(64);
  message.update({{"inspection_id", record.inspection.text()},
                  {"started", rfc3339(record.started)},
                  {"part", record.part},
                  {"part_name", record.part_name}});
  put_labels(message, record.labels);
  message["labels"] = labels_json(record.labels);
  put_findings(message, record.result);
  message["gear"] = gear_json(record.plan.gear);
  message["accuracy"] = record.plan.accuracy;
  message["guard_band"] = record.plan.guard_band;
  message["instruments"] = Json::array();
  for (const config::Identity& gauge : record.instruments) {
    message["instruments"].push_back(gauge_json(gauge, record.time));
  }
  message["calibration_overdue"] = record.has_an_overdue_gauge();
  for (std::size_t step = 0; step < record.plan.steps.size(); ++step) {
    message["steps"].push_back(measured_step_json(record, step, traces));
  }
}

ResultRecord result_from(const Json& message) {
  ResultRecord record{
      .id = uuid_from(message.at("id")),
      .time = config::parse::time(text_at(message, "time")),
      .inspection = uuid_from(message.at("inspection_id")),
      .started = config::parse::time(text_at(message, "started")),
      .part = message.at("part"),
      .part_name = message.at("part_name"),
      .labels = message.contains("labels") ? labels_from(message.at("labels")) : labels_in(message),
      .plan = {.gear = gear_from(message.at("gear")),
               .accuracy = message.at("accuracy"),
               .guard_band = message.at("guard_band")},
      .result = findings_from(message)};
  std::ranges::transform(message.at("instruments"), std::back_inserter(record.instruments),
                         identity_from);
  for (const Json& step : message.at("steps")) {
    read_step(step, record);
  }
  return record;
}

}  // namespace gearqc::codec
