#include "support/published.hpp"

#include <cmath>
#include <cstddef>
#include <filesystem>

#include "common/text_file.hpp"
#include "support/csv.hpp"

namespace gearqc::test {
namespace {

std::filesystem::path reference_folder() {
  return std::filesystem::path{GEARQC_SOURCE_DIR}.parent_path() / "shared/reference";
}

}  // namespace

double Row::precision(const std::string& column) const {
  return std::pow(10.0, -Decimal::parse(text(column))->decimals);
}

Gear Row::gear() const {
  return {.teeth = integer("z"),
          .module = mm("mn"),
          .pressure_angle = Angle::from_degrees(number("alpha_n_deg")),
          .helix_angle = Angle::from_degrees(number("beta_deg")),
          .profile_shift = number("x")};
}

void Published::SetUp() {
  if (!exists(reference_folder())) {
    GTEST_SKIP() << "the published answers are not at " << reference_folder();
  }
}

std::vector<Row> Published::rows_of(const std::string& name) {
  const std::string csv = read_text_file(reference_folder() / name, megabyte);
  text::CsvReader reader{csv, ','};
  reader.next();
  const auto headings = reader.cells();
  std::vector<Row> rows;
  while (reader.next()) {
    Row& row = rows.emplace_back();
    for (std::size_t i = 0; i < reader.cells().size(); ++i) {
      row.cells[headings.at(i)] = reader.cells()[i];
    }
  }
  EXPECT_FALSE(rows.empty()) << name;
  return rows;
}

}  // namespace gearqc::test
