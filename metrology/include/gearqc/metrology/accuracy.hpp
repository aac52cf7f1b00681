#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace gearqc {

class Standard;
class TableIndex;
class ToleranceTable;

/// The tables that limits are looked up in.
class ToleranceTables {
 public:
  /// Holds the tables that are built into the library.
  ToleranceTables();

  /// Adds a site's table, which wins over the built-in ones. `origin` is how limits will cite it.
  /// Throws InputError, which names the row and the column.
  void add(std::string_view csv, std::string origin);

  /// This is for the library's own use. A site's tables come first.
  const std::vector<std::shared_ptr<const ToleranceTable>>& tables() const { return tables_; }
  /// For the library's own use. Together they hold every entry of `tables()`.
  const std::vector<std::shared_ptr<const TableIndex>>& indexes() const { return indexes_; }

 private:
  std::vector<std::shared_ptr<const ToleranceTable>> tables_;
  std::vector<std::shared_ptr<const TableIndex>> indexes_;
};

/// A drawing's accuracy designation, such as `8-7-7-Ba GOST 1643-81`, `ISO 1328-1:2013 class 7` or
/// `DIN 3967 cd25`.
class Accuracy {
 public:
  /// Takes the designation as drawings write it: with Cyrillic look-alikes, any dash and loose
  /// spaces. It may name a standard that only `tables` have. Throws InputError if it cannot be
  /// read, or if the standard forbids it.
  static Accuracy parse(std::string_view designation, const ToleranceTables& tables = {});

  /// Returns one spelling, with the standard first: `GOST 1643-81 8-7-7-Ba`.
  std::string name() const;

  /// This is for the library's own use.
  const Standard& standard() const { return *standard_; }

 private:
  explicit Accuracy(std::shared_ptr<const Standard> standard) : standard_{std::move(standard)} {}

  std::shared_ptr<const Standard> standard_;
};

}  // namespace gearqc
