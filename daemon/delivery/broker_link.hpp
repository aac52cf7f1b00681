#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "common/worker.hpp"
#include "config/config.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"

namespace gearqc {

/// One attempt after another at a connection to the broker. Paho's calls can block and its
/// callbacks come on threads of its own; both are kept from the loop here.
class BrokerLink : Pinned {
 public:
  using Ticket = std::uint64_t;

  struct Publication {
    std::string topic;
    std::string payload;
    bool retain = false;
  };

  /// Called on the loop, and only about the current attempt.
  struct Handlers {
    std::function<void()> on_connected;
    /// The attempt is over, and every publication in it is forgotten.
    std::function<void(const std::string& why)> on_lost;
    std::function<void(Ticket, const std::optional<std::string>& refusal)> on_answer;
    /// A message that is not retained, cut short after the longest command.
    std::function<void(const std::string& payload)> on_message;
  };

  BrokerLink(EventLoop& loop, Handlers handlers);
  ~BrokerLink();

  /// Subscribes to `topic`, unless it is empty.
  void connect(const config::Mqtt& settings, Publication will, std::string topic);
  /// Publishes at QoS 1. It may be called only from `on_connected` until the attempt ends.
  void publish(Ticket ticket, const Publication& publication);
  /// After a goodbye the broker does not send the will.
  void disconnect(bool say_goodbye);

 private:
  class Client;

  /// These three may be called from any thread.
  void on_loop(std::uint64_t attempt, std::function<void()> task);
  void lose(std::uint64_t attempt, std::string why);
  /// An exception from `call` ends the attempt.
  void on_worker(std::uint64_t attempt, std::function<void()> call);

  /// Runs on the worker, once the broker has accepted the connection.
  void begin_session(std::uint64_t attempt);
  void end_attempt();

  EventLoop* loop_;
  Handlers handlers_;
  std::uint64_t attempt_ = 0;
  /// Only the worker uses this member.
  std::unique_ptr<Client> client_;
  /// The loop's pointer to the same client. It is cleared before the worker is told to destroy it.
  Client* connected_ = nullptr;
  Worker worker_;
};

}  // namespace gearqc
