#include "exports/dfq.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <ctime>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/text_file.hpp"
#include "common/time.hpp"
#include "journal/results.hpp"
#include "record/record.hpp"
#include "record/result.hpp"
#include "report/figures.hpp"
#include "report/language.hpp"

namespace gearqc::cli {
namespace {

/// The format has one pair of limits for each characteristic, so new limits make a new one.
std::string identity_of(const Characteristic& found, const report::Figures& figures) {
  return fmt::format("{}/{}/{}/{}/{}", found.step, found.criterion.symbol->name, figures.nominal,
                     figures.lower, figures.upper);
}

/// The format has no time zone, and its readers assume local time.
std::string local_time_of(WallTime wall_time) {
  const std::time_t time = std::chrono::system_clock::to_time_t(wall_time);
  std::tm local{};
  ::localtime_r(&time, &local);
  return fmt::format("{:02}.{:02}.{}/{:02}:{:02}:{:02}", local.tm_mday, local.tm_mon + 1,
                     local.tm_year + 1900, local.tm_hour, local.tm_min, local.tm_sec);
}

/// The file begins with the number of characteristics, so each result is read twice: first by
/// `survey`, and then with the other results of its part.
class DfqWriter {
 public:
  DfqWriter(const Export& job, DfqEncoding encoding) : job_{&job}, encoding_{encoding} {}

  void survey(const ResultRecord& record) {
    Part& part = parts_[record.part];
    part.name = record.part_name;
    ++part.results;
    for (const Characteristic& found : record.result.characteristics) {
      const report::Figures figures = report::figures_of(found);
      if (found.value &&
          part.numbers.emplace(identity_of(found, figures), part.columns.size() + 1).second) {
        part.columns.push_back({found.step, found.criterion.symbol, figures});
        ++count_;
      }
    }
  }

  void write() {
    job_->out << (encoding_ == DfqEncoding::utf_8 ? "\uFEFF" : "") << "K0100 " << count_ << "\r\n";
    std::size_t part_number = 0;
    std::size_t before = 0;
    for (const auto& [id, part] : parts_) {
      text_field(1001, ++part_number, id, 30);
      text_field(1002, part_number, part.name, 80);
      for (std::size_t i = 0; i < part.columns.size(); ++i) {
        describe(before + i + 1, part.columns[i]);
      }
      job_->write_each(filter_for(id, part), [&](const StoredResult& stored) {
        write_values(part, before, stored.record);
      });
      before += part.columns.size();
    }
  }

  std::size_t texts_altered() const { return texts_altered_; }

 private:
  /// One characteristic of the file.
  struct Column {
    std::string step;
    const Symbol* symbol = nullptr;
    report::Figures figures;
  };

  struct Part {
    std::string name;
    std::int64_t results = 0;
    std::vector<Column> columns;
    /// The columns' numbers within the part, by their identities.
    std::map<std::string, std::size_t> numbers;
  };

  ResultFilter filter_for(const std::string& id, const Part& part) const {
    ResultFilter filter = job_->filter;
    filter.part = id;
    // The export's own `last` counts the results of all parts together.
    if (filter.last) {
      filter.last = part.results;
    }
    return filter;
  }

  void field(int key, std::size_t index, std::string_view content) {
    if (!content.empty()) {
      job_->out << fmt::format("K{:04}/{} {}\r\n", key, index, content);
    }
  }

  /// The format cannot escape control characters, but users' texts have none.
  void text_field(int key, std::size_t index, std::string_view text, std::size_t max_letters,
                  std::string_view prefix = "") {
    std::string content;
    bool is_altered = false;
    for (std::size_t letters = 0; !text.empty() && letters < max_letters; ++letters) {
      const auto size =
          std::ranges::find_if(text.substr(1), [](char c) { return (c & 0xC0) != 0x80; }) -
          text.begin();
      const std::string letter{text.substr(0, static_cast<std::size_t>(size))};
      const auto encoded =
          encoding_ == DfqEncoding::utf_8 || size == 1 ? letter : from_utf8(letter, "WINDOWS-1252");
      is_altered = is_altered || !encoded;
      content += encoded.value_or("?");
      text.remove_prefix(letter.size());
    }
    texts_altered_ += is_altered || !text.empty() ? 1U : 0U;
    field(key, index, content.empty() ? "" : std::string{prefix} + content);
  }

  void describe(std::size_t index, const Column& column) {
    const auto& [step, symbol, figures] = column;
    const bool begins_at_zero = figures.lower.empty() && symbol->bounds == Bounds::upper;
    const char* const kind_of_lower = figures.lower.empty() ? "0" : "1";
    text_field(2001, index, symbol->name, 20);
    text_field(2002, index, fmt::format("{}: {}", step, symbol->meaning), 80);
    field(2004, index, "0");
    field(2022, index, std::to_string(Decimal::parse(figures.value)->decimals));
    field(2101, index, figures.nominal);
    field(2110, index, begins_at_zero ? "0" : figures.lower);
    field(2111, index, figures.upper);
    field(2120, index, begins_at_zero ? "2" : kind_of_lower);
    field(2121, index, figures.upper.empty() ? "0" : "1");
    text_field(2142, index, report::Language{}.unit(symbol->unit), 20);
  }

  void write_values(const Part& part, std::size_t before, const ResultRecord& record) {
    const std::string time = local_time_of(record.time);
    for (const Characteristic& found : record.result.characteristics) {
      const report::Figures figures = report::figures_of(found);
      if (const auto number = part.numbers.find(identity_of(found, figures));
          number != part.numbers.end()) {
        const std::size_t index = before + number->second;
        field(1, index, figures.value);
        field(2, index, "0");
        field(4, index, time);
        text_field(6, index, record.labels.lot().value_or(""), 14, "#");
        text_field(14, index, record.labels.serial().value_or(""), 40);
      }
    }
  }

  const Export* job_;
  DfqEncoding encoding_;
  std::map<std::string, Part> parts_;
  std::size_t count_ = 0;
  std::size_t texts_altered_ = 0;
};

}  // namespace

std::size_t write_dfq(const Export& job, DfqEncoding encoding) {
  DfqWriter writer{job, encoding};
  job.journal.for_each_result(job.filter,
                              [&](const StoredResult& stored) { writer.survey(stored.record); });
  writer.write();
  return writer.texts_altered();
}

}  // namespace gearqc::cli
