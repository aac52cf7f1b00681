#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/csv.hpp"

namespace gearqc::cli {

/// A column that holds a step's readings, or their positions.
struct StepColumn {
  std::size_t index = 0;
  std::string heading;
  std::size_t step = 0;
  bool holds_positions = false;
  Unit unit = Unit::millimetre;
};

struct TableHeader {
  char delimiter = ';';
  /// The encoding of the whole file. It is null for UTF-8.
  const char* encoding = nullptr;
  /// Counted from 1.
  std::size_t row = 0;
  std::size_t width = 0;
  std::vector<StepColumn> columns;
  /// The index of the column that is headed `unit`.
  std::optional<std::size_t> unit_column;
};

/// Finds the row, delimiter and code page that name the most steps. Throws InputError.
TableHeader find_header(const std::string& bytes, const Plan& plan);

bool has_a_number(const text::CsvReader& reader);

/// Reads the unit in `um`, `(um)`, `[um]` or `in um`.
std::optional<Unit> unit_in(std::string_view text);

}  // namespace gearqc::cli
