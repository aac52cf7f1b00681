#include "journal/record_store.hpp"

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <string>
#include <utility>
#include <variant>

#include <gearqc/metrology/result.hpp>

#include "codec/stored_records.hpp"
#include "common/time.hpp"
#include "journal/compression.hpp"
#include "record/event.hpp"
#include "record/result.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

/// Returns the number that the first of the messages has within the topic.
Seq count_on_topic(sqlite::Database& database, const std::string& topic, Seq count) {
  database.run("INSERT INTO topics VALUES (?1, ?2) ON CONFLICT DO UPDATE SET count = count + ?2",
               topic, count);
  return database.integer("SELECT count FROM topics WHERE topic = ?", topic) - count + 1;
}

void use_trace(sqlite::Database& database, Seq seq, const Uuid& id,
               const std::vector<Quantity>& values) {
  store_trace(database, id, values);
  database.run("INSERT INTO trace_uses VALUES (?, ?)", seq, id.text());
}

void index_result(sqlite::Database& database, Seq seq, const ResultRecord& record) {
  database.run("INSERT INTO results VALUES (?, ?, ?, ?, ?, NULL)", seq, record.id.text(),
               record.time.time_since_epoch().count(), record.part, name_of(record.result.verdict));
  for (const auto& [key, value] : record.labels) {
    database.run("INSERT INTO labels VALUES (?, ?, ?)", seq, key, value);
  }
  for (std::size_t step = 0; step < record.sources.size(); ++step) {
    if (const auto& trace = record.sources[step].trace) {
      use_trace(database, seq, *trace, record.series[step].values);
    }
  }
}

void index_event(sqlite::Database& database, const Event& event) {
  if (event.kind == Event::Kind::result_withdrawn) {
    database.run("UPDATE results SET withdrawal = ? WHERE id = ?",
                 codec::encode_phrase(event.phrase), event.result->text());
  } else if (event.kind == Event::Kind::state_set_aside) {
    database.run("UPDATE set_aside SET is_told = 1");
  }
}

Origin origin_of(sqlite::Database& database, Seq seq) {
  auto rows = database.query(
      "SELECT station, journal_id FROM origins WHERE seq <= ? ORDER BY seq DESC LIMIT 1", seq);
  if (!rows.next()) {
    throw JournalError{"its origin is missing"};
  }
  return {rows.text(0), rows.text(1)};
}

}  // namespace

void store_trace(sqlite::Database& database, const Uuid& id, const std::vector<Quantity>& values) {
  if (database.integer("SELECT count(*) FROM traces WHERE id = ?", id.text()) == 0) {
    database.run("INSERT INTO traces VALUES (?, ?)", id.text(),
                 sqlite::Blob{compress_text(codec::encode_points(values))});
  }
}

TracePtr load_trace(sqlite::Database& database, const Uuid& id) {
  auto rows = database.query("SELECT points FROM traces WHERE id = ?", id.text());
  if (!rows.next()) {
    throw JournalError{"the points of a trace are missing"};
  }
  return std::make_shared<TraceSeries>(
      TraceSeries{id, codec::decode_points(expand_text(rows.text(0)))});
}

Entry append_record(sqlite::Database& database, Record record, Seq seq, const Origin& origin) {
  const auto count = static_cast<Seq>(count_messages(record));
  Entry entry{std::move(record), origin, seq, count};
  if (const auto* const result = std::get_if<ResultRecord>(&entry.record)) {
    for (std::size_t index = 0; index < count_messages(entry.record); ++index) {
      entry.topic_seqs.push_back(count_on_topic(database, topic_of(entry.record, index), 1));
    }
    index_result(database, seq, *result);
  } else {
    entry.topic_seqs = {count_on_topic(database, topic_of(entry.record, 0), count)};
  }
  if (const auto* const trace = std::get_if<TraceRecord>(&entry.record)) {
    use_trace(database, seq, trace->trace->id, trace->trace->values);
  } else if (const auto* const event = std::get_if<Event>(&entry.record)) {
    index_event(database, *event);
  }
  database.run("INSERT INTO records VALUES (?, ?, '', ?, ?, ?)", seq,
               time_of(entry.record).time_since_epoch().count(),
               sqlite::Blob{compress_text(codec::encode_entry(entry))},
               static_cast<std::int64_t>(codec::kind_of(entry.record)), count);
  return entry;
}

Entry read_entry(sqlite::Database& database, const sqlite::Rows& row) {
  const Seq seq = row.integer(0);
  const auto kind = static_cast<codec::RecordKind>(row.integer(4));
  if (kind == codec::RecordKind::message) {
    return {.record = Message{seq, row.text(2), row.text(3)}, .seq = seq};
  }
  try {
    Entry entry =
        codec::decode_entry(kind, WallTime{Duration{row.integer(1)}}, expand_text(row.text(3)),
                            [&](const Uuid& id) { return load_trace(database, id); });
    entry.origin = origin_of(database, seq);
    entry.seq = seq;
    entry.count = row.integer(5);
    return entry;
  } catch (const std::exception& error) {
    throw JournalError{
        text::concat("the record with seq ", seq, " cannot be read: ", error.what())};
  }
}

}  // namespace gearqc
