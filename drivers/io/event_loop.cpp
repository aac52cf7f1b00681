#include "io/event_loop.hpp"

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <utility>

#include <sys/socket.h>

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>

namespace gearqc {

namespace asio = boost::asio;
using boost::system::error_code;

struct EventLoop::State {
  asio::io_context context{1};
  asio::signal_set signals{context};
  std::function<void(int)> on_signal;

  void await_signal() {
    signals.async_wait([this](error_code error, int signal) {
      if (!error) {
        await_signal();
        on_signal(signal);
      }
    });
  }
};

EventLoop::EventLoop() : state_{std::make_unique<State>()} {}

EventLoop::~EventLoop() = default;

void EventLoop::run() {
  const auto keep_running = asio::make_work_guard(state_->context);
  state_->context.restart();
  state_->context.run();
}

void EventLoop::stop() {
  state_->context.stop();
}

void EventLoop::post(std::function<void()> task) {
  asio::post(state_->context, std::move(task));
}

void EventLoop::on_signals(std::initializer_list<int> signals, std::function<void(int)> handler) {
  for (const int signal : signals) {
    state_->signals.add(signal);
  }
  state_->on_signal = std::move(handler);
  state_->await_signal();
}

asio::io_context& EventLoop::context() {
  return state_->context;
}

struct Timer::State {
  explicit State(asio::io_context& context) : timer{context} {}

  asio::steady_timer timer;
  std::function<void()> handler;
  /// Cancelling does not recall a wait that has already expired, so each wait has a number.
  std::uint64_t round = 0;
};

Timer::Timer(EventLoop& loop) : state_{std::make_shared<State>(loop.context())} {}

Timer::~Timer() = default;

void Timer::start(SteadyClock::duration delay, std::function<void()> handler) {
  state_->handler = std::move(handler);
  state_->timer.expires_after(delay);
  state_->timer.async_wait([weak = std::weak_ptr{state_}, round = ++state_->round](error_code) {
    if (const auto state = weak.lock(); state && state->round == round) {
      std::exchange(state->handler, nullptr)();
    }
  });
}

void Timer::cancel() {
  ++state_->round;
  state_->handler = nullptr;
  state_->timer.cancel();
}

bool Timer::is_running() const {
  return state_->handler != nullptr;
}

struct Stream::State : std::enable_shared_from_this<State> {
  State(asio::io_context& context, int fd, Handlers given)
      : descriptor{context, fd}, handlers{std::move(given)} {}

  static constexpr std::size_t max_unwritten = 1 << 20;

  asio::posix::stream_descriptor descriptor;
  Handlers handlers;
  std::array<char, 4096> buffer{};
  std::string being_written;
  std::string waiting;
  bool ends_after_writing = false;

  void close() {
    if (descriptor.is_open()) {
      const FileDescriptor closing{descriptor.release()};  // which also cancels what is under way
    }
  }

  void end(const std::string& why) {
    if (descriptor.is_open()) {
      close();
      handlers.on_end(why);
    }
  }

  void read() {
    descriptor.async_read_some(asio::buffer(buffer),
                               [self = shared_from_this()](error_code error, std::size_t size) {
                                 self->on_read(error, size);
                               });
  }

  void on_read(error_code error, std::size_t size) {
    if (!descriptor.is_open()) {
      return;
    }
    if (error == asio::error::eof && handlers.on_half_close) {
      handlers.on_half_close();
    } else if (error) {
      end(error == asio::error::eof ? "it hung up" : error.message());
    } else {
      pass_on({buffer.data(), size});
    }
  }

  /// No input may end the loop, which serves all other ports too.
  void pass_on(std::string_view bytes) {
    try {
      handlers.on_bytes(bytes);
      read();
    } catch (const std::exception& error) {
      end(std::string{"its input could not be handled: "} + error.what());
    }
  }

  void write() {
    being_written += std::exchange(waiting, {});
    if (being_written.empty()) {
      if (ends_after_writing) {
        end("it is finished");
      }
      return;
    }
    descriptor.async_write_some(asio::buffer(being_written),
                                [self = shared_from_this()](error_code error, std::size_t size) {
                                  self->being_written.erase(0, size);
                                  error ? self->end(error.message()) : self->write();
                                });
  }
};

Stream::Stream(EventLoop& loop, FileDescriptor descriptor, Handlers handlers)
    : state_{std::make_shared<State>(loop.context(), descriptor.release(), std::move(handlers))} {
  state_->read();
}

Stream::~Stream() {
  state_->close();
}

void Stream::write(std::string_view bytes) {
  if (state_->waiting.size() + state_->being_written.size() > State::max_unwritten) {
    asio::post(state_->descriptor.get_executor(),
               [state = state_] { state->end("it does not read what is sent to it"); });
    return;
  }
  state_->waiting += bytes;
  if (state_->being_written.empty()) {
    state_->write();
  }
}

void Stream::end_after_writing() {
  state_->ends_after_writing = true;
  if (state_->being_written.empty()) {
    asio::post(state_->descriptor.get_executor(),
               [state = state_] { state->end("it is finished"); });
  }
}

struct Listener::State : std::enable_shared_from_this<State> {
  State(EventLoop& loop, int fd, std::function<void(FileDescriptor)> handler)
      : socket{loop.context(), fd}, pause{loop}, on_accept{std::move(handler)} {}

  asio::posix::stream_descriptor socket;
  Timer pause;
  std::function<void(FileDescriptor)> on_accept;

  void accept() {
    while (FileDescriptor peer{
        ::accept4(socket.native_handle(), nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK)}) {
      on_accept(std::move(peer));
    }
    if (errno != EAGAIN) {
      // Out of descriptors, say: the socket stays readable, and waiting on it would spin.
      pause.start(std::chrono::milliseconds{200}, [this] { accept(); });
      return;
    }
    socket.async_wait(asio::posix::descriptor::wait_read, [weak = weak_from_this()](error_code) {
      if (const auto self = weak.lock()) {
        self->accept();
      }
    });
  }
};

Listener::Listener(EventLoop& loop, FileDescriptor socket,
                   std::function<void(FileDescriptor)> on_accept)
    : state_{std::make_shared<State>(loop, socket.release(), std::move(on_accept))} {
  state_->socket.non_blocking(true);
  state_->pause.start({}, [state = state_.get()] { state->accept(); });
}

Listener::~Listener() = default;

}  // namespace gearqc
