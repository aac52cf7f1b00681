#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "common/time.hpp"
#include "io/file_descriptor.hpp"
#include "journal/format.hpp"
#include "journal/sqlite.hpp"
#include "record/record.hpp"
#include "station/inputs.hpp"
#include "station/saved_state.hpp"

namespace gearqc {

/// The station's durable store. Its calls block on the disk, and throw JournalError.
class Journal {
 public:
  /// Locks `data_dir` against a second daemon for as long as it lives.
  Journal(const std::filesystem::path& data_dir, std::string station,
          const OnMigrationProgress& on_progress = {});

  /// The state as of the last commit.
  const SavedState& state() const { return state_; }
  std::vector<SetAside> untold_set_aside();
  Seq last_seq() const { return last_seq_; }

  /// Numbers the records, stores them and the new state together, and syncs them to the disk. If
  /// there is nothing new, the disk is not touched.
  std::vector<EntryPtr> commit(std::vector<Record> records, SavedState state);

  /// Visits in order the entries that have a message after `after`, until `visit` returns false.
  void read(Seq after, const std::function<bool(const Entry&)>& visit);

  /// Throws InputError if there is no such result.
  ResultSummary find_result(const std::string& id);

  /// The sink has delivered every message up to its cursor.
  Seq cursor(const std::string& sink);
  void move_cursor(const std::string& sink, Seq seq);

  enum class Prunable : bool { readings, others };

  /// Deletes some records from before `cutoff` that every sink has delivered. Returns whether more
  /// may be left.
  bool prune(Prunable kind, WallTime cutoff, WallTime now);
  /// Deletes the traces that no record and no gear refers to.
  void prune_traces();

 private:
  void set_syncing(bool syncs);

  FileDescriptor lock_;
  sqlite::Database database_;
  Origin origin_;
  bool origin_is_stored_ = false;
  Seq last_seq_;
  SavedState state_;
  bool syncs_ = true;
  /// The entry that a read stopped in. A long trace takes many reads, and is decoded only once.
  EntryPtr unfinished_read_;
  /// How far pruning has looked since the journal was opened.
  std::map<Prunable, Seq> pruned_to_;
};

}  // namespace gearqc
