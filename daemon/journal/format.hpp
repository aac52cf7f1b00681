#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>

#include "journal/sqlite.hpp"

namespace gearqc {

inline constexpr std::int64_t journal_format = 2;

std::filesystem::path journal_file(const std::filesystem::path& data_dir);

/// Returns 0 for an empty file. Throws JournalError for a file that this release cannot read.
std::int64_t format_of(sqlite::Database& database);

/// Is told how many of the journal's results a migration has converted.
using OnMigrationProgress = std::function<void(std::int64_t done, std::int64_t total)>;

/// Opens the journal, and first creates or migrates it if necessary. A file that is damaged, has a
/// newer format or is no journal is left unchanged, and JournalError is thrown.
sqlite::Database open_for_writing(const std::filesystem::path& data_dir,
                                  const OnMigrationProgress& on_progress = {});

/// Works whether or not the daemon runs. A journal of an older format is not changed, but has the
/// tables of the present one as views.
sqlite::Database open_for_reading(const std::filesystem::path& data_dir);

/// Writes a complete and consistent copy, also while the daemon runs. It overwrites nothing.
void back_up(const std::filesystem::path& data_dir, const std::filesystem::path& copy);

}  // namespace gearqc
