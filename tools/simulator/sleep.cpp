#include "simulator/sleep.hpp"

#include <chrono>
#include <csignal>
#include <ctime>

namespace gearqc::simulator {
namespace {

sigset_t stop_signals() {
  sigset_t signals{};
  ::sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    ::sigaddset(&signals, signal);
  }
  return signals;
}

}  // namespace

void block_stop_signals() {
  const sigset_t signals = stop_signals();
  ::sigprocmask(SIG_BLOCK, &signals, nullptr);
}

void sleep_for(std::chrono::microseconds time) {
  using namespace std::chrono_literals;
  const sigset_t signals = stop_signals();
  const timespec span{time / 1s, (time % 1s) / 1ns};
  if (::sigtimedwait(&signals, nullptr, &span) > 0) {
    throw Interrupted{};
  }
}

}  // namespace gearqc::simulator
