#pragma once

#include <set>
#include <string>
#include <string_view>
#include <utility>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/units.hpp>

#include "standards/standard.hpp"
#include "standards/tolerance_table.hpp"

namespace gearqc {

/// Gathers the table cells that one limit is made of, and remembers where they came from and what
/// was missing or doubtful.
class Lookup {
 public:
  Lookup(const Query& query, std::string standard)
      : query_{&query}, standard_{std::move(standard)}, standard_key_{standard_key(standard_)} {}

  /// The sizes of the gear and the step are added to `key`. It returns null if there is no such
  /// cell.
  const TableCell* try_find(std::string_view symbol, TableKey key);
  /// A missing cell gives zero, and makes the limit unknown.
  Length find(std::string_view symbol, TableKey key);
  /// Makes the limit unknown. Only the first reason is kept.
  void mark_missing(const std::string& what);

  /// The demand has `limit` only if every cell that went into it was found.
  Demand demand(const Limit& limit, std::string source) const;

 private:
  const Query* query_;
  std::string standard_;
  std::string standard_key_;
  std::set<std::string> site_tables_;
  std::string missing_;
  std::string doubt_;
};

}  // namespace gearqc
