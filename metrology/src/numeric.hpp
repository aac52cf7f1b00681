#pragma once

namespace gearqc {

/// Returns where `holds` turns from true (at `low`) to false (at `high`), to a double's precision.
template <class Predicate>
double bisect(double low, double high, Predicate holds) {
  for (int i = 0; i < 64; ++i) {
    const double middle = (low + high) / 2;
    (holds(middle) ? low : high) = middle;
  }
  return (low + high) / 2;
}

}  // namespace gearqc
