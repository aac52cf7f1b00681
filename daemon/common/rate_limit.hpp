#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "common/time.hpp"
#include "io/event_loop.hpp"

namespace gearqc {

/// Admits a burst, and then one item in each `interval`. It counts the items that it suppresses.
class RateLimit {
 public:
  RateLimit(int burst, Duration interval) : slack_{interval * (burst - 1)}, interval_{interval} {}

  bool admits(SteadyTime now) {
    if (paid_until_ - slack_ > now) {
      ++suppressed_;
      return false;
    }
    paid_until_ = std::max(paid_until_, now) + interval_;
    return true;
  }

  /// Returns the number of items suppressed since the last call.
  std::size_t take_suppressed() { return std::exchange(suppressed_, 0); }

 private:
  Duration slack_;
  Duration interval_;
  SteadyTime paid_until_;
  std::size_t suppressed_ = 0;
};

}  // namespace gearqc
