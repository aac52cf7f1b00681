#include "io/connector.hpp"

#include <chrono>
#include <utility>

#include <netinet/tcp.h>
#include <sys/socket.h>

#include <boost/asio/connect.hpp>
#include <boost/asio/ip/tcp.hpp>

namespace gearqc {
namespace {

using boost::asio::ip::tcp;

/// A gauge can be silent for hours, so only the kernel's probes find a server that lost its power.
void keep_alive(int socket) {
  const auto set = [socket](int level, int option, int value) {
    ::setsockopt(socket, level, option, &value, sizeof value);
  };
  set(SOL_SOCKET, SO_KEEPALIVE, 1);
  set(IPPROTO_TCP, TCP_KEEPIDLE, 1);
  set(IPPROTO_TCP, TCP_KEEPINTVL, 1);
  set(IPPROTO_TCP, TCP_USER_TIMEOUT, 8000);
  set(IPPROTO_TCP, TCP_NODELAY, 1);
}

}  // namespace

struct Connector::State {
  State(EventLoop& loop, Handlers given)
      : resolver{loop.context()},
        socket{loop.context()},
        timeout{loop},
        handlers{std::move(given)} {}

  tcp::resolver resolver;
  tcp::socket socket;
  Timer timeout;
  Handlers handlers;
  bool is_over = false;

  void finish(boost::system::error_code error) {
    if (std::exchange(is_over, true)) {
      return;
    }
    timeout.cancel();
    if (error) {
      handlers.on_failed(error.message());
      return;
    }
    keep_alive(socket.native_handle());
    handlers.on_connected(FileDescriptor{socket.release()});
  }
};

Connector::Connector(EventLoop& loop, const std::string& host, int port, Handlers handlers)
    : state_{std::make_shared<State>(loop, std::move(handlers))} {
  state_->resolver.async_resolve(
      host, std::to_string(port), tcp::resolver::numeric_service,
      [state = state_](boost::system::error_code error, const tcp::resolver::results_type& found) {
        if (error || state->is_over) {
          state->finish(error);
          return;
        }
        state->timeout.start(std::chrono::milliseconds{1400},
                             [raw = state.get()] { raw->finish(boost::asio::error::timed_out); });
        boost::asio::async_connect(
            state->socket, found,
            [state](boost::system::error_code outcome, const tcp::endpoint& /*peer*/) {
              state->finish(outcome);
            });
      });
}

Connector::~Connector() {
  state_->is_over = true;
  boost::system::error_code ignored;
  state_->socket.close(ignored);  // NOLINT(bugprone-unused-return-value): it gives `ignored` again
}

}  // namespace gearqc
