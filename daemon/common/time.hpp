#pragma once

#include <chrono>
#include <functional>
#include <string>

#include "io/event_loop.hpp"

namespace gearqc {

using Duration = std::chrono::milliseconds;
using WallTime = std::chrono::sys_time<Duration>;

/// One instant. Timeouts use the steady clock, and records carry the time of day.
struct Moment {
  SteadyTime steady;
  WallTime wall;
  /// How long the machine has been suspended since it booted. The steady clock stops meanwhile.
  Duration suspended{};

  static Moment now();
};

/// Passed to whatever reads the time, so that a test can set it.
using Clock = std::function<Moment()>;

/// `2026-12-19T08:15:02.113Z`
std::string rfc3339(WallTime time);

}  // namespace gearqc
