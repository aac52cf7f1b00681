#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "ports/address.hpp"
#include "web/http.hpp"

namespace gearqc::web {

/// HTTP, and a WebSocket at /live. Requests, connections and what waits for each are bounded.
class Server : Pinned {
 public:
  struct Handlers {
    /// Sees every request first, a WebSocket's too.
    std::function<std::optional<Response>(const Request&)> stop;
    std::function<void(const Request&, Respond)> on_request;
    /// What /live carries. It is sent when it changes, and every second as a sign of life.
    std::function<std::string()> live;
  };

  /// Throws InputError if the address cannot be listened on.
  Server(EventLoop& loop, const drivers::HostPort& address, Handlers handlers);
  ~Server();

 private:
  struct State;
  class Connection;
  std::shared_ptr<State> state_;
};

}  // namespace gearqc::web
