#pragma once

#include <functional>
#include <memory>
#include <string>

#include "io/event_loop.hpp"
#include "io/file_descriptor.hpp"
#include "io/pinned.hpp"

namespace gearqc {

/// One attempt at a TCP connection, which notices within seconds if its peer vanishes.
class Connector : Pinned {
 public:
  /// One of them is called, unless the connector is destroyed first.
  struct Handlers {
    std::function<void(FileDescriptor socket)> on_connected;
    std::function<void(const std::string& why)> on_failed;
  };

  Connector(EventLoop& loop, const std::string& host, int port, Handlers handlers);
  ~Connector();

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace gearqc
