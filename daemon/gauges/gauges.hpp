#pragma once

#include <functional>
#include <list>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/time.hpp"
#include "config/instrument.hpp"
#include "gauges/gauge_line.hpp"
#include "gauges/sampler.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "protocols/decoded.hpp"
#include "station/command.hpp"
#include "station/effects.hpp"
#include "station/inputs.hpp"
#include "station/status.hpp"

namespace gearqc {

/// All of the station's instruments. It turns what they send into inputs, and carries out the
/// station's effects on them. It knows nothing of the gear in hand.
class Gauges : Pinned {
 public:
  struct Handlers {
    std::function<void(StationInput)> on_input;
    std::function<void(const std::string& instrument, const InstrumentStatus&)> on_status;
    /// Sees every value, whether it is taken or not.
    std::function<void(const Reading&)> on_live;
  };

  Gauges(EventLoop& loop, Clock clock, Handlers handlers)
      : loop_{&loop},
        clock_{std::move(clock)},
        handlers_{std::move(handlers)},
        trace_timer_{loop} {}

  /// A port whose instruments are unchanged stays open.
  void configure(const std::vector<std::vector<config::Instrument>>& by_port);

  void carry_out(const GaugeEffect& effect);

  const LatestValues& latest_values() const { return sampler_.latest(); }

 private:
  void on_value(const config::Instrument& gauge, Reading reading);
  void on_signal(const config::Instrument& device, const drivers::Decoded& item);
  void on_key(const config::Instrument& pedal, bool is_a_press);
  void on_status(const std::string& id, const InstrumentStatus& status);
  void send_command(const config::Instrument& device, Command command);
  void pass_on(std::optional<StationInput> input);

  /// Sends the gauge its zero command, or else asks it for a value. Without `asked` it is the zero.
  void send_request(Ticket ticket, const std::string& instrument, std::optional<SteadyTime> asked);
  void begin_trace(const RecordTrace& order);
  void watch_trace();
  bool is_too_late(SteadyTime asked, Duration timeout) const;

  EventLoop* loop_;
  Clock clock_;
  Handlers handlers_;
  std::list<GaugeLine> lines_;
  Sampler sampler_;
  /// When each foot switch last sent anything.
  std::map<std::string, SteadyTime> last_keys_;
  Timer trace_timer_;
};

}  // namespace gearqc
