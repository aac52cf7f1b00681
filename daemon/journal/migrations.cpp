#include "journal/migrations.hpp"

#include <exception>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "codec/format1.hpp"
#include "journal/state_store.hpp"
#include "record/record.hpp"
#include "station/saved_state.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

using sqlite::Database;

// Once a format is released, its statements never change. Times are milliseconds since 1970.

constexpr const char* format_1_tables = R"sql(
  CREATE TABLE meta (key TEXT PRIMARY KEY, value NOT NULL) WITHOUT ROWID;
  CREATE TABLE messages (
    seq INTEGER PRIMARY KEY, time INTEGER NOT NULL, topic TEXT NOT NULL, payload TEXT NOT NULL);
  CREATE TABLE results (
    seq INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, time INTEGER NOT NULL, part TEXT NOT NULL,
    serial TEXT, lot TEXT, verdict TEXT NOT NULL, withdrawn TEXT);
  CREATE INDEX results_by_part ON results (part);
  CREATE INDEX results_by_serial ON results (serial) WHERE serial IS NOT NULL;
  CREATE INDEX results_by_lot ON results (lot) WHERE lot IS NOT NULL;
  CREATE TABLE topics (topic TEXT PRIMARY KEY, count INTEGER NOT NULL) WITHOUT ROWID;
  CREATE TABLE station (name TEXT PRIMARY KEY, value TEXT NOT NULL);
  CREATE TABLE taken (position INTEGER PRIMARY KEY, record TEXT NOT NULL);
)sql";

constexpr const char* format_2_tables = R"sql(
  -- A record stands for `count` messages from `seq` on. The messages of format 1 stay where they
  -- are, as records of kind 0; no other record has a topic.
  ALTER TABLE messages RENAME TO records;
  ALTER TABLE records ADD COLUMN kind INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE records ADD COLUMN count INTEGER NOT NULL DEFAULT 1;
  -- Who wrote the records from `seq` on.
  CREATE TABLE origins (seq INTEGER PRIMARY KEY, station TEXT NOT NULL, journal_id TEXT NOT NULL);
  CREATE TABLE traces (id TEXT PRIMARY KEY, points BLOB NOT NULL);
  CREATE TABLE trace_uses (
    seq INTEGER NOT NULL, trace TEXT NOT NULL, PRIMARY KEY (seq, trace)) WITHOUT ROWID;
  -- Each sink has delivered all messages up to its `seq`.
  CREATE TABLE cursors (sink TEXT PRIMARY KEY, seq INTEGER NOT NULL) WITHOUT ROWID;
  INSERT INTO cursors SELECT 'mqtt', coalesce(max(value), 0) FROM meta WHERE key = 'delivered';
  DELETE FROM meta WHERE key = 'delivered';

  -- `withdrawal` is the reason as a phrase.
  DROP INDEX results_by_part;
  ALTER TABLE results RENAME TO old_results;
  CREATE TABLE results (
    seq INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, time INTEGER NOT NULL, part TEXT NOT NULL,
    verdict TEXT NOT NULL, withdrawal TEXT);
  CREATE INDEX results_by_part ON results (part);
  CREATE TABLE labels (
    seq INTEGER NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (seq, key))
    WITHOUT ROWID;
  CREATE INDEX labels_by_value ON labels (key, value);

  -- The station's saved state. An owner is a gear, a gauge, a part's charts or the like.
  CREATE TABLE state (
    owner TEXT NOT NULL, piece TEXT NOT NULL, position INTEGER NOT NULL, body BLOB NOT NULL,
    trace TEXT, PRIMARY KEY (owner, piece, position)) WITHOUT ROWID;
  -- State that could not be read. `is_told` is set once an event has reported it.
  CREATE TABLE set_aside (
    owner TEXT NOT NULL, error TEXT NOT NULL, body BLOB NOT NULL, is_told INTEGER NOT NULL);
)sql";

