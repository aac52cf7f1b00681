#include "terminal/progress.hpp"

#include <cstdint>
#include <iostream>

#include <unistd.h>

#include "common/time.hpp"

namespace gearqc::cli {

Progress::Progress(std::int64_t total, bool data_goes_to_a_file)
    : is_shown_{::isatty(STDERR_FILENO) != 0 &&
                (data_goes_to_a_file || ::isatty(STDOUT_FILENO) == 0)},
      total_{total} {}

Progress::~Progress() {
  if (is_shown_) {
    std::cerr << '\r' << done_ << " of " << total_ << " results\n";
  }
}

void Progress::advance() {
  ++done_;
  if (const SteadyTime now = SteadyClock::now(); is_shown_ && now - shown_at_ > Duration{200}) {
    std::cerr << '\r' << done_ << " of " << total_ << " results";
    shown_at_ = now;
  }
}

}  // namespace gearqc::cli
