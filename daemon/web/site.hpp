#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "common/worker.hpp"
#include "config/config.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "ports/address.hpp"
#include "record/tally.hpp"
#include "station/bench.hpp"
#include "station/status.hpp"
#include "web/guard.hpp"
#include "web/http.hpp"
#include "web/server.hpp"

namespace gearqc::web {

/// The station page, and the routes behind it.
class Site : Pinned {
 public:
  struct Backend {
    std::function<const Bench&()> bench;
    std::function<Status()> status;
    std::function<const Tally&()> tally;
    /// Takes a command as JSON, and replies in JSON.
    std::function<void(std::string_view line, std::function<void(const std::string&)> reply)>
        on_command;
  };

  Site(EventLoop& loop, Backend backend) : loop_{&loop}, backend_{std::move(backend)} {}

  /// Reads the token and takes hold of the address, while the old settings stay in force. Throws
  /// InputError, and has then changed nothing.
  void prepare_change(const std::optional<config::Web>& settings);
  /// Puts the prepared settings in force, or discards them.
  void finish_change(bool is_adopted);

 private:
  struct Setup {
    std::optional<drivers::HostPort> address;
    std::optional<Guard> guard;
    std::unique_ptr<Server> server;
  };

  std::unique_ptr<Server> listen_on(const drivers::HostPort& address);
  void restore_server();
  void route(const Request& request, const Respond& respond);
  std::optional<Response> from_memory(const Request& request) const;
  /// Runs `make` on a thread of its own, so that no view delays a reading or a commit.
  void off_the_loop(std::function<Response()> make, const Respond& respond);

  EventLoop* loop_;
  Backend backend_;
  Setup current_;
  Setup prepared_;
  std::size_t views_waiting_ = 0;
  Worker viewer_;
};

}  // namespace gearqc::web
