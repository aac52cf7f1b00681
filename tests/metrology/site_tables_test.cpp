// Large tables and many files, against a plain comparison of every row with every other.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/parts.hpp"
#include "support/text.hpp"

namespace gearqc::test {
namespace {

/// The range `over..to`, which leaves out its lower end. A `to` of 0 is an empty cell.
struct SiteRange {
  int over = 0;
  int to = 0;

  bool meets(SiteRange other) const {
    return to == 0 || other.to == 0 || std::max(over, other.over) < std::min(to, other.to);
  }
  std::string cell() const { return to == 0 ? "" : text::concat(over, "..", to); }
};

struct SiteRow {
  std::string fit;
  SiteRange diameter;
  SiteRange width;
  int micrometres = 0;

  bool meets(const SiteRow& other) const {
    return (fit.empty() || other.fit.empty() || fit == other.fit) &&
           diameter.meets(other.diameter) && width.meets(other.width);
  }
};

using SiteFile = std::vector<SiteRow>;

SiteRow random_site_row(std::mt19937& random) {
  const auto below = [&](unsigned end) { return static_cast<int>(random() % end); };
  const auto range = [&] {
    const int over = below(200);
    return below(40) == 0 ? SiteRange{} : SiteRange{over, over + 1 + below(12)};
  };
  const std::vector<std::string> fits{"", "A", "B", "C"};
  return {fits.at(random() % fits.size()), range(), range(), 1 + below(900)};
}

std::string csv_of(const SiteFile& rows) {
  std::string csv = "standard,symbol,fit,d,b,value\n";
  for (const SiteRow& row : rows) {
    csv += text::concat("WORKS,F_r,", row.fit, ",", row.diameter.cell(), ",", row.width.cell(), ",",
                        row.micrometres, "\n");
  }
  return csv;
}

/// The last of `files` is the one being added. It is checked against itself and then against the
/// others, from the newest to the oldest. Rows count from 2, below the headings.
std::string expected_overlap(const std::vector<SiteFile>& files) {
  const SiteFile& added = files.back();
  for (std::size_t file = files.size(); file-- > 0;) {
    for (std::size_t row = 0; row < added.size(); ++row) {
      for (std::size_t other = 0; other < (file + 1 == files.size() ? row : files[file].size());
           ++other) {
        if (added[row].meets(files[file][other])) {
          return text::concat("row ", row + 2, " gives F_r for gears that row ", other + 2,
                              " of file", file, " covers too");
        }
      }
    }
  }
  return "";
}

const SiteRow* row_meeting(const std::vector<SiteFile>& files, const SiteRow& wanted) {
  for (const SiteFile& file : files) {
    if (const auto found =
            std::ranges::find_if(file, [&](const SiteRow& row) { return row.meets(wanted); });
        found != file.end()) {
      return &*found;
    }
  }
  return nullptr;
}

/// Offers random files, of which about half have an overlap, and returns those that were taken.
std::vector<SiteFile> add_random_files(ToleranceTables& tables, std::mt19937& random) {
  std::vector<SiteFile> files;
  for (int attempt = 0; attempt < 60; ++attempt) {
    files.emplace_back();
    for (const std::size_t size = 1 + random() % 40; files.back().size() < size;) {
      const SiteRow row = random_site_row(random);
      if (!row_meeting(files, row) || random() % 60 == 0) {
        files.back().push_back(row);
      }
    }
    std::string error;
    try {
      tables.add(csv_of(files.back()), text::concat("file", files.size() - 1));
    } catch (const InputError& refusal) {
      error = refusal.what();
    }
    EXPECT_EQ(error, expected_overlap(files));
    if (!error.empty()) {
      files.pop_back();
    }
  }
  return files;
}

TEST(ManySiteTables, ReportTheFirstOverlapAndGiveEachGearItsRow) {
  std::mt19937 random{1643};
  int limits_found = 0;
  for (int site = 0; site < 4; ++site) {
    ToleranceTables tables;
    const auto files = add_random_files(tables, random);
    EXPECT_THAT(files.size(), testing::AllOf(testing::Gt(5), testing::Lt(55)));
    for (int teeth = 20; teeth < 200; ++teeth) {
      const int width = 1 + static_cast<int>(random() % 200);
      const PartSpec part{
          .gear = {.teeth = teeth, .module = 1_mm, .face_width = Length::from_mm(width)},
          .accuracy = {Accuracy::parse("WORKS B", tables)},
          .steps = {{.method = "runout"}}};
      const SiteRow* const row = row_meeting(files, {"B", {teeth - 1, teeth}, {width - 1, width}});
      EXPECT_EQ(criterion_of(make_plan(part, tables).plan.value(), "F_r").limit,
                row ? Limit{.upper = Length::from_um(row->micrometres)} : Limit{});
      limits_found += row ? 1 : 0;
    }
  }
  EXPECT_GT(limits_found, 50);
}

}  // namespace
}  // namespace gearqc::test
