#include "common/time.hpp"

#include <fmt/core.h>

namespace gearqc {

using namespace std::chrono;

Moment Moment::now() {
  return {SteadyClock::now(), floor<Duration>(system_clock::now())};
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
