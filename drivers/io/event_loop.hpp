#pragma once

#include <chrono>
#include <functional>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>

#include "io/file_descriptor.hpp"
#include "io/pinned.hpp"

namespace boost::asio {
class io_context;  // NOLINT(readability-identifier-naming)
}

// Asio behind four small classes. Each may be destroyed at any time, even by its own handler, and
// calls no handler afterwards; and Asio's headers are compiled once.
namespace gearqc {

using SteadyClock = std::chrono::steady_clock;
using SteadyTime = SteadyClock::time_point;

class EventLoop : Pinned {
 public:
  EventLoop();
  ~EventLoop();

  /// Runs until `stop` is called.
  void run();
  void stop();
  /// The one function here that any thread may call.
  void post(std::function<void()> task);
  void on_signals(std::initializer_list<int> signals, std::function<void(int)> handler);

  boost::asio::io_context& context();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Runs on the steady clock, so setting the time of day does not disturb it.
class Timer : Pinned {
 public:
  explicit Timer(EventLoop& loop);
  ~Timer();

  /// Replaces whatever was waiting.
  void start(SteadyClock::duration delay, std::function<void()> handler);
  void cancel();
  bool is_running() const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

/// An open port or socket, read until it ends.
class Stream : Pinned {
 public:
  struct Handlers {
    std::function<void(std::string_view bytes)> on_bytes;
    /// Called once, at a hang-up or an error. An exception from `on_bytes` is such an error.
    std::function<void(const std::string& why)> on_end;
    /// If it is set, it is called when the peer stops sending, and the stream stays open for
    /// writing.
    std::function<void()> on_half_close;
  };

  Stream(EventLoop& loop, FileDescriptor descriptor, Handlers handlers);
  ~Stream();

  /// Never blocks. A peer that leaves a megabyte unread is treated as gone.
  void write(std::string_view bytes);
  /// Ends the stream when all that was written has gone out.
  void end_after_writing();

 private:
  struct State;
  std::shared_ptr<State> state_;
};

/// Accepts the connections to a listening socket.
class Listener : Pinned {
 public:
  Listener(EventLoop& loop, FileDescriptor socket, std::function<void(FileDescriptor)> on_accept);
  ~Listener();

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace gearqc