/// The `results` and `labels` of format 2, computed from the tables of format 1.
std::string views_of(std::string_view old_results, std::string_view old_messages) {
  return text::concat(
      "CREATE TEMP VIEW new_results AS SELECT seq, id, time, part, verdict, iif(withdrawn IS NULL, "
      "NULL, json_object('code', 'text', 'args', json_object('text', withdrawn))) AS withdrawal "
      "FROM ",
      old_results, "; CREATE TEMP VIEW new_labels AS SELECT * FROM (",
      "SELECT seq, 'serial' AS key, serial AS value FROM ", old_results,
      " UNION ALL SELECT seq, 'lot', lot FROM ", old_results,
      " UNION ALL SELECT seq, 'operator', iif(json_valid(payload), json_extract(payload, "
      "'$.operator'), NULL) FROM ",
      old_results, " CROSS JOIN ", old_messages, " USING (seq)) WHERE value IS NOT NULL");
}

void convert_results(Database& database, const OnMigrationProgress& on_progress) {
  constexpr std::int64_t batch = 2000;
  database.script(views_of("old_results", "records"));
  const std::int64_t total = database.integer("SELECT count(*) FROM old_results");
  Seq last = 0;
  for (std::int64_t done = 0; done < total; done += batch) {
    on_progress(done, total);
    const Seq after = last;
    last = database.integer(
        "SELECT max(seq) FROM (SELECT seq FROM old_results WHERE seq > ? ORDER BY seq LIMIT ?)",
        after, batch);
    database.run("INSERT INTO results SELECT * FROM new_results WHERE seq > ? AND seq <= ?", after,
                 last);
    database.run("INSERT INTO labels SELECT * FROM new_labels WHERE seq > ? AND seq <= ?", after,
                 last);
  }
  database.script("DROP VIEW new_results; DROP VIEW new_labels; DROP TABLE old_results");
  on_progress(total, total);
}

using Facts = std::map<std::string, std::string>;

Facts read_facts(Database& database) {
  Facts facts;
  for (auto rows = database.query("SELECT name, value FROM station WHERE value != ''");
       rows.next();) {
    facts[rows.text(0)] = rows.text(1);
  }
  return facts;
}

void add_charts(spc::History::Parts& parts, std::string_view name, const std::string& value) {
  if (text::consume(name, "charts/")) {
    parts.emplace(name, std::make_shared<spc::PartCharts>(codec::format1::decode_charts(value)));
  }
}

void convert_state(Database& database) {
  Facts facts = read_facts(database);
  std::vector<std::string> readings;
  for (auto rows = database.query("SELECT record FROM taken ORDER BY position"); rows.next();) {
    readings.push_back(rows.text(0));
  }
  SavedState state;
  spc::History::Parts parts;
  std::string gauges;
  // In the order of their names, so the gauges come before the gear.
  for (const auto& [name, value] : facts) {
    try {
      if (name == "gauges") {
        state.gauges = codec::format1::decode_gauges(value);
        gauges = value;
      } else if (name == "gear") {
        state.gear = codec::format1::decode_gear(value, readings, gauges);
      } else if (name == "replies") {
        state.replies =
            std::make_shared<std::vector<RememberedReply>>(codec::format1::decode_replies(value));
      }
      add_charts(parts, name, value);
    } catch (const std::exception& error) {
      set_aside(database, name, error.what(),
                name == "gear" ? value + "\n" + text::join(readings, "\n") : value);
    }
  }
  state.charts = spc::History{std::move(parts)};
  StateChange{{}, state}.write(database);
  database.script("DROP TABLE station; DROP TABLE taken");
}

}  // namespace

void migrate(Database& database, std::int64_t format, const OnMigrationProgress& on_progress) {
  if (format < 1) {
    database.script(format_1_tables);
  }
  if (format < 2) {
    database.script(format_2_tables);
    convert_state(database);
    convert_results(database, [&](std::int64_t done, std::int64_t total) {
      if (format > 0 && on_progress) {
        on_progress(done, total);
      }
    });
  }
}

void add_format_1_views(Database& database) {
  database.script("PRAGMA temp_store = MEMORY; " + views_of("main.results", "messages") + R"sql(;
    CREATE TEMP VIEW results AS SELECT * FROM new_results;
    CREATE TEMP VIEW labels AS SELECT * FROM new_labels;
    CREATE TEMP VIEW records AS SELECT *, 0 AS kind, 1 AS count FROM messages;
  )sql");
}

spc::History read_format_1_charts(Database& database) {
  spc::History::Parts parts;
  for (const auto& [name, value] : read_facts(database)) {
    add_charts(parts, name, value);
  }
  return spc::History{std::move(parts)};
}

}  // namespace gearqc
