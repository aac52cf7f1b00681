#include "standards/table_index.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "standards/tolerance_table.hpp"

namespace gearqc {
namespace {

using Interval = ToleranceTable::Interval;

constexpr std::size_t max_leaves_in_node = 8;

/// Words become coordinates by their hash. A collision costs only time, since each match is
/// checked.
std::int64_t coordinate_of(std::string_view word) {
  return static_cast<std::int64_t>(std::hash<std::string_view>{}(word));
}

bool intersect(std::span<const Interval> a, std::span<const Interval> b) {
  return std::ranges::equal(a, b, [](Interval one, Interval other) {
    return one.min <= other.max && other.min <= one.max;
  });
}

/// A cut across one dimension. The intervals that begin at or below `last_left` go to the left.
struct Cut {
  std::int64_t last_left = 0;
  /// How many intervals a search on the larger side may still meet.
  std::size_t cost = 0;
};

/// Returns the better of the cuts just below and just above the median.
Cut cut_near_median(std::span<Interval> intervals) {
  const auto median = intervals.begin() + std::ssize(intervals) / 2;
  std::ranges::nth_element(intervals, median, {}, &Interval::min);
  const auto cut_at = [&](std::int64_t last_left) {
    const auto left =
        std::ranges::count_if(intervals, [&](Interval one) { return one.min <= last_left; });
    const auto across = std::ranges::count_if(
        intervals, [&](Interval one) { return one.min <= last_left && one.max > last_left; });
    const auto size = std::ssize(intervals);
    // Intervals that reach across are met from both sides. A cut that divides nothing is the worst.
    const bool divides = left > 0 && left < size;
    return Cut{last_left,
               static_cast<std::size_t>(divides ? std::max(left, size - left) + across : 2 * size)};
  };
  const Cut above = cut_at(median->min);
  const Cut below = median->min == Interval{}.min ? above : cut_at(median->min - 1);
  return below.cost < above.cost ? below : above;
}

}  // namespace

TableIndex::TableIndex(std::vector<Item> items) : items_{std::move(items)} {
  leaves_.reserve(items_.size());
  for (const Item& item : items_) {
    const Entry& entry = *item.entry;
    leaves_.push_back(
        {box_of(entry.intervals(), entry.standard, entry.symbol, entry.fit), leaves_.size()});
    Contents& contents = contents_[entry.standard];
    contents.symbols.insert(entry.symbol);
    const auto grades = entry.grades();
    contents.grades.insert(grades.begin(), grades.end());
  }
  if (!leaves_.empty()) {
    build(0, leaves_.size());
  }
}

TableIndex::Box TableIndex::box_of(const ToleranceTable::Intervals& intervals,
                                   std::string_view standard, std::string_view symbol,
                                   std::string_view fit) {
  const std::int64_t subject = coordinate_of(standard) ^ coordinate_of(symbol);
  Box box{Interval{subject, subject},
          fit.empty() ? Interval{} : Interval{coordinate_of(fit), coordinate_of(fit)}};
  std::ranges::copy(intervals, box.begin() + 2);
  return box;
}

void TableIndex::build(std::size_t begin, std::size_t end) {
  Node node{leaves_[begin].box, items_[leaves_[begin].item].rank, begin, end};
  const auto include = [&node](const Box& box, decltype(Item::rank) rank) {
    std::ranges::transform(node.bounds, box, node.bounds.begin(), [](Interval a, Interval b) {
      return Interval{std::min(a.min, b.min), std::max(a.max, b.max)};
    });
    node.min_rank = std::min(node.min_rank, rank);
  };
  const std::size_t place = nodes_.size();
  nodes_.emplace_back();
  const std::size_t middle = end - begin > max_leaves_in_node ? split(begin, end) : begin;
  if (middle == begin) {
    for (std::size_t i = begin; i < end; ++i) {
      include(leaves_[i].box, items_[leaves_[i].item].rank);
    }
  } else {
    build(begin, middle);
    node.right = nodes_.size();
    build(middle, end);
    for (const std::size_t child : {place + 1, node.right}) {
      include(nodes_[child].bounds, nodes_[child].min_rank);
    }
  }
  nodes_[place] = node;
}

std::size_t TableIndex::split(std::size_t begin, std::size_t end) {
  const auto leaves = std::span{leaves_}.subspan(begin, end - begin);
  std::vector<Interval> intervals(leaves.size());
  Cut best{.cost = 2 * leaves.size()};
  std::size_t best_dimension = dimensions;
  // The search for a cut ends at the first that is nearly even.
  for (std::size_t dimension = 0; dimension < dimensions && 3 * best.cost > 2 * leaves.size();
       ++dimension) {
    std::ranges::transform(leaves, intervals.begin(),
                           [&](const Leaf& leaf) { return leaf.box.at(dimension); });
    if (std::ranges::adjacent_find(intervals, std::not_equal_to{}, &Interval::min) ==
        intervals.end()) {
      continue;
    }
    if (const Cut cut = cut_near_median(intervals); cut.cost < best.cost) {
      best = cut;
      best_dimension = dimension;
    }
  }
  if (best_dimension == dimensions) {
    return begin;
  }
  const auto right = std::ranges::partition(
      leaves, [&](const Leaf& leaf) { return leaf.box.at(best_dimension).min <= best.last_left; });
  return end - right.size();
}

template <class Matches>
const TableIndex::Item* TableIndex::search(std::size_t node, const Box& box, const Matches& matches,
                                           const Item* best) const {
  if (nodes_.empty()) {
    return best;
  }
  const Node& here = nodes_[node];
  if ((best && here.min_rank >= best->rank) || !intersect(here.bounds, box)) {
    return best;
  }
  if (here.right != 0) {
    return search(here.right, box, matches, search(node + 1, box, matches, best));
  }
  for (std::size_t i = here.begin; i < here.end; ++i) {
    const Item& item = items_[leaves_[i].item];
    if (intersect(leaves_[i].box, box) && (!best || item.rank < best->rank) &&
        matches(*item.entry)) {
      best = &item;
    }
  }
  return best;
}

const TableIndex::Item* TableIndex::find(std::string_view standard, std::string_view symbol,
                                         const TableKey& key, const Item* best) const {
  const auto matches = [&](const Entry& entry) {
    return entry.standard == standard && entry.symbol == symbol && entry.holds_for(key);
  };
  return search(0, box_of(intervals_of(key), standard, symbol, key.fit), matches, best);
}

const TableIndex::Item* TableIndex::find_overlap(const Entry& entry, const Item* best) const {
  return search(
      0, box_of(entry.intervals(), entry.standard, entry.symbol, entry.fit),
      [&](const Entry& other) { return entry.overlaps(other); }, best);
}

const TableIndex::Contents* TableIndex::contents_of(std::string_view standard) const {
  const auto found = contents_.find(standard);
  return found == contents_.end() ? nullptr : &found->second;
}

}  // namespace gearqc
