#pragma once

#include <map>
#include <optional>
#include <string>

#include <gearqc/metrology/phrase.hpp>

#include "config/instrument.hpp"
#include "gauges/capturer.hpp"
#include "gauges/trace_recorder.hpp"
#include "io/event_loop.hpp"
#include "station/effects.hpp"
#include "station/inputs.hpp"

namespace gearqc {

/// Buffers the samples of streaming gauges, so that only whole captures and traces reach the
/// station. Each carries the token that it was begun under. It does no I/O and reads no clock.
class Sampler {
 public:
  /// Each of these returns an input for the station, if one is due.
  std::optional<StationInput> on_value(const config::Instrument& gauge, const Reading& reading,
                                       SteadyTime now);
  /// The gauge has reported a fault, or its port has closed.
  std::optional<StationInput> on_interruption(const std::string& instrument, const Phrase& reason);
  std::optional<StationInput> on_time(SteadyTime now);

  void begin_trace(const RecordTrace& order, SteadyTime now);
  void stop_trace() { recording_.reset(); }
  bool is_recording() const { return recording_.has_value(); }
  void reset_capture(const ResetCapture& order) { captures_[order.instrument] = {order.token}; }
  /// Forgets a half-captured movement, and keeps the token.
  void forget_movement(const std::string& instrument) { captures_[instrument].capturer = {}; }

  const LatestValues& latest() const { return latest_; }

 private:
  struct Capturing {
    Token token{};
    Capturer capturer;
  };

  struct Recording {
    RecordTrace order;
    TraceRecorder recorder;
    SteadyTime last_progress;

    bool uses(const std::string& instrument) const {
      return order.source().instrument == instrument || order.source().against == instrument;
    }
  };

  std::optional<StationInput> record(const Reading& reading, SteadyTime now);
  StationInput fail_trace(Phrase reason);

  LatestValues latest_;
  std::map<std::string, Capturing> captures_;
  std::optional<Recording> recording_;
};

}  // namespace gearqc
