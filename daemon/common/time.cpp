#include "common/time.hpp"

#include <ctime>

#include <fmt/core.h>

namespace gearqc {

using namespace std::chrono;

Moment Moment::now() {
  const SteadyTime steady = SteadyClock::now();
  timespec uptime{};
  ::clock_gettime(CLOCK_BOOTTIME, &uptime);
  return {steady, floor<Duration>(system_clock::now()),
          floor<Duration>(seconds{uptime.tv_sec} + nanoseconds{uptime.tv_nsec} -
                          steady.time_since_epoch())};
}

std::string rfc3339(WallTime time) {
  const auto midnight = floor<days>(time);
  const year_month_day date{midnight};
  const hh_mm_ss clock{time - midnight};
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}.{:03}Z", int{date.year()},
                     unsigned{date.month()}, unsigned{date.day()}, clock.hours().count(),
                     clock.minutes().count(), clock.seconds().count(), clock.subseconds().count());
}

}  // namespace gearqc
