#include "codec/stored_records.hpp"

#include <cstddef>
#include <stdexcept>
#include <utility>
#include <variant>

#include "codec/json.hpp"
#include "codec/result_json.hpp"
#include "common/overloaded.hpp"
#include "record/event.hpp"
#include "record/result.hpp"
#include "support/text.hpp"

namespace gearqc::codec {
namespace {

Json stored_reading(const ReadingRecord& reading) {
  Json json = quantity_json(reading.value);
  json["instrument"] = reading.instrument;
  json["raw"] = reading.raw;
  json["id"] = reading.id.text();
  if (const auto& place = reading.place) {
    json["inspection"] = place->inspection.text();
    json["step"] = place->step;
    json["index"] = place->index;
  } else {
    json["refusal"] = or_null(reading.refusal, phrase_json);
  }
  return json;
}

ReadingRecord reading_from(const Json& json, WallTime time) {
  ReadingRecord reading{.id = uuid_from(json.at("id")),
                        .time = time,
                        .instrument = json.at("instrument"),
                        .value = quantity_from(json),
                        .raw = json.at("raw"),
                        .refusal = optional_at(json, "refusal", phrase_from)};
  if (!reading.refusal) {
    reading.place = {uuid_from(json.at("inspection")), json.at("step"), json.at("index")};
  }
  return reading;
}

Json stored_trace(const TraceRecord& trace) {
  return {{"instrument", trace.instrument},
          {"id", trace.trace->id.text()},
          {"inspection", trace.inspection.text()},
          {"step", trace.step},
          // A frame holds no line break, and one string takes far less memory than a list.
          {"raw", text::join(trace.raw, "\n")}};
}

TraceRecord trace_from(const Json& json, WallTime time, const FindTrace& find) {
  const auto frames = text::split(json.at("raw").get_ref<const std::string&>(), '\n');
  return {find(uuid_from(json.at("id"))),
          time,
          json.at("instrument"),
          uuid_from(json.at("inspection")),
          json.at("step"),
          {frames.begin(), frames.end()}};
}

Json stored_result(const ResultRecord& record) {
  Json json{{"id", record.id.text()}, {"time", rfc3339(record.time)}};
  put_result(json, record, Traces::by_id);
  return json;
}

ResultRecord result_with_traces(const Json& json, const FindTrace& find) {
  ResultRecord record = result_from(json);
  for (std::size_t step = 0; step < record.sources.size(); ++step) {
    if (const auto& trace = record.sources[step].trace) {
      record.series[step].values = find(*trace)->values;
    }
  }
  return record;
}

Json stored_event(const Event& event) {
  return {{"id", event.id.text()},
          {"kind", name_of(event.kind)},
          {"phrase", phrase_json(event.phrase)},
          {"source", event.source},
          {"value", or_null(event.value, quantity_json)},
          {"instrument", or_null(event.instrument)},
          {"reading", or_null(event.reading)},
          {"inspection", or_null(event.inspection)},
          {"result", or_null(event.result)},
          {"count", event.count},
          {"suppressed", event.suppressed}};
}

Event event_from(const Json& json, WallTime time) {
  return {.kind = enum_from<Event::Kind>(json.at("kind"), event_kind_names),
          .phrase = phrase_from(json.at("phrase")),
          .source = json.at("source"),
          .value = optional_at(json, "value", quantity_from),
          .instrument = optional_at<std::string>(json, "instrument"),
          .reading = optional_at(json, "reading", uuid_from),
          .inspection = optional_at(json, "inspection", uuid_from),
          .result = optional_at(json, "result", uuid_from),
          .count = json.at("count"),
          .suppressed = json.at("suppressed"),
          .id = uuid_from(json.at("id")),
          .time = time};
}

Record record_from(RecordKind kind, WallTime time, const Json& json, const FindTrace& find) {
  switch (kind) {
    case RecordKind::reading:
      return reading_from(json, time);
    case RecordKind::trace:
      return trace_from(json, time, find);
    case RecordKind::result:
      return result_with_traces(json, find);
    case RecordKind::event:
      return event_from(json, time);
    case RecordKind::message:
      break;
  }
  throw std::invalid_argument{"unknown kind of record"};
}

}  // namespace

RecordKind kind_of(const Record& record) {
  return std::visit(Overloaded{[](const ReadingRecord&) { return RecordKind::reading; },
                               [](const TraceRecord&) { return RecordKind::trace; },
                               [](const ResultRecord&) { return RecordKind::result; },
                               [](const Event&) { return RecordKind::event; },
                               [](const Message&) { return RecordKind::message; }},
                    record);
}

std::string encode_entry(const Entry& entry) {
  Json json = std::visit(
      Overloaded{[](const ReadingRecord& reading) { return stored_reading(reading); },
                 [](const TraceRecord& trace) { return stored_trace(trace); },
                 [](const ResultRecord& result) { return stored_result(result); },
                 [](const Event& event) { return stored_event(event); },
                 [](const Message& /*message*/) -> Json {
                   throw std::logic_error{"only a journal of format 1 stores finished messages"};
                 }},
      entry.record);
  json["topic_seqs"] = entry.topic_seqs;
  return to_line(json);
}

Entry decode_entry(RecordKind kind, WallTime time, std::string_view text, const FindTrace& find) {
  const Json json = Json::parse(text);
  return {.record = record_from(kind, time, json, find), .topic_seqs = json.at("topic_seqs")};
}

std::string encode_points(const std::vector<Quantity>& values) {
  const Unit unit = reading_unit(values.at(0));
  return to_line({{"unit", name_of(unit)}, {"values", values_json(values, unit)}});
}

std::vector<Quantity> decode_points(std::string_view text) {
  const Json json = Json::parse(text);
  return values_from(json.at("values"), unit_from(json.at("unit")));
}

std::string encode_phrase(const Phrase& phrase) {
  return to_line(phrase_json(phrase));
}

Phrase decode_phrase(std::string_view text) {
  return phrase_from(Json::parse(text));
}

Verdict decode_verdict(const std::string& name) {
  return enum_up_to<Verdict::fail>(name);
}

StoredResult decode_result_message(std::string message) {
  const Json json = Json::parse(message);
  return {.record = result_from(json),
          .origin = {json.at("station"), json.at("journal_id")},
          .seq = json.at("seq"),
          .topic_seq = json.at("topic_seq"),
          .original_message = std::move(message)};
}

}  // namespace gearqc::codec
