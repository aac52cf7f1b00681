#pragma once

#include <cstdint>

#include "journal/format.hpp"
#include "journal/sqlite.hpp"
#include "spc/history.hpp"

namespace gearqc {

/// Converts a journal from `format` to the present one. The caller's transaction makes it atomic.
void migrate(sqlite::Database& database, std::int64_t format,
             const OnMigrationProgress& on_progress);

/// Lets a read-only connection query a journal of format 1 as if it had the present format.
void add_format_1_views(sqlite::Database& database);
spc::History read_format_1_charts(sqlite::Database& database);

}  // namespace gearqc
