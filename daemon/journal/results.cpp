#include "journal/results.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "codec/stored_records.hpp"
#include "common/uuid.hpp"
#include "journal/format.hpp"
#include "journal/migrations.hpp"
#include "journal/record_store.hpp"
#include "journal/state_store.hpp"
#include "record/result.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

using text::concat;

constexpr std::string_view select_summary =
    "SELECT seq, id, time, part, verdict, withdrawal FROM results ";

/// Only the conditions that are set, so that SQLite can choose an index.
class Conditions {
 public:
  explicit Conditions(const ResultFilter& filter)
      : sql_{filter.with_withdrawn ? "WHERE 1" : "WHERE withdrawal IS NULL"} {
    const auto in_ms = [](std::optional<WallTime> time) {
      return time ? std::optional{time->time_since_epoch().count()} : std::nullopt;
    };
    add("part = ?", filter.part);
    for (const auto& [key, value] : filter.labels) {
      sql_ += " AND seq IN (SELECT seq FROM labels WHERE key = ? AND value = ?)";
      values_.insert(values_.end(), {key, value});
    }
    add("verdict = ?", filter.verdict);
    add("results.time >= ?", in_ms(filter.from));
    add("results.time < ?", in_ms(filter.to));
    add("seq < ?", filter.before);
  }

  template <class Value>
  void add(std::string_view condition, const std::optional<Value>& value) {
    if (value) {
      sql_ += concat(" AND ", condition);
      values_.emplace_back(*value);
    }
  }

  sqlite::Rows query(sqlite::Database& journal, std::string_view select,
                     std::string_view order = "") const {
    sqlite::Rows rows = journal.query(concat(select, sql_, order));
    int index = 0;
    for (const auto& value : values_) {
      std::visit([&](const auto& one) { rows.bind(++index, one); }, value);
    }
    return rows;
  }

 private:
  std::string sql_;
  std::vector<std::variant<std::int64_t, std::string>> values_;
};

std::optional<Phrase> withdrawal_in(const sqlite::Rows& rows, int column) {
  const std::string text = rows.text(column);
  return text.empty() ? std::nullopt : std::optional{codec::decode_phrase(text)};
}

ResultSummary summary_in(sqlite::Database& journal, const sqlite::Rows& row) {
  ResultSummary summary{.id = Uuid::from_text(row.text(1)),
                        .seq = row.integer(0),
                        .time = WallTime{Duration{row.integer(2)}},
                        .part = row.text(3),
                        .verdict = codec::decode_verdict(row.text(4)),
                        .withdrawn = withdrawal_in(row, 5)};
  for (auto labels = journal.query("SELECT key, value FROM labels WHERE seq = ?", summary.seq);
       labels.next();) {
    summary.labels.emplace(labels.text(0), labels.text(1));
  }
  return summary;
}

std::string select_result() {
  return concat(select_entry, ", withdrawal FROM results CROSS JOIN records USING (seq) ");
}

StoredResult result_in(sqlite::Database& journal, const sqlite::Rows& row) {
  Entry entry = read_entry(journal, row);
  StoredResult stored;
  if (auto* const message = std::get_if<Message>(&entry.record)) {
    stored = codec::decode_result_message(std::move(message->payload));
  } else {
    stored = {std::get<ResultRecord>(std::move(entry.record)), entry.origin, entry.seq,
              entry.topic_seqs.at(0)};
  }
  stored.withdrawn = withdrawal_in(row, 6);
  return stored;
}

}  // namespace

ResultSummary find_summary(sqlite::Database& journal, const std::string& id) {
  constexpr std::size_t min_id_size = 4;
  const std::string wanted = text::lower(id);
  auto rows = id == "last"
                  ? journal.query(concat(select_summary, "ORDER BY seq DESC LIMIT 1"))
                  : journal.query(concat(select_summary, "WHERE id >= ? AND id < ? LIMIT 2"),
                                  wanted, wanted + "~");
  if (id.size() < min_id_size || !rows.next()) {
    throw InputError{id == "last" ? "there is no result yet"
                                  : concat("there is no result ", text::in_quotes(id),
                                           R"(; "gearqc results" lists them)")};
  }
  ResultSummary found = summary_in(journal, rows);
  if (rows.next()) {
    throw InputError{
        concat("several results' ids begin with ", text::in_quotes(id), "; give more of it")};
  }
  return found;
}

JournalReader::JournalReader(const std::filesystem::path& data_dir)
    : database_{open_for_reading(data_dir)} {
  database_.run("BEGIN");
}

void JournalReader::for_each_result(const ResultFilter& filter,
                                    const std::function<void(const StoredResult&)>& visit) {
  Conditions conditions{filter};
  if (filter.last) {
    std::optional<Seq> oldest;
    auto newest = conditions.query(database_, "SELECT seq FROM results ", " ORDER BY seq DESC");
    for (std::int64_t count = 0; count < *filter.last && newest.next(); ++count) {
      oldest = newest.integer(0);
    }
    conditions.add("seq >= ?", oldest);
  }
  auto rows = conditions.query(database_, select_result(), " ORDER BY seq");
  for (auto left = filter.last.value_or(-1); left != 0 && rows.next(); --left) {
    visit(result_in(database_, rows));
  }
}

std::vector<ResultSummary> JournalReader::list_results(const ResultFilter& filter) {
  std::vector<ResultSummary> results;
  auto rows = Conditions{filter}.query(database_, select_summary, " ORDER BY seq DESC");
  while (std::ssize(results) != filter.last && rows.next()) {
    results.push_back(summary_in(database_, rows));
  }
  return results;
}

std::int64_t JournalReader::count_results(const ResultFilter& filter) {
  auto rows = Conditions{filter}.query(database_, "SELECT count(*) FROM results ");
  rows.next();
  return std::min(rows.integer(0), filter.last.value_or(rows.integer(0)));
}

StoredResult JournalReader::find_result(const std::string& id) {
  auto rows = database_.query(select_result() + "WHERE seq = ?", find_summary(database_, id).seq);
  if (!rows.next()) {
    throw JournalError{"the result's record is missing"};
  }
  return result_in(database_, rows);
}

spc::History JournalReader::charts() {
  return format_of(database_) == 1 ? read_format_1_charts(database_) : load_charts(database_);
}

}  // namespace gearqc
