#include "reading_table/reading_table.hpp"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/units.hpp>

#include "common/text_file.hpp"
#include "reading_table/table_header.hpp"
#include "support/csv.hpp"
#include "support/reading_text.hpp"
#include "support/text.hpp"

namespace gearqc::cli {
namespace {

using text::concat;
using text::in_quotes;

constexpr std::size_t max_table_size = 64 * megabyte;

bool is_all_digits(std::string_view cell) {
  return !cell.empty() && std::ranges::all_of(cell, text::is_digit);
}

class ColumnReader {
 public:
  ColumnReader(StepColumn column, const Plan& plan, Series& series)
      : column_{std::move(column)},
        plan_{&plan},
        values_{column_.holds_positions ? &series.positions : &series.values} {}

  void read(const text::CsvReader& reader, const TableHeader& header) {
    const auto& cells = reader.cells();
    const std::string_view cell =
        column_.index < cells.size() ? std::string_view{cells[column_.index]} : "";
    if (cell == "-" && reader.row() == header.row + 1 && !has_a_number(reader)) {
      return;  // In a row of units, a dash means that there is none.
    }
    if (cell.empty()) {
      first_empty_row_ = first_empty_row_.value_or(reader.row());
      return;
    }
    if (first_empty_row_) {
      fail(*first_empty_row_, concat("the cell is empty, but row ", reader.row(),
                                     " has a value; a gap would shift every reading after it"));
    }
    if (header.delimiter == ',' && cells.size() > header.width &&
        column_.index + 1 < cells.size() && is_all_digits(cells[column_.index + 1]) &&
        cell.find('.') == std::string_view::npos) {
      fail(reader.row(),
           "a decimal comma cannot be told from the commas between columns; save the table with "
           "semicolons");
    }
    try {
      check_against_unit_column(cells, header);
      add(cell);
    } catch (const InputError& error) {
      fail(reader.row(), error.what());
    }
  }

 private:
  /// A column of units does not say which column it belongs to, so it must agree with each.
  void check_against_unit_column(const std::vector<std::string>& cells,
                                 const TableHeader& header) const {
    const auto index = header.unit_column.value_or(cells.size());
    const auto unit =
        index < cells.size() && !column_.holds_positions ? unit_in(cells[index]) : std::nullopt;
    if (unit && *unit != column_.unit && dimension_of(*unit) == dimension_of(column_.unit) &&
        Decimal::parse(cells[column_.index])) {
      throw InputError{concat("it is read in ", name_of(column_.unit), ", but column ", index + 1,
                              " says ", name_of(*unit), "; name the unit in the heading, as in \"",
                              plan_->steps[column_.step].spec.name, " (", name_of(*unit), ")\"")};
    }
  }

  void add(std::string_view cell) {
    const StepPlan& step = plan_->steps[column_.step];
    // A row of units may stand under the headings.
    if (const auto unit =
            values_->empty() && step.unit != Unit::yes_no ? unit_in(cell) : std::nullopt) {
      column_.unit = *unit;
      return;
    }
    text::consume(cell, "'");  // A spreadsheet marks a number that is text in this way.
    const Quantity value = Quantity::parse(cell, column_.unit);
    if (values_->size() == step.readings) {
      throw InputError{concat("too many readings: the step takes ", step.readings)};
    }
    if (column_.holds_positions && !values_->empty() &&
        value.dimension() != values_->front().dimension()) {
      throw InputError{"the positions mix lengths and angles"};
    }
    if (const auto reason = column_.holds_positions
                                ? std::nullopt
                                : why_implausible(plan_->gear, step, *values_, value)) {
      throw InputError{concat(reading_text(value), " refused: ", *reason, hint_at_unit())};
    }
    values_->push_back(value);
  }

  std::string hint_at_unit() const {
    const bool names_no_unit = column_.unit == Unit::millimetre &&
                               column_.heading.find_first_of("([") == std::string::npos;
    return names_no_unit ? concat(". If the column is not in mm, head it as in \"", column_.heading,
                                  " (um)\"")
                         : "";
  }

  [[noreturn]] void fail(std::size_t row, std::string_view cause) const {
    throw InputError{
        concat("row ", row, ", column ", column_.index + 1, " (", column_.heading, "): ", cause)};
  }

  StepColumn column_;
  const Plan* plan_;
  std::vector<Quantity>* values_;
  std::optional<std::size_t> first_empty_row_;
};

/// A heading such as `runout (µn)` is a typing error, and must not be skipped as another column.
void check_unknown_units(const text::CsvReader& headings, const TableHeader& header,
                         const Plan& plan) {
  for (const std::string& heading : headings.cells()) {
    const std::string name =
        case_folded(text::trim(std::string_view{heading}.substr(0, heading.find_first_of("(["))));
    for (std::size_t step = 0; step < plan.steps.size(); ++step) {
      if (name == case_folded(plan.steps[step].spec.name) &&
          std::ranges::count(header.columns, step, &StepColumn::step) == 0) {
        throw InputError{concat("row ", header.row, ", column ", in_quotes(heading),
                                ": unknown unit; write mm, um or in")};
      }
    }
  }
}

}  // namespace

std::vector<Series> read_readings(const std::filesystem::path& file, const Plan& plan) {
  std::string table = read_text_file(file, max_table_size);
  const TableHeader header = find_header(table, plan);
  if (header.encoding) {
    table = to_utf8(table, header.encoding).value_or(table);
  }
  std::vector<Series> series(plan.steps.size());
  std::vector<ColumnReader> columns;
  columns.reserve(header.columns.size());
  for (const StepColumn& column : header.columns) {
    columns.emplace_back(column, plan, series[column.step]);
  }
  for (text::CsvReader reader{table, header.delimiter}; reader.next();) {
    if (reader.row() == header.row) {
      check_unknown_units(reader, header, plan);
    }
    const bool is_comment = reader.cells().front().starts_with("# ");
    if (reader.row() <= header.row || reader.row_is_empty() || is_comment) {
      continue;
    }
    for (ColumnReader& column : columns) {
      column.read(reader, header);
    }
  }
  return series;
}

}  // namespace gearqc::cli
