// The conditions of a table's values.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include <gearqc/metrology/units.hpp>

#include "standards/standard.hpp"
#include "standards/tolerance_table.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

struct Axis {
  std::string_view heading;
  Unit unit;
  /// It is null for the grade.
  std::optional<Length> TableKey::* size;
};

// A grade is held as that many millimetres, so that one kind of range serves every axis.
constexpr std::array<Axis, ToleranceTable::axis_count> axes{{
    {"grade", Unit::millimetre, nullptr},
    {"m", Unit::millimetre, &TableKey::module},
    {"d", Unit::millimetre, &TableKey::diameter},
    {"f_r", Unit::micrometre, &TableKey::runout},
    {"b", Unit::millimetre, &TableKey::face_width},
    {"a", Unit::millimetre, &TableKey::centre_distance},
    {"arc", Unit::millimetre, &TableKey::arc},
}};

constexpr Length no_end = 1'000'000_mm;

Length min_of(const ToleranceTable::Range& range) {
  return range.closed ? range.over : range.over + Length::from_nm(1);
}

std::optional<Length> value_on(const Axis& axis, const TableKey& key) {
  if (axis.size) {
    return key.*axis.size;
  }
  return key.grade ? std::optional{Length::from_mm(*key.grade)} : std::nullopt;
}

}  // namespace

void ToleranceTable::Entry::set_range(std::string_view heading, std::string_view written) {
  const auto* const axis = std::ranges::find(axes, heading, &Axis::heading);
  if (axis == axes.end()) {
    throw InputError{
        "unknown heading; the keys are standard, symbol, grade, fit, m, d, b, a, arc and F_r, and "
        "the values go under value, or lower and upper; remarks go under note"};
  }
  const auto end_at = [&](std::string_view end, Length open) {
    const Quantity value = text::trim(end).empty() ? open : Quantity::parse(end, axis->unit);
    return value.dimension() == Dimension::length
               ? value.length()
               : throw InputError{
                     text::concat(text::in_quotes(end), " is not a plain number or a length")};
  };
  const auto dots = written.find("..");
  const bool single = dots == std::string_view::npos;
  const Length over = end_at(written.substr(0, dots), {});
  const Length to = single ? over : end_at(written.substr(dots + 2), no_end);
  if (over > to) {
    throw InputError{text::concat(text::in_quotes(written), " is not a range such as 125..400")};
  }
  // Standards print their first module range as "from 1 to 3.5", and the others as "over".
  const bool is_first_module = axis->size == &TableKey::module && (over == 1_mm || over == 0.1_mm);
  ranges.at(static_cast<std::size_t>(axis - axes.begin())) =
      Range{over, to, single || axis->size == nullptr || is_first_module};
}

bool ToleranceTable::Entry::holds_for(const TableKey& key) const {
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const auto& range = ranges.at(i);
    const auto value = value_on(axes.at(i), key);
    if (range && (!value || *value < min_of(*range) || *value > range->to)) {
      return false;
    }
  }
  return fit.empty() || fit == key.fit;
}

bool ToleranceTable::Entry::overlaps(const Entry& other) const {
  if (symbol != other.symbol || standard != other.standard ||
      (!fit.empty() && !other.fit.empty() && fit != other.fit)) {
    return false;
  }
  return std::ranges::equal(ranges, other.ranges, [](const auto& a, const auto& b) {
    return !a || !b || std::max(min_of(*a), min_of(*b)) <= std::min(a->to, b->to);
  });
}

ToleranceTable::Intervals ToleranceTable::Entry::intervals() const {
  Intervals all;
  std::ranges::transform(ranges, all.begin(), [](const std::optional<Range>& range) {
    return range ? Interval{min_of(*range).nm(), range->to.nm()} : Interval{};
  });
  return all;
}

ToleranceTable::Intervals intervals_of(const TableKey& key) {
  ToleranceTable::Intervals all;
  std::ranges::transform(axes, all.begin(), [&](const Axis& axis) {
    const auto value = value_on(axis, key);
    const std::int64_t nm = value ? value->nm() : ToleranceTable::Interval{}.min;
    return ToleranceTable::Interval{nm, nm};
  });
  return all;
}

std::vector<int> ToleranceTable::Entry::grades() const {
  const auto& range = ranges.front();
  if (!range || range->to > 100_mm || range->over < Length{}) {
    return {};
  }
  return classes_from(static_cast<int>(range->over.mm()), static_cast<int>(range->to.mm()));
}

}  // namespace gearqc
