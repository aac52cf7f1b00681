#pragma once

#include <cstdint>

#include "io/event_loop.hpp"

namespace gearqc::cli {

/// Counts results on standard error, if that is a terminal and the data goes elsewhere.
class Progress {
 public:
  Progress(std::int64_t total, bool data_goes_to_a_file);
  ~Progress();

  void advance();

 private:
  bool is_shown_;
  std::int64_t total_;
  std::int64_t done_ = 0;
  SteadyTime shown_at_;
};

}  // namespace gearqc::cli
