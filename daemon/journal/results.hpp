#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/labels.hpp"
#include "common/time.hpp"
#include "journal/sqlite.hpp"
#include "record/record.hpp"
#include "spc/history.hpp"

namespace gearqc {

struct ResultFilter {
  std::optional<std::string> part;
  /// A result must have all of these.
  Labels labels;
  std::optional<std::string> verdict;
  /// `from` is included, and `to` is not.
  std::optional<WallTime> from;
  std::optional<WallTime> to;
  std::optional<Seq> before;
  /// Only this many of the newest.
  std::optional<std::int64_t> last;
  bool with_withdrawn = true;
};

/// Finds a result by `last`, by its id, or by a unique beginning of its id. Throws InputError.
ResultSummary find_summary(sqlite::Database& journal, const std::string& id);

/// Reads a journal of any format without changing it, whether or not the daemon runs. It sees the
/// journal as it was at the first query. Its calls block on the disk, and throw JournalError.
class JournalReader {
 public:
  explicit JournalReader(const std::filesystem::path& data_dir);

  /// The oldest first, one at a time.
  void for_each_result(const ResultFilter& filter,
                       const std::function<void(const StoredResult&)>& visit);
  /// The newest first.
  std::vector<ResultSummary> list_results(const ResultFilter& filter);
  std::int64_t count_results(const ResultFilter& filter);
  /// Takes the same ids as `find_summary`. Throws InputError.
  StoredResult find_result(const std::string& id);

  spc::History charts();

 private:
  sqlite::Database database_;
};

}  // namespace gearqc
