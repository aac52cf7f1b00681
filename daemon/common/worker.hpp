#pragma once

#include <functional>
#include <thread>
#include <utility>

#include "io/event_loop.hpp"
#include "io/pinned.hpp"

namespace gearqc {

/// A thread for calls that can block. It does its jobs in order, and all of them before it ends.
class Worker : Pinned {
 public:
  Worker() : thread_{[this] { loop_.run(); }} {}
  ~Worker() {
    loop_.post([this] { loop_.stop(); });
    thread_.join();
  }

  void post(std::function<void()> job) { loop_.post(std::move(job)); }

 private:
  EventLoop loop_;
  std::thread thread_;
};

}  // namespace gearqc
