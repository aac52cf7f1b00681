#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "standards/tolerance_table.hpp"

namespace gearqc {

/// Finds entries of tolerance tables without reading all of them. Each entry is a box, with one
/// dimension for each condition, and the boxes are kept in a k-d tree. It never changes once built.
class TableIndex {
 public:
  using Entry = ToleranceTable::Entry;

  /// An entry and its table, which must outlive the index.
  struct Item {
    const Entry* entry = nullptr;
    const ToleranceTable* table = nullptr;
    /// The table's precedence, and then the entry's place in the table. The lowest rank wins.
    std::pair<std::ptrdiff_t, std::size_t> rank;
  };

  /// What the entries of one standard cover.
  struct Contents {
    std::set<int> grades;
    std::set<std::string, std::less<>> symbols;
  };

  explicit TableIndex(std::vector<Item> items);

  /// Each search returns the match of the lowest rank. If it finds none that ranks before `best`,
  /// which may be null, it returns `best`. `standard` is as standard_key() gives it.
  const Item* find(std::string_view standard, std::string_view symbol, const TableKey& key,
                   const Item* best) const;
  const Item* find_overlap(const Entry& entry, const Item* best) const;

  /// Returns null if no entry is of that standard.
  const Contents* contents_of(std::string_view standard) const;

  const std::vector<Item>& items() const { return items_; }

 private:
  /// The table's axes, the fit, and the standard with the symbol.
  static constexpr std::size_t dimensions = ToleranceTable::axis_count + 2;

  using Box = std::array<ToleranceTable::Interval, dimensions>;

  struct Leaf {
    Box box;
    /// The place in `items_`.
    std::size_t item = 0;
  };

  struct Node {
    Box bounds;
    decltype(Item::rank) min_rank;
    /// The part of `leaves_` that lies under this node.
    std::size_t begin = 0;
    std::size_t end = 0;
    /// The left child follows its parent. This is 0 for a node without children.
    std::size_t right = 0;
  };

  static Box box_of(const ToleranceTable::Intervals& intervals, std::string_view standard,
                    std::string_view symbol, std::string_view fit);

  void build(std::size_t begin, std::size_t end);
  /// Reorders the leaves into two groups, and returns where the second begins. It returns `begin`
  /// if the leaves cannot be told apart.
  std::size_t split(std::size_t begin, std::size_t end);

  template <class Matches>
  const Item* search(std::size_t node, const Box& box, const Matches& matches,
                     const Item* best) const;

  std::vector<Item> items_;
  std::vector<Leaf> leaves_;
  std::vector<Node> nodes_;
  std::map<std::string, Contents, std::less<>> contents_;
};

}  // namespace gearqc
