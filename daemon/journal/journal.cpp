#include "journal/journal.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/file.h>

#include <fmt/core.h>

#include "codec/stored_records.hpp"
#include "journal/record_store.hpp"
#include "journal/results.hpp"
#include "journal/state_store.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

namespace fs = std::filesystem;

FileDescriptor lock(const fs::path& data_dir) {
  std::error_code error;
  fs::create_directories(data_dir, error);
  FileDescriptor folder{::open(data_dir.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
  if (!folder) {
    throw JournalError{fmt::format(R"(cannot make its folder: {}; check "data_dir")",
                                   error ? error.message() : error_text())};
  }
  if (::flock(folder.get(), LOCK_EX | LOCK_NB) != 0) {
    throw JournalError{errno == EWOULDBLOCK
                           ? R"(another gearqcd is already running on this "data_dir")"
                           : error_text()};
  }
  return folder;
}

std::string journal_id_in(sqlite::Database& database) {
  auto rows = database.query("SELECT value FROM meta WHERE key = 'journal_id'");
  return rows.next() ? rows.text(0) : "";
}

}  // namespace

Journal::Journal(const fs::path& data_dir, std::string station,
                 const OnMigrationProgress& on_progress)
    : lock_{lock(data_dir)},
      database_{open_for_writing(data_dir, on_progress)},
      origin_{std::move(station), journal_id_in(database_)},
      last_seq_{database_.integer("SELECT sum(count) FROM topics")},
      state_{load_state(database_)} {
  auto latest =
      database_.query("SELECT station, journal_id FROM origins ORDER BY seq DESC LIMIT 1");
  origin_is_stored_ = latest.next() && origin_ == Origin{latest.text(0), latest.text(1)};
}

std::vector<SetAside> Journal::untold_set_aside() {
  return gearqc::untold_set_aside(database_);
}

std::vector<EntryPtr> Journal::commit(std::vector<Record> records, SavedState state) {
  const StateChange change{state_, state};
  std::vector<EntryPtr> entries;
  Seq last = last_seq_;
  if (!records.empty() || !change.empty()) {
    set_syncing(true);
    database_.transaction([&] {
      if (!origin_is_stored_) {
        database_.run("REPLACE INTO origins VALUES (?, ?, ?)", last + 1, origin_.station,
                      origin_.journal_id);
      }
      for (Record& record : records) {
        entries.push_back(std::make_shared<Entry>(
            append_record(database_, std::move(record), last + 1, origin_)));
        last = entries.back()->last_seq();
      }
      change.write(database_);
    });
    origin_is_stored_ = true;
  }
  last_seq_ = last;
  state_ = std::move(state);
  return entries;
}

void Journal::read(Seq after, const std::function<bool(const Entry&)>& visit) {
  const EntryPtr remembered = std::exchange(unfinished_read_, nullptr);
  const Seq first = database_.integer("SELECT max(seq) FROM records WHERE seq <= ?", after + 1);
  for (auto rows = database_.query(
           text::concat(select_entry,
                        " FROM records WHERE seq >= ? AND seq + count > ? ORDER BY seq"),
           first, after + 1);
       rows.next();) {
    EntryPtr entry = remembered && remembered->seq == rows.integer(0)
                         ? remembered
                         : std::make_shared<Entry>(read_entry(database_, rows));
    if (!visit(*entry)) {
      unfinished_read_ = std::move(entry);
      return;
    }
  }
}

ResultSummary Journal::find_result(const std::string& id) {
  return find_summary(database_, id);
}

Seq Journal::cursor(const std::string& sink) {
  return database_.integer("SELECT seq FROM cursors WHERE sink = ?", sink);
}

void Journal::move_cursor(const std::string& sink, Seq seq) {
  // Losing it costs only a resend, so no reading should have to wait for its sync.
  set_syncing(false);
  database_.run("REPLACE INTO cursors VALUES (?, ?)", sink, seq);
}

bool Journal::prune(Prunable kind, WallTime cutoff, WallTime now) {
  constexpr std::int64_t records_at_a_time = 1000;
  const std::string mark = kind == Prunable::readings ? "readings_pruned_to" : "others_pruned_to";
  const Seq saved = database_.integer("SELECT value FROM meta WHERE key = ?", mark);
  const Seq from = std::max(saved, pruned_to_[kind]);
  const Seq delivered = database_.integer("SELECT min(seq) FROM cursors");
  const auto cutoff_ms = cutoff.time_since_epoch().count();
  Seq to = from;
  // It stops at the first young record. One from the future shows that a clock was or is wrong, so
  // it is skipped, and looked at again after a restart.
  bool leaves_none = from == saved;
  for (auto rows = database_.query(
           "SELECT seq, time FROM records WHERE seq > ?1 AND seq <= ?2 AND seq + count - 1 <= ?2 "
           "ORDER BY seq LIMIT ?3",
           from, delivered, records_at_a_time);
       rows.next() &&
       (rows.integer(1) < cutoff_ms || rows.integer(1) > now.time_since_epoch().count());) {
    to = rows.integer(0);
    leaves_none = leaves_none && rows.integer(1) < cutoff_ms;
  }
  if (to == from) {
    return false;
  }
  database_.transaction([&] {
    database_.run(
        "DELETE FROM records WHERE seq > ? AND seq <= ? AND time < ? AND "
        "(kind IN (?, ?) OR topic GLOB 'instrument/*') = ?",
        from, to, cutoff_ms, static_cast<std::int64_t>(codec::RecordKind::reading),
        static_cast<std::int64_t>(codec::RecordKind::trace),
        std::int64_t{kind == Prunable::readings ? 1 : 0});
    for (const char* const index : {"results", "labels", "trace_uses"}) {
      database_.run(text::concat("DELETE FROM ", index,
                                 " WHERE seq > ?1 AND seq <= ?2 AND seq NOT IN "
                                 "(SELECT seq FROM records WHERE seq > ?1 AND seq <= ?2)"),
                    from, to);
    }
    database_.run("REPLACE INTO meta VALUES (?, ?)", mark, leaves_none ? to : saved);
  });
  pruned_to_[kind] = to;
  return true;
}

void Journal::prune_traces() {
  const std::string unused =
      "FROM traces WHERE id NOT IN (SELECT trace FROM trace_uses) AND "
      "id NOT IN (SELECT trace FROM state WHERE trace IS NOT NULL)";
  // Looking first needs no write lock.
  if (database_.integer("SELECT count(*) " + unused) > 0) {
    database_.run("DELETE " + unused);
  }
}

void Journal::set_syncing(bool syncs) {
  if (syncs != syncs_) {
    database_.script(syncs ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
    syncs_ = syncs;
  }
}

}  // namespace gearqc
