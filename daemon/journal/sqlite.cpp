#include "journal/sqlite.hpp"

#include <cstddef>

#include <sqlite3.h>

#include "io/file_descriptor.hpp"

namespace gearqc::sqlite {
namespace {

void require(int code, sqlite3* connection) {
  if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) {
    return;
  }
  std::string message = sqlite3_errmsg(connection);
  if (const int cause = sqlite3_system_errno(connection);
      cause != 0 && (code == SQLITE_IOERR || code == SQLITE_CANTOPEN)) {
    message += " (" + error_text(cause) + ")";
  }
  throw JournalError{message};
}

}  // namespace

void Rows::Resetter::operator()(sqlite3_stmt* statement) const {
  sqlite3_reset(statement);
  sqlite3_clear_bindings(statement);
}

void Rows::bind(int index, std::int64_t value) {
  require(sqlite3_bind_int64(statement_.get(), index, value), sqlite3_db_handle(statement_.get()));
}

void Rows::bind(int index, std::string_view value) {
  require(sqlite3_bind_text64(statement_.get(), index, value.empty() ? "" : value.data(),
                              value.size(), SQLITE_TRANSIENT, SQLITE_UTF8),
          sqlite3_db_handle(statement_.get()));
}

void Rows::bind(int index, const Blob& value) {
  require(sqlite3_bind_blob64(statement_.get(), index, value.bytes.data(), value.bytes.size(),
                              SQLITE_TRANSIENT),
          sqlite3_db_handle(statement_.get()));
}

bool Rows::next() {
  const int code = sqlite3_step(statement_.get());
  require(code, sqlite3_db_handle(statement_.get()));
  return code == SQLITE_ROW;
}

std::int64_t Rows::integer(int column) const {
  return sqlite3_column_int64(statement_.get(), column);
}

std::string Rows::text(int column) const {
  const auto* const bytes = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
  const auto size = static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column));
  return bytes ? std::string{bytes, size} : std::string{};
}

void Database::Closer::operator()(sqlite3* connection) const {
  sqlite3_close(connection);
}

void Database::Closer::operator()(sqlite3_stmt* statement) const {
  sqlite3_finalize(statement);
}

Database::Database(const std::filesystem::path& file, Access access) {
  const int flags = access == Access::read_only ? SQLITE_OPEN_READONLY
                                                : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
  sqlite3* connection = nullptr;
  const int code = sqlite3_open_v2(file.c_str(), &connection, flags | SQLITE_OPEN_NOMUTEX, nullptr);
  connection_.reset(connection);
  require(code, connection);
  sqlite3_busy_timeout(connection, 5000);
  // The -wal and -shm files stay, so that a reader needs no right to make them.
  int persist = 1;
  sqlite3_file_control(connection, nullptr, SQLITE_FCNTL_PERSIST_WAL, &persist);
}

sqlite3_stmt* Database::prepared(std::string_view sql) {
  auto found = statements_.find(sql);
  if (found == statements_.end()) {
    sqlite3_stmt* statement = nullptr;
    require(sqlite3_prepare_v2(connection_.get(), sql.data(), static_cast<int>(sql.size()),
                               &statement, nullptr),
            connection_.get());
    found = statements_.emplace(sql, statement).first;
  }
  return found->second.get();
}

void Database::script(const std::string& sql) {
  require(sqlite3_exec(connection_.get(), sql.c_str(), nullptr, nullptr, nullptr),
          connection_.get());
}

void Database::transaction(const std::function<void()>& work) {
  run("BEGIN IMMEDIATE");
  try {
    work();
    run("COMMIT");
  } catch (...) {
    // After some errors SQLite has rolled back already, and this fails harmlessly.
    sqlite3_exec(connection_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
    throw;
  }
}

}  // namespace gearqc::sqlite
