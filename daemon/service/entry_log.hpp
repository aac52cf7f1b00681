#pragma once

#include <chrono>

#include "common/rate_limit.hpp"
#include "io/event_loop.hpp"
#include "record/record.hpp"

namespace gearqc {

/// Writes a line to the log for each record that has been committed.
class EntryLog {
 public:
  void write(const Entry& entry, SteadyTime now);

 private:
  RateLimit event_lines_{50, std::chrono::seconds{1}};
};

}  // namespace gearqc
