#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/worker.hpp"
#include "delivery/sink.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "service/recorder.hpp"
#include "spc/history.hpp"
#include "station/bench.hpp"
#include "station/inputs.hpp"
#include "station/status.hpp"

namespace gearqc {

using Sinks = std::vector<std::unique_ptr<Sink>>;

/// Knows how things stand. It answers whoever asks, and passes each change on to the sinks.
class Board : Pinned {
 public:
  Board(EventLoop& loop, const Recorder& recorder, const Sinks& sinks)
      : loop_{&loop},
        recorder_{&recorder},
        sinks_{&sinks},
        charts_timer_{loop},
        health_timer_{loop} {}

  void set_instrument(const std::string& id, const InstrumentStatus& status);
  void set_live(const Reading& reading);
  void set_config_error(std::optional<std::string> error);

  void on_configured();
  void on_settled();
  void on_health_change();
  /// Calls `done` when the sinks have been given the final state.
  void go_offline(std::function<void()> done);

  Status status() const;

 private:
  const Bench& bench() const { return recorder_->station().bench(); }
  Health health() const;
  void publish(const StateUpdate& update);
  void publish_health();
  void schedule_charts();
  void publish_charts(std::function<void()> done);

  EventLoop* loop_;
  const Recorder* recorder_;
  const Sinks* sinks_;
  bool is_online_ = true;
  std::map<std::string, InstrumentStatus> instruments_;
  LiveValues live_;
  std::optional<std::string> config_error_;
  Health published_health_;
  std::optional<InspectionStatus> published_inspection_;
  spc::History published_charts_;
  bool is_summarising_ = false;
  Timer charts_timer_;
  Timer health_timer_;
  /// Computes control limits and capability, which takes too long for the loop.
  Worker summariser_;
};

}  // namespace gearqc
