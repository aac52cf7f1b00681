#pragma once

#include <functional>
#include <map>
#include <set>
#include <span>
#include <string>

#include "common/time.hpp"
#include "config/config.hpp"
#include "delivery/outbox.hpp"
#include "delivery/publisher.hpp"
#include "delivery/sink.hpp"
#include "io/event_loop.hpp"
#include "journal/async_journal.hpp"
#include "record/record.hpp"

namespace gearqc {

/// Publishes records and state as the JSON topics of docs/topics.md, and takes commands.
class MqttSink final : public Sink {
 public:
  /// The name of its cursor.
  static constexpr const char* name = "mqtt";

  using SendLine = std::function<void(const std::string& line)>;

  struct Setup {
    std::string station;
    Outbox::Position position;
    Clock clock;
    /// Called when its status may have changed.
    std::function<void()> on_change;
    std::function<void(const std::string& line, SendLine reply)> on_command;
  };

  MqttSink(EventLoop& loop, AsyncJournal& journal, Setup setup);

  void configure(const config::Config& config) override;
  void on_entries(std::span<const EntryPtr> entries) override;
  void on_state(const StateUpdate& update) override;
  void resend_from(Seq first) override;
  void close(Duration timeout, std::function<void()> done) override;
  SinkStatus status() const override;

 private:
  void retain_charts(const ChartsUpdate& update);

  std::string station_;
  Publisher publisher_;
  /// By part, so that the topic of a chart that is gone can be cleared.
  std::map<std::string, std::set<std::string>> chart_topics_;
};

}  // namespace gearqc
