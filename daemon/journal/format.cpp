#include "journal/format.hpp"

#include <system_error>

#include <fmt/core.h>

#include "common/uuid.hpp"
#include "journal/migrations.hpp"
#include "journal/state_store.hpp"

namespace gearqc {
namespace {

using sqlite::Database;

constexpr std::int64_t application_id = 0x47'51'43'4A;  // "GQCJ"

/// Looks without writing, since even closing a connection for writing can change the file.
std::int64_t format_on_disk(const std::filesystem::path& file) {
  const auto has_content = [](const std::filesystem::path& path) {
    std::error_code error;
    return std::filesystem::file_size(path, error) > 0 && !error;
  };
  if (has_content(file)) {
    Database database{file, Database::Access::read_only};
    return format_of(database);
  }
  if (has_content(file.string() + "-wal")) {
    throw JournalError{
        "it is empty or missing, but its -wal file is not; restore it, or move both away"};
  }
  return 0;
}

void upgrade(Database& database, std::int64_t format, const OnMigrationProgress& on_progress) {
  try {
    database.transaction([&] {
      migrate(database, format, on_progress);
      database.script(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}",
                                  application_id, journal_format));
    });
  } catch (const JournalError& error) {
    if (format == 0) {
      throw;
    }
    throw JournalError{fmt::format(
        "it cannot be upgraded to format {}: {}. It is unchanged; if the disk is full, make room "
        "and start again",
        journal_format, error.what())};
  }
}

Database open_as_it_is(const std::filesystem::path& data_dir) {
  const auto file = journal_file(data_dir);
  try {
    Database database{file, Database::Access::read_only};
    if (format_of(database) == 0) {
      throw JournalError{"it is empty; start gearqcd once"};
    }
    return database;
  } catch (const JournalError& error) {
    throw JournalError{fmt::format("{}: {}", file.string(), error.what())};
  }
}

/// A journal that goes on from a copy will use numbers again that the original has used, and the
/// gears that are on the bench now will be long gone.
void detach_copy(const std::filesystem::path& file) {
  Database copy{file, Database::Access::read_write};
  copy.run("DELETE FROM meta WHERE key = 'journal_id'");
  if (format_of(copy) == 1) {
    copy.script("DELETE FROM station WHERE name = 'gear'; DELETE FROM taken");
  } else {
    clear_bench(copy);
  }
}

}  // namespace

std::filesystem::path journal_file(const std::filesystem::path& data_dir) {
  return data_dir / "journal.db";
}

std::int64_t format_of(Database& database) {
  if (database.integer("SELECT count(*) FROM main.sqlite_schema") == 0) {
    return 0;
  }
  if (database.integer("PRAGMA application_id") != application_id) {
    throw JournalError{"it is a database of some other program"};
  }
  const std::int64_t format = database.integer("PRAGMA user_version");
  if (format > journal_format || format < 1) {
    throw JournalError{fmt::format(
        "it has format {}, from a newer gearqc, and this one reads up to {}; install the newer one",
        format, journal_format)};
  }
  return format;
}

Database open_for_writing(const std::filesystem::path& data_dir,
                          const OnMigrationProgress& on_progress) {
  const std::int64_t format = format_on_disk(journal_file(data_dir));
  Database database{journal_file(data_dir), Database::Access::read_write};
  database.script(
      "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 16777216; "
      "PRAGMA cache_size = -512");
  if (format < journal_format) {
    upgrade(database, format, on_progress);
  }
  if (database.integer("SELECT count(*) FROM meta WHERE key = 'journal_id'") == 0) {
    database.run("INSERT INTO meta VALUES ('journal_id', ?)", Uuid::random().text());
  }
  return database;
}

Database open_for_reading(const std::filesystem::path& data_dir) {
  Database database = open_as_it_is(data_dir);
  if (format_of(database) == 1) {
    add_format_1_views(database);
  }
  return database;
}

void back_up(const std::filesystem::path& data_dir, const std::filesystem::path& copy) {
  if (std::filesystem::exists(copy)) {
    throw JournalError{fmt::format("{} is there already, and is not overwritten", copy.string())};
  }
  // Under another name until it is whole.
  const std::filesystem::path unfinished =
      fmt::format("{}.{}.part", std::filesystem::absolute(copy).string(), Uuid::random().text());
  try {
    open_as_it_is(data_dir).run("VACUUM INTO ?", unfinished.string());
    detach_copy(unfinished);
    std::filesystem::rename(unfinished, copy);
  } catch (...) {
    std::filesystem::remove(unfinished);
    throw;
  }
}

}  // namespace gearqc
