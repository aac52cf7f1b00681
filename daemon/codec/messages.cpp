#include "codec/messages.hpp"

#include <cstddef>
#include <variant>

#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "codec/json.hpp"
#include "codec/result_json.hpp"
#include "common/overloaded.hpp"
#include "common/time.hpp"
#include "common/uuid.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "record/reading.hpp"
#include "record/result.hpp"

namespace gearqc::codec {
namespace {

Json envelope(const char* schema, const Uuid& id, WallTime time, const Origin& origin) {
  Json message = Json::object();
  message.get_ref<Json::object_t&>().reserve(24);
  message["schema"] = schema;
  message["id"] = id.text();
  message["time"] = rfc3339(time);
  message["station"] = origin.station;
  return message;
}

void put_numbers(Json& message, const Origin& origin, Seq seq, Seq topic_seq) {
  const bool is_journalled = seq > 0;
  message["journal_id"] = is_journalled ? Json(origin.journal_id) : Json();
  message["seq"] = is_journalled ? Json(seq) : Json();
  message["topic_seq"] = is_journalled ? Json(topic_seq) : Json();
}

Json reading_message(const ReadingRecord& reading, const Origin& origin) {
  const auto& place = reading.place;
  const Unit unit = reading_unit(reading.value);
  Json message = envelope("reading/1", reading.id, reading.time, origin);
  message["instrument"] = reading.instrument;
  message["value"] = reading.value.in(unit);
  message["unit"] = name_of(unit);
  message["raw"] = reading.raw;
  message["accepted"] = place.has_value();
  message["inspection_id"] = place ? Json(place->inspection.text()) : Json();
  message["step"] = place ? Json(place->step) : Json();
  message["index"] = place ? Json(place->index) : Json();
  message["refusal"] = nullptr;
  if (reading.refusal) {
    put_phrase(message, "refusal", reading.refusal);
  }
  return message;
}

Json event_message(const Event& event, std::size_t index, const Origin& origin) {
  Json message = envelope("event/1", event.id.plus(index), event.time, origin);
  message["kind"] = name_of(event.kind);
  put_phrase(message, "detail", event.phrase);
  message["detail"] = english(headline(event));
  message["instrument"] = or_null(event.instrument);
  message["reading_id"] = event.reading ? Json(event.reading->plus(index).text()) : Json();
  message["inspection_id"] = or_null(event.inspection);
  message["result_id"] = or_null(event.result);
  return message;
}

Json result_message(const ResultRecord& record, const Origin& origin) {
  Json message = envelope("result/1", record.id, record.time, origin);
  put_result(message, record, Traces::by_value);
  return message;
}

Json characteristic_message(const ResultRecord& record, std::size_t number, const Origin& origin) {
  Json message = envelope("characteristic/1", record.id.plus(number), record.time, origin);
  message["result_id"] = record.id.text();
  message["part"] = record.part;
  put_labels(message, record.labels);
  message.update(characteristic_json(record.result.characteristics.at(number - 1)));
  return message;
}

}  // namespace

Message message_of(const Entry& entry, Seq seq) {
  if (const auto* const stored = std::get_if<Message>(&entry.record)) {
    return *stored;
  }
  const Origin& origin = entry.origin;
  const auto index = static_cast<std::size_t>(seq - entry.seq);
  Json message = std::visit(
      Overloaded{
          [&](const ReadingRecord& reading) { return reading_message(reading, origin); },
          [&](const TraceRecord& trace) { return reading_message(trace.point(index), origin); },
          [&](const Event& event) { return event_message(event, index, origin); },
          [&](const ResultRecord& result) {
            return index == 0 ? result_message(result, origin)
                              : characteristic_message(result, index, origin);
          },
          [](const Message& /*returned_above*/) { return Json(); }},
      entry.record);
  const bool is_one_run = entry.topic_seqs.size() == 1;
  put_numbers(
      message, origin, seq,
      is_one_run ? entry.topic_seqs.front() + (seq - entry.seq) : entry.topic_seqs.at(index));
  return {seq, topic_of(entry.record, index), to_line(message)};
}

std::string encode_result(const StoredResult& stored) {
  Json message;
  if (stored.original_message) {
    message = Json::parse(*stored.original_message);
  } else {
    message = result_message(stored.record, stored.origin);
    put_numbers(message, stored.origin, stored.seq, stored.topic_seq);
  }
  if (stored.seq > 0) {
    message["withdrawn"] = or_null(stored.withdrawn, english);
  }
  return to_line(message);
}

std::string encode_summaries(std::span<const ResultSummary> results) {
  Json list = Json::array();
  for (const ResultSummary& result : results) {
    Json& entry = list.emplace_back(Json{{"id", result.id.text()},
                                         {"seq", result.seq},
                                         {"time", rfc3339(result.time)},
                                         {"part", result.part}});
    put_labels(entry, result.labels);
    entry["verdict"] = name_of(result.verdict);
    entry["withdrawn"] = or_null(result.withdrawn, english);
  }
  return to_line(list);
}

}  // namespace gearqc::codec
