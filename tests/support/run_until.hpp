#pragma once

#include <chrono>
#include <functional>
#include <stdexcept>

#include "io/event_loop.hpp"

namespace gearqc::test {

/// Runs the loop until `is_true` holds. Throws if that takes so long that something must be stuck.
inline void run_until(EventLoop& loop, const std::function<bool()>& is_true) {
  const SteadyTime deadline = SteadyClock::now() + std::chrono::seconds{60};
  Timer timer{loop};
  while (!is_true()) {
    if (SteadyClock::now() > deadline) {
      throw std::runtime_error{"what the test waits for has not happened"};
    }
    timer.start(std::chrono::milliseconds{1}, [&loop] { loop.stop(); });
    loop.run();
  }
}

}  // namespace gearqc::test
