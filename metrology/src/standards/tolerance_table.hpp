#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/units.hpp>

namespace gearqc {

/// What a tolerance can depend on. A table's columns say which of these it does depend on.
struct TableKey {
  std::optional<int> grade;
  /// A mating type, a tolerance kind or a series.
  std::string fit;
  std::optional<Length> module;
  std::optional<Length> diameter;
  std::optional<Length> runout;
  std::optional<Length> face_width;
  std::optional<Length> centre_distance;
  std::optional<Length> arc;
};

/// The figures of a cell are in the symbol's unit.
struct TableCell {
  /// The one figure, or the upper of two. It is empty where the standard sets no limit.
  std::optional<double> figure;
  std::optional<double> lower;
  bool doubtful = false;
};

/// Returns one form for all the ways of writing a standard's title.
std::string standard_key(std::string_view title);

/// One file of tolerances: keys to the left, and then the values, in one column or in a column for
/// each range of the last key, as standards print them.
class ToleranceTable {
 public:
  /// The range `over..to` leaves out its lower end, unless it is `closed`.
  struct Range {
    Length over;
    Length to;
    bool closed = false;
  };

  static constexpr std::size_t axis_count = 7;

  /// A range in nanometres that includes both of its ends. By default it includes everything.
  struct Interval {
    std::int64_t min = std::numeric_limits<std::int64_t>::min();
    std::int64_t max = std::numeric_limits<std::int64_t>::max();
  };

  using Intervals = std::array<Interval, axis_count>;

  /// One value, and the conditions under which it holds.
  struct Entry {
    /// It is in the form that standard_key() gives.
    std::string standard;
    std::string symbol;
    std::string fit;
    std::array<std::optional<Range>, axis_count> ranges;
    TableCell cell;
    std::size_t row = 0;

    bool holds_for(const TableKey& key) const;
    /// Returns whether some gear meets the conditions of both.
    bool overlaps(const Entry& other) const;
    std::vector<int> grades() const;
    Intervals intervals() const;
    /// Narrows the entry to `written` on the axis of that heading. Throws InputError.
    void set_range(std::string_view heading, std::string_view written);
  };

  /// `origin` is empty for a built-in table. Throws InputError, which names the row and the column.
  ToleranceTable(std::string_view csv, std::string origin);

  const std::string& origin() const { return origin_; }
  const std::vector<Entry>& entries() const { return entries_; }
  /// Returns the table's standards for which gearqc has no rules.
  const std::set<std::string>& new_standards() const { return new_standards_; }

 private:
  void read_row(const std::vector<std::string>& headings, const std::vector<std::string>& cells,
                std::size_t row);

  std::string origin_;
  std::vector<Entry> entries_;
  std::set<std::string> new_standards_;
};

/// Returns the point that a key stands for. A size that is not known lies below every range.
ToleranceTable::Intervals intervals_of(const TableKey& key);

}  // namespace gearqc
