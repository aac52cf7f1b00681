#include "service/supervisor.hpp"

#include <cstdint>

#include <systemd/sd-daemon.h>

namespace gearqc {

Supervisor::Supervisor(EventLoop& loop) : timer_{loop} {
  if (std::uint64_t timeout = 0; ::sd_watchdog_enabled(0, &timeout) > 0) {
    feed_watchdog(std::chrono::microseconds{timeout / 3});
  }
}

void Supervisor::say_still_starting(const std::string& what) {
  ::sd_notify(0, ("EXTEND_TIMEOUT_USEC=300000000\nSTATUS=" + what).c_str());
}

void Supervisor::say_ready() {
  ::sd_notify(0, "READY=1");
}

void Supervisor::say_reloading() {
  ::sd_notify(0, "RELOADING=1");
}

void Supervisor::say_stopping() {
  ::sd_notify(0, "STOPPING=1");
}

void Supervisor::feed_watchdog(std::chrono::microseconds interval) {
  ::sd_notify(0, "WATCHDOG=1");
  timer_.start(interval, [this, interval] { feed_watchdog(interval); });
}

}  // namespace gearqc
