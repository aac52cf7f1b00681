#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "journal/sqlite.hpp"
#include "record/reading.hpp"
#include "spc/history.hpp"
#include "station/inputs.hpp"
#include "station/inspection.hpp"
#include "station/saved_state.hpp"

// The station's saved state, as rows.
namespace gearqc {

/// The rows that differ between two states. A reading costs one row, however long its gear is.
class StateChange {
 public:
  StateChange(const SavedState& before, const SavedState& after);

  bool empty() const { return rows_.empty(); }
  void write(sqlite::Database& database) const;

 private:
  struct Row {
    std::string owner;
    /// Without a piece, the row stands for all rows of the owner.
    std::string_view piece;
    std::int64_t position = 0;
    /// Without a body, the row is deleted.
    std::optional<std::string> body;
    TracePtr trace;
  };

  void compare_gears(const SavedState& before, const SavedState& after);
  void compare_gear(const Inspection* before, const Inspection& after);
  void compare_takes(const std::string& owner, const StepSeries& before, const StepSeries& after);
  void compare_replies(const SavedState& before, const SavedState& after);
  void compare_charts(const std::string& part, const spc::PartCharts& before,
                      const spc::PartCharts& after);

  std::vector<Row> rows_;
};

/// What cannot be read is moved out of the state, and listed by `untold_set_aside`.
SavedState load_state(sqlite::Database& database);
/// Only reads.
spc::History load_charts(sqlite::Database& database);

/// Keeps state that cannot be read, so that it can still be looked at.
void set_aside(sqlite::Database& database, const std::string& owner, const std::string& error,
               std::string body);
std::vector<SetAside> untold_set_aside(sqlite::Database& database);

/// Deletes the gears and the work in progress.
void clear_bench(sqlite::Database& database);

}  // namespace gearqc
