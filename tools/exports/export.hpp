#pragma once

#include <functional>
#include <ostream>

#include "journal/results.hpp"
#include "record/record.hpp"

namespace gearqc::cli {

/// The results that are exported, and where they go. Each format writes them as it reads them, so
/// memory does not grow with the journal.
struct Export {
  JournalReader& journal;
  ResultFilter filter;
  std::ostream& out;
  /// It is called after each result has been written.
  std::function<void()> on_written;

  /// Calls `write` with each result of `selection`, the oldest first.
  void write_each(const ResultFilter& selection,
                  const std::function<void(const StoredResult&)>& write) const {
    journal.for_each_result(selection, [&](const StoredResult& stored) {
      write(stored);
      on_written();
    });
  }
};

}  // namespace gearqc::cli
