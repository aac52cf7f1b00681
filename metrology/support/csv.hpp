#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace gearqc::text {

/// Walks the rows of delimited text, with quoting as spreadsheets write it.
class CsvReader {
 public:
  CsvReader(std::string_view text, char delimiter) : rest_{text}, delimiter_{delimiter} {}

  /// Moves to the next row, and returns false at the end. Throws InputError for a quote that is
  /// never closed.
  bool next();

  /// Returns the row's cells, trimmed.
  const std::vector<std::string>& cells() const { return cells_; }
  bool row_is_empty() const;
  /// Rows count from 1, as in a spreadsheet.
  std::size_t row() const { return row_; }

 private:
  std::string read_cell();

  std::string_view rest_;
  char delimiter_;
  std::vector<std::string> cells_;
  std::size_t row_ = 0;
};

}  // namespace gearqc::text
