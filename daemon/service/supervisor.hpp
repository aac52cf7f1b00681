#pragma once

#include <chrono>
#include <string>

#include "io/event_loop.hpp"
#include "io/pinned.hpp"

namespace gearqc {

/// Keeps systemd informed, and does nothing without it. Its watchdog is fed from the loop, so a
/// daemon whose loop hangs is restarted.
class Supervisor : Pinned {
 public:
  explicit Supervisor(EventLoop& loop);

  /// Asks for more time to start, and says what is being done.
  static void say_still_starting(const std::string& what);
  static void say_ready();
  static void say_reloading();
  static void say_stopping();

 private:
  void feed_watchdog(std::chrono::microseconds interval);

  Timer timer_;
};

}  // namespace gearqc
