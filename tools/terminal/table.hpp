#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace gearqc::cli {

/// Columns of text for a terminal.
class Table {
 public:
  /// One character for each column: `<` aligns it left, `>` right.
  explicit Table(std::string_view alignments) : alignments_{alignments} {}

  void add(std::vector<std::string> cells) { rows_.push_back(std::move(cells)); }
  void print(std::string_view indent = "") const;

 private:
  std::string alignments_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace gearqc::cli
