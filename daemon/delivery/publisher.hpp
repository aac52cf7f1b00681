#pragma once

#include <chrono>
#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>

#include <gearqc/metrology/phrase.hpp>

#include "common/rate_limit.hpp"
#include "common/time.hpp"
#include "config/config.hpp"
#include "delivery/broker_link.hpp"
#include "delivery/outbox.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "journal/async_journal.hpp"
#include "record/record.hpp"
#include "station/status.hpp"

namespace gearqc {

/// Keeps a connection to the broker, and sends it the journal's messages in order and the latest
/// of each retained one.
class Publisher : Pinned {
 public:
  struct Setup {
    std::string station;
    Outbox::Cursor cursor;
    /// The payload that the broker publishes as the status if the station vanishes.
    std::string will;
    Clock clock;
    /// Called when the connection, the backlog or the fault may have changed.
    std::function<void()> on_change;
    std::function<void(const std::string& payload)> on_command;
  };

  Publisher(EventLoop& loop, AsyncJournal& journal, Setup setup);

  /// Connects anew if the settings have changed. Without any, messages wait in the journal.
  void configure(const std::optional<config::Mqtt>& settings);

  void on_committed(std::span<const EntryPtr> entries);
  /// `topic` is below the station's. `encode` is called only when the message's turn has come, so
  /// a state that changes faster than it can be sent costs nothing.
  void retain(const std::string& topic, std::function<std::string()> encode);
  /// A reply to a command is sent at most once.
  void reply(const std::string& payload);
  void resend_from(Seq first);
  /// Sends what it can within `timeout`, disconnects, and calls `done`.
  void close(Duration timeout, std::function<void()> done);

  std::optional<BrokerStatus> broker_status() const;
  Seq backlog() const { return outbox_.backlog(); }
  std::optional<Phrase> fault() const;

 private:
  struct InFlight {
    std::string topic;
    /// Only a durable message has one.
    std::optional<Seq> seq;
  };

  struct Retained {
    std::function<std::string()> encode;
    /// The hash of the payload that was last sent on this connection.
    std::optional<std::size_t> sent;
  };

  void connect();
  void on_connected();
  void on_lost(const std::string& why);
  void on_answer(BrokerLink::Ticket ticket, const std::optional<std::string>& refusal);
  void on_refused(const InFlight& message, const std::string& refusal);
  void pump();
  void send(InFlight message, std::string payload, bool retain = false);
  void take_back_durable();
  void finish_closing();

  Setup setup_;
  std::optional<config::Mqtt> settings_;
  std::string topic_root_;
  std::deque<std::string> replies_;
  Outbox outbox_;
  std::map<std::string, Retained> retained_;
  std::set<std::string> unsent_retained_;
  std::map<BrokerLink::Ticket, InFlight> in_flight_;
  BrokerLink::Ticket last_ticket_ = 0;
  bool connected_ = false;
  SteadyTime connected_at_;
  std::string why_offline_ = "connecting";
  Duration back_off_;
  std::optional<Phrase> refusal_;
  RateLimit complaints_{10, std::chrono::minutes{1}};
  std::function<void()> on_closed_;
  Timer reconnect_timer_;
  Timer refusal_timer_;
  Timer close_timer_;
  BrokerLink link_;
};

}  // namespace gearqc
