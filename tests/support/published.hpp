#pragma once

#include <map>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

// Published answers, from a `shared` folder beside the checkout. They are others' work and are not
// part of the project, so the tests that need them are skipped where the folder is absent.
namespace gearqc::test {

struct Row {
  std::map<std::string, std::string> cells;

  const std::string& text(const std::string& column) const { return cells.at(column); }
  double number(const std::string& column) const { return std::stod(text(column)); }
  int integer(const std::string& column) const { return std::stoi(text(column)); }
  Length mm(const std::string& column) const { return Length::from_mm(number(column)); }
  Length um(const std::string& column) const { return Length::from_um(number(column)); }
  /// One unit of the last digit printed.
  double precision(const std::string& column) const;
  /// From the columns z, mn, alpha_n_deg, beta_deg and x.
  Gear gear() const;
};

class Published : public testing::Test {
 protected:
  void SetUp() override;

  /// `name` is below `shared/reference`.
  static std::vector<Row> rows_of(const std::string& name);
};

}  // namespace gearqc::test
