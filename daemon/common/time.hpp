#pragma once

#include <chrono>
#include <string>

#include "io/event_loop.hpp"
#include "support/wording.hpp"

namespace gearqc {

using Duration = std::chrono::milliseconds;
using WallTime = std::chrono::sys_time<Duration>;

/// An instant on both clocks: the steady one for every rule, the other only to be reported.
struct Moment {
  SteadyTime steady;
  WallTime wall;

  static Moment now();
};

/// `2026-12-19T08:15:02.113Z`
std::string rfc3339(WallTime time);

}  // namespace gearqc
