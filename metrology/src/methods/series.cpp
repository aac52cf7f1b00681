#include "methods/series.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace gearqc {

Spread spread_of(std::span<const Quantity> values) {
  const auto [min, max] = std::ranges::minmax(values);
  long double sum_nm = 0;
  for (const Quantity value : values) {
    sum_nm += static_cast<long double>(value.length().nm());
  }
  constexpr std::int64_t step_nm = 100;
  const auto steps = std::llround(sum_nm / (static_cast<long double>(values.size()) * step_nm));
  return {min.length(), max.length(), Length::from_nm(steps * step_nm)};
}

Length worst_or(Length usual, const Spread& spread, const Limit& limit) {
  const Length below = limit.lower ? limit.lower->length() - spread.min : Length{};
  const Length above = limit.upper ? spread.max - limit.upper->length() : Length{};
  if (std::max(below, above) <= Length{}) {
    return usual;
  }
  return below > above ? spread.min : spread.max;
}

std::vector<Quantity> running_sum(std::span<const Quantity> values, Length nominal) {
  std::vector<Quantity> sums{Length{}};
  for (const Quantity value : values) {
    sums.push_back(sums.back() + value - nominal);
  }
  return sums;
}

std::vector<Quantity> differences_round(std::span<const Quantity> values, std::size_t steps) {
  std::vector<Quantity> differences(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    differences[i] = values[i] - values[(i + values.size() - steps) % values.size()];
  }
  return differences;
}

}  // namespace gearqc
