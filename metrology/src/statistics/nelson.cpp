// L. S. Nelson, Journal of Quality Technology, October 1984. Every comparison is strict.

#include <cmath>
#include <cstddef>
#include <span>

#include <gearqc/metrology/statistics.hpp>

namespace gearqc {

NelsonRules rules_broken(std::span<const double> points) {
  const std::size_t size = points.size();
  // Counts how many of the last `window` points meet the condition. The count is 0 while there are
  // fewer points.
  const auto count = [&](std::size_t window, auto holds_at) {
    std::size_t found = 0;
    for (std::size_t i = size - window; size >= window && i < size; ++i) {
      found += holds_at(i) ? 1U : 0U;
    }
    return found;
  };
  const auto all = [&](std::size_t window, auto holds_at) {
    return count(window, holds_at) == window;
  };
  const auto step = [&](std::size_t i) { return i == 0 ? 0 : points[i] - points[i - 1]; };

  NelsonRules broken;
  for (const double side : {1.0, -1.0}) {
    const auto beyond = [&](double sigmas) {
      return [&, sigmas](std::size_t i) { return side * points[i] > sigmas; };
    };
    broken[1] = broken[1] || all(1, beyond(3));
    broken[2] = broken[2] || all(9, beyond(0));
    broken[3] = broken[3] || all(5, [&](std::size_t i) { return side * step(i) > 0; });
    broken[5] = broken[5] || (all(1, beyond(2)) && count(3, beyond(2)) >= 2);
    broken[6] = broken[6] || (all(1, beyond(1)) && count(5, beyond(1)) >= 4);
  }
  broken[4] = all(12, [&](std::size_t i) { return i > 0 && step(i) * step(i - 1) < 0; });
  broken[7] = all(15, [&](std::size_t i) { return std::abs(points[i]) < 1; });
  broken[8] = all(8, [&](std::size_t i) { return std::abs(points[i]) > 1; }) &&
              count(8, [&](std::size_t i) { return points[i] > 0; }) % 8 != 0;
  return broken;
}

}  // namespace gearqc
