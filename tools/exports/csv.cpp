#include "exports/csv.hpp"

#include <cstddef>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/result.hpp>

#include "common/labels.hpp"
#include "phrases/say.hpp"
#include "record/record.hpp"
#include "record/result.hpp"
#include "report/figures.hpp"
#include "support/text.hpp"

namespace gearqc::cli {
namespace {

/// Programs read columns by their place, so the columns of all later labels come last.
constexpr std::size_t labels_after_part = 3;
constexpr auto early_labels = std::span{label_kinds}.first(labels_after_part);
constexpr auto late_labels = std::span{label_kinds}.subspan(labels_after_part);

/// A spreadsheet runs text that begins like a formula. The apostrophe keeps it text.
std::string text_cell(std::string_view text) {
  const bool is_like_a_formula = text.find_first_of("=+-@\t\r") == 0;
  if (!is_like_a_formula && text.find_first_of("\",;\r\n") == std::string_view::npos) {
    return std::string{text};
  }
  return text::concat("\"", is_like_a_formula ? "'" : "", text::replace_all(text, "\"", "\"\""),
                      "\"");
}

class CsvWriter {
 public:
  CsvWriter(DecimalMark mark, std::ostream& out)
      : decimal_mark_{mark == DecimalMark::comma ? "," : "."},
        separator_{mark == DecimalMark::comma ? ";" : ","},
        out_{&out} {}

  void write_headings() const {
    // Excel reads a file as UTF-8 only if it has a byte order mark.
    *out_ << "\uFEFFtime_utc" << cells({"station", "part"}) << label_headings(early_labels)
          << cells({"result_id", "result_verdict", "withdrawn", "step", "symbol", "value",
                    "nominal", "lower", "upper", "unit", "verdict", "text", "limit_source"})
          << label_headings(late_labels) << "\r\n";
  }

  void write(const StoredResult& stored) const {
    const ResultRecord& record = stored.record;
    const std::string before = report::date_and_time(record.time) +
                               cells({stored.origin.station, record.part}) +
                               label_cells(early_labels, record.labels) +
                               cells({record.id.text(), name_of(record.result.verdict),
                                      stored.withdrawn ? english(*stored.withdrawn) : ""});
    const std::string after = label_cells(late_labels, record.labels) + "\r\n";
    for (const Characteristic& found : record.result.characteristics) {
      *out_ << before << characteristic_cells(found) << after;
    }
    // A gear that has no finished step still gets a row.
    if (record.result.characteristics.empty()) {
      *out_ << before << cells(std::vector<std::string_view>(characteristic_columns)) << after;
    }
  }

 private:
  static constexpr std::size_t characteristic_columns = 10;

  /// Each cell comes with the separator before it.
  std::string cells(const std::vector<std::string_view>& texts) const {
    std::string row;
    for (const std::string_view text : texts) {
      row.append(separator_).append(text_cell(text));
    }
    return row;
  }

  std::string label_headings(std::span<const LabelKind> kinds) const {
    std::string row;
    for (const LabelKind& kind : kinds) {
      row += cells({kind.key});
    }
    return row;
  }

  std::string label_cells(std::span<const LabelKind> kinds, const Labels& labels) const {
    std::string row;
    for (const LabelKind& kind : kinds) {
      row += cells({labels.get(kind.key).value_or("")});
    }
    return row;
  }

  std::string characteristic_cells(const Characteristic& found) const {
    const report::Figures figures = report::figures_of(found);
    std::string row = cells({found.step, found.criterion.symbol->name});
    for (const std::string& number :
         {figures.value, figures.nominal, figures.lower, figures.upper}) {
      row.append(separator_).append(text::replace_all(number, ".", decimal_mark_));
    }
    return row + cells({figures.unit, name_of(found.verdict), found.text, found.criterion.source});
  }

  std::string_view decimal_mark_;
  std::string_view separator_;
  std::ostream* out_;
};

}  // namespace

void write_csv(const Export& job, DecimalMark mark) {
  const CsvWriter writer{mark, job.out};
  writer.write_headings();
  job.write_each(job.filter, [&](const StoredResult& stored) { writer.write(stored); });
}

}  // namespace gearqc::cli
