#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "standards/tolerance_table.hpp"

namespace gearqc {

/// The characteristic whose limit is wanted.
struct Query {
  const Gear& gear;
  const StepPlan& step;
  const Symbol& symbol;
  const ToleranceTables& tables;
};

/// What a standard asks of one characteristic.
struct Demand {
  /// It is empty if the standard sets a limit that is not known here.
  std::optional<Limit> limit;
  std::string source;
  /// It says why the limit is missing, or why it is doubtful.
  std::string caveat;
};

class Standard;
using StandardPtr = std::shared_ptr<const Standard>;

/// A standard, at the grades that one designation names.
class Standard {
 public:
  virtual ~Standard() = default;

  /// Returns the standard's own title, by which tables name it.
  virtual std::string title() const = 0;
  /// Returns the whole designation.
  virtual std::string name() const = 0;
  /// Returns why the gear is outside the standard's scope, if it is.
  virtual std::optional<std::string> why_not_for(const Gear& gear) const = 0;
  virtual std::string label(const Symbol& symbol) const;

  /// Uses a table's row for the symbol, or else the standard's own rule. It returns nothing where
  /// the standard sets no limit.
  std::optional<Demand> demand(const Query& query) const;

  /// Returns the classes with the finest first, or none if the standard has no classes.
  virtual std::vector<int> classes(const ToleranceTables& /*tables*/) const { return {}; }
  virtual StandardPtr at_class(int /*number*/) const { return nullptr; }
  /// Returns whether it is known where the standard sets no limit.
  virtual bool is_fully_known() const { return true; }

 protected:
  /// Returns the text for `limit_source`.
  virtual std::string source() const { return name(); }
  /// Returns the grade and the fit by which a table gives `symbol`.
  virtual TableKey key_for(const Symbol& symbol) const = 0;
  virtual std::optional<Demand> by_rule(const Query& query) const = 0;
};

/// Returns the symbol with primes and Greek letters, as most standards write it.
std::string usual_label(const Symbol& symbol);

/// Returns the limit that one figure stands for: a maximum, a minimum, or plus and minus.
Limit limit_from(const Symbol& symbol, Quantity figure);

std::optional<std::string> why_not_cylindrical(const Gear& gear, std::string_view title);

std::vector<int> classes_from(int finest, int coarsest);

/// Returns the designation in ASCII, with single blanks, and with none beside a dash, a colon or a
/// slash.
std::string plain(std::string_view designation);

// Each reads a plain designation. It gives null for one of another standard, and throws InputError
// for a wrong one of its own.
StandardPtr read_iso_1328(std::string_view designation);
StandardPtr read_din_3967(std::string_view designation);
StandardPtr read_site_standard(std::string_view designation, const ToleranceTables& tables);
/// A designation that names no standard is taken for GOST 1643-81.
StandardPtr read_gost(std::string_view designation);

}  // namespace gearqc
