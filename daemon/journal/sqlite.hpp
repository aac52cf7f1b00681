#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

struct sqlite3;
struct sqlite3_stmt;

namespace gearqc {

/// The journal cannot be read or written.
class JournalError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

namespace sqlite {

/// Bytes that are not text.
struct Blob {
  std::string bytes;
};

/// One run of a prepared statement.
class Rows {
 public:
  explicit Rows(sqlite3_stmt* statement) : statement_{statement} {}

  void bind(int index, std::int64_t value);
  void bind(int index, std::string_view value);
  void bind(int index, const std::string& value) { bind(index, std::string_view{value}); }
  void bind(int index, const Blob& value);
  /// Leaves it NULL if it is empty.
  void bind(int index, const std::optional<std::string>& value) {
    if (value) {
      bind(index, *value);
    }
  }

  /// Moves to the next row; false after the last.
  bool next();
  std::int64_t integer(int column) const;
  std::string text(int column) const;

 private:
  struct Resetter {
    void operator()(sqlite3_stmt* statement) const;
  };

  std::unique_ptr<sqlite3_stmt, Resetter> statement_;
};

/// A connection, for one thread at a time. Every failure throws JournalError.
class Database {
 public:
  enum class Access : std::uint8_t { read_only, read_write };

  Database(const std::filesystem::path& file, Access access);

  /// Values reach SQL only as bound parameters.
  template <class... Values>
  Rows query(std::string_view sql, const Values&... values) {
    Rows rows{prepared(sql)};
    [[maybe_unused]] int index = 0;
    (rows.bind(++index, values), ...);
    return rows;
  }

  template <class... Values>
  void run(std::string_view sql, const Values&... values) {
    for (Rows rows = query(sql, values...); rows.next();) {
    }
  }

  /// The first column of the first row; 0 if there is none.
  template <class... Values>
  std::int64_t integer(std::string_view sql, const Values&... values) {
    Rows rows = query(sql, values...);
    return rows.next() ? rows.integer(0) : 0;
  }

  /// Runs several statements that have no parameters.
  void script(const std::string& sql);

  /// Commits what `work` does, or nothing of it.
  void transaction(const std::function<void()>& work);

 private:
  struct Closer {
    void operator()(sqlite3* connection) const;
    void operator()(sqlite3_stmt* statement) const;
  };

  sqlite3_stmt* prepared(std::string_view sql);

  std::unique_ptr<sqlite3, Closer> connection_;
  std::map<std::string, std::unique_ptr<sqlite3_stmt, Closer>, std::less<>> statements_;
};

}  // namespace sqlite
}  // namespace gearqc
