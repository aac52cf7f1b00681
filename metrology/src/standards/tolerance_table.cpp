// Reads a table from the text of its file.
#include "standards/tolerance_table.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include <gearqc/metrology/plan.hpp>

#include "standards/standard.hpp"
#include "support/csv.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

using text::concat;
using text::in_quotes;

/// The figures that standards' rules make limits from.
constexpr std::array terms{"E_Wms_I",    "E_Wms_II", "T_Wm",  "T_W",  "E_cs_least", "T_c",
                           "E_Hs_least", "T_H",      "A_sne", "T_sn", "IT"};

bool has_rules(const std::string& key) {
  constexpr std::array known{"gost1643-81",    "gost9178-81",    "din3967",       "iso286",
                             "iso1328-1:2013", "iso1328-1:1995", "iso1328-2:1997"};
  return std::ranges::count(known, key) > 0;
}

/// Returns null for a term.
const Symbol* symbol_named(const std::string& name) {
  const Symbol* const symbol = find_symbol(name);
  if (symbol && symbol->deviation) {
    throw InputError{
        concat("a table limits deviations, not sizes; write ", symbol->deviation->name)};
  }
  if (symbol ? symbol->bounds == Bounds::none : std::ranges::count(terms, name) == 0) {
    throw InputError{
        concat(in_quotes(name),
               " is not a symbol that takes a limit; the manual's page of methods lists them")};
  }
  return symbol;
}

TableCell parse_cell(std::string_view written, const std::string& name) {
  const Symbol* const symbol = symbol_named(name);
  const Unit unit = symbol ? symbol->unit : Unit::micrometre;
  const auto figure = [unit](std::string_view text) {
    const Quantity value = Quantity::parse(text, unit);
    return value.dimension() == dimension_of(unit)
               ? value.in(unit)
               : throw InputError{concat("must be in ", name_of(unit))};
  };
  TableCell cell{.doubtful = written.ends_with('?')};
  written.remove_suffix(cell.doubtful ? 1 : 0);
  if (text::lower(written) == "none") {
    return cell;
  }
  const auto dots = written.find("..");
  cell.figure = figure(written.substr(dots == std::string_view::npos ? 0 : dots + 2));
  if (dots != std::string_view::npos) {
    cell.lower = figure(written.substr(0, dots));
  }
  if (cell.lower ? !symbol || cell.lower > cell.figure
                 : symbol && (symbol->bounds == Bounds::both || cell.figure < 0)) {
    throw InputError{
        symbol && symbol->bounds == Bounds::both
            ? concat(name, " needs its lower and then its upper limit, as in -180..-110")
            : concat(name, " takes one figure, without a sign")};
  }
  return cell;
}

std::string_view cell_under(const std::vector<std::string>& headings,
                            const std::vector<std::string>& cells, std::string_view heading) {
  const auto column =
      static_cast<std::size_t>(std::ranges::find(headings, heading) - headings.begin());
  return column < std::min(headings.size(), cells.size()) ? std::string_view{cells[column]} : "";
}

bool holds_values(std::string_view heading) {
  return heading == "value" || heading.find(' ') != std::string_view::npos;
}

/// Leaves the reader on the row of headings.
text::CsvReader find_headings(std::string_view csv) {
  for (const char delimiter : {',', ';', '\t'}) {
    for (text::CsvReader reader{csv, delimiter}; reader.next() && reader.row() < 100;) {
      const auto has = [&](std::string_view heading) {
        return std::ranges::count(reader.cells(), heading, text::lower) > 0;
      };
      if (has("standard") && has("symbol")) {
        return reader;
      }
    }
  }
  throw InputError{R"(no row has the headings "standard" and "symbol")"};
}

}  // namespace

std::string standard_key(std::string_view title) {
  std::string key = text::replace_all(text::lower(plain(title)), " ", "");
  if (key.starts_with("pn-79/m-88522") || key == "pn-79" || key == "gost1643") {
    return "gost1643-81";
  }
  if (key == "iso1328:2013") {
    return "iso1328-1:2013";
  }
  if (key.starts_with("gb/t10095.2-200")) {
    return "iso1328-2:1997";
  }
  return key == "iso1328:1995" || key.starts_with("gb/t10095-200") ||
                 key.starts_with("gb/t10095.1-200")
             ? "iso1328-1:1995"
             : key;
}

ToleranceTable::ToleranceTable(std::string_view csv, std::string origin)
    : origin_{std::move(origin)} {
  text::CsvReader reader = find_headings(csv);
  std::vector<std::string> headings;
  std::ranges::transform(reader.cells(), std::back_inserter(headings), text::lower);
  while (reader.next()) {
    if (!reader.row_is_empty() && !reader.cells().front().starts_with('#')) {
      read_row(headings, reader.cells(), reader.row());
    }
  }
}

void ToleranceTable::read_row(const std::vector<std::string>& headings,
                              const std::vector<std::string>& cells, std::size_t row) {
  const auto under = [&](std::string_view heading) { return cell_under(headings, cells, heading); };
  Entry keys{standard_key(under("standard")),
             std::string{under("symbol")},
             plain(under("fit")),
             {},
             {},
             row};
  std::string_view column = "standard";
  try {
    if (keys.standard.empty()) {
      throw InputError{"is empty"};
    }
    column = "symbol";
    symbol_named(keys.symbol);
    std::vector<std::size_t> value_columns;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      column = i < headings.size() ? std::string_view{headings[i]} : "";
      constexpr std::array not_ranges{"standard", "symbol", "fit",     "lower",   "upper",
                                      "note",     "notes",  "remarks", "comment", "source"};
      if (holds_values(column) && !cells[i].empty()) {
        value_columns.push_back(i);
      } else if (!cells[i].empty() && std::ranges::count(not_ranges, column) == 0) {
        keys.set_range(column, cells[i]);
      }
    }
    for (const std::size_t i : value_columns) {
      column = headings[i];
      Entry& entry = entries_.emplace_back(keys);
      entry.cell = parse_cell(cells[i], keys.symbol);
      if (const auto blank = column.find(' '); blank != std::string_view::npos) {
        entry.set_range(column.substr(0, blank), column.substr(blank + 1));
      }
    }
    if (!under("lower").empty() || !under("upper").empty()) {
      column = "upper";
      const bool both = !under("lower").empty() && !under("upper").empty();
      entries_.emplace_back(keys).cell =
          parse_cell(concat(under("lower"), both ? ".." : "", under("upper")), keys.symbol);
    }
  } catch (const InputError& error) {
    throw InputError{concat("row ", row, ", column ", in_quotes(column), ": ", error.what())};
  }
  if (!has_rules(keys.standard)) {
    new_standards_.insert(plain(under("standard")));
  }
}

}  // namespace gearqc
