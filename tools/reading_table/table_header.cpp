#include "reading_table/table_header.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/text_file.hpp"
#include "support/csv.hpp"
#include "support/text.hpp"

namespace gearqc::cli {
namespace {

using text::concat;
using text::in_quotes;

constexpr std::size_t max_header_row = 200;
constexpr std::size_t max_header_bytes = 256 << 10;

/// Makes `Over pins`, `over_pins` and `over-pins` the same name.
std::string comparable(std::string_view text) {
  std::string folded = case_folded(text::trim(text));
  for (const std::string_view gap : {"_", "-", "\u00A0", "\n", "  "}) {
    folded = text::replace_all(folded, gap, " ");
  }
  return folded;
}

/// Returns nothing if the heading does not name this step.
std::optional<StepColumn> column_for(const std::string& heading, const StepPlan& step) {
  const std::string written = comparable(heading);
  std::string_view rest = written;
  if (!text::consume(rest, comparable(step.spec.name))) {
    return std::nullopt;
  }
  StepColumn column{.heading = heading, .unit = step.unit};
  if (step.axis && (text::consume(rest, " positions") || text::consume(rest, " position"))) {
    column.holds_positions = true;
    column.unit = step.axis->unit;
  }
  if (rest.empty()) {
    return column;
  }
  const bool is_set_off = rest.find_first_of(" ([,/") == 0 || rest.starts_with("（");
  if (const auto unit = is_set_off ? unit_in(rest) : std::nullopt) {
    column.unit = *unit;
    return column;
  }
  return std::nullopt;
}

TableHeader header_in(const text::CsvReader& reader, const Plan& plan) {
  TableHeader header{.row = reader.row(), .width = reader.cells().size()};
  for (std::size_t index = 0; index < header.width; ++index) {
    std::optional<StepColumn> best;
    for (std::size_t step = 0; step < plan.steps.size(); ++step) {
      auto column = column_for(reader.cells()[index], plan.steps[step]);
      if (column &&
          (!best || plan.steps[step].spec.name.size() > plan.steps[best->step].spec.name.size())) {
        column->index = index;
        column->step = step;
        best = column;
      }
    }
    if (best) {
      header.columns.push_back(*best);
    } else if (const auto heading = comparable(reader.cells()[index]);
               heading == "unit" || heading == "units") {
      header.unit_column = index;
    }
  }
  return header;
}

/// If two rows name equally many steps, the first is a title, unless readings are between them.
TableHeader best_header(std::string_view head, char delimiter, const Plan& plan) {
  TableHeader best;
  bool has_readings = false;
  try {
    for (text::CsvReader reader{head, delimiter};
         reader.next() && reader.row() <= max_header_row;) {
      TableHeader header = header_in(reader, plan);
      const auto count = header.columns.size();
      if (count > best.columns.size() ||
          (count > 0 && count == best.columns.size() && !has_readings)) {
        best = std::move(header);
        has_readings = false;
      } else {
        has_readings = has_readings || has_a_number(reader);
      }
    }
  } catch (const InputError&) {
    // A quote is not closed. If this is the right delimiter, reading the table reports that.
    return best;
  }
  return best;
}

void check_columns(const TableHeader& header, const Plan& plan) {
  for (const StepColumn& column : header.columns) {
    const StepPlan& step = plan.steps[column.step];
    const auto is_twin = [&](const StepColumn& other) {
      return other.step == column.step && other.holds_positions == column.holds_positions;
    };
    if (std::ranges::count_if(header.columns, is_twin) > 1) {
      throw InputError{concat("row ", header.row, ": two columns are headed ",
                              in_quotes(column.heading), "; keep one of them")};
    }
    if (!column.holds_positions && dimension_of(column.unit) != dimension_of(step.unit)) {
      throw InputError{concat("row ", header.row, ", column ", in_quotes(column.heading),
                              ": this step takes values in ", name_of(step.unit))};
    }
  }
}

}  // namespace

bool has_a_number(const text::CsvReader& reader) {
  return std::ranges::any_of(
      reader.cells(), [](const std::string& cell) { return Decimal::parse(cell).has_value(); });
}

std::optional<Unit> unit_in(std::string_view text) {
  std::string bare{text};
  for (const std::string_view mark : {"(", ")", "[", "]", ",", "/", "（", "）"}) {
    bare = text::replace_all(bare, mark, " ");
  }
  const std::string folded = case_folded(text::trim(bare));
  std::string_view name = folded;
  text::consume(name, "in ");
  return parse_unit(name);
}

TableHeader find_header(const std::string& bytes, const Plan& plan) {
  const std::string head = bytes.substr(
      0, bytes.size() <= max_header_bytes ? bytes.size() : bytes.rfind('\n', max_header_bytes));
  // A code page is not guessed: it is the one under which the headings are the steps' names.
  const auto encodings =
      is_utf8(bytes)
          ? std::vector<const char*>{nullptr}
          : std::vector<const char*>{"WINDOWS-1252", "WINDOWS-1250", "WINDOWS-1251", "GB18030",
                                     "CP932",        "CP949",        "ISO-8859-1"};
  TableHeader best;
  for (const char* const encoding : encodings) {
    const auto decoded = encoding ? to_utf8(head, encoding) : head;
    // The comma comes last: in a table of one column it is a decimal comma.
    for (const char delimiter : {';', '\t', '|', ','}) {
      TableHeader header = decoded ? best_header(*decoded, delimiter, plan) : TableHeader{};
      if (header.columns.size() > best.columns.size()) {
        best = std::move(header);
        best.delimiter = delimiter;
        best.encoding = encoding;
      }
    }
  }
  if (best.columns.empty()) {
    std::vector<std::string> names;
    std::ranges::transform(plan.steps, std::back_inserter(names),
                           [](const StepPlan& step) { return step.spec.name; });
    throw InputError{concat(bytes.empty() ? "it is empty" : "no row has a step's name as a heading",
                            "; the columns should be headed ", text::join(names),
                            ", each with any unit as in \"", names.front(), " (um)\"")};
  }
  check_columns(best, plan);
  return best;
}

}  // namespace gearqc::cli
