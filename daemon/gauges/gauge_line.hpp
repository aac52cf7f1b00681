#pragma once

#include <chrono>
#include <functional>
#include <list>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/phrase.hpp>

#include "common/rate_limit.hpp"
#include "common/time.hpp"
#include "config/instrument.hpp"
#include "gauges/poller.hpp"
#include "gauges/scaler.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "ports/port.hpp"
#include "protocols/decoded.hpp"
#include "protocols/protocol.hpp"
#include "station/gauge_memory.hpp"
#include "station/inputs.hpp"
#include "station/status.hpp"

namespace gearqc {

/// One port, its decoder, and the instruments that share them: the read loop of every driver.
class GaugeLine : Pinned {
 public:
  struct Handlers {
    /// A value that nobody asked for, or that `every` did.
    std::function<void(const config::Instrument&, Reading)> on_value;
    /// A cancel, a barcode or a key.
    std::function<void(const config::Instrument&, const drivers::Decoded&)> on_signal;
    /// It gets a GaugeFault or a GaugeLoss.
    std::function<void(StationInput)> on_fault;
    std::function<void(const std::string& instrument, const InstrumentStatus&)> on_status;
  };

  GaugeLine(EventLoop& loop, Clock clock, const std::vector<config::Instrument>& instruments,
            Handlers handlers);

  std::vector<config::Instrument> instruments() const;
  /// Returns null if the instrument is not on this line.
  const config::Instrument* find(std::string_view id) const;
  void add(Poller::Request request) { poller_.add(std::move(request)); }
  void fail_requests(const Phrase& why) { poller_.fail_all(why); }

 private:
  struct Gauge {
    Gauge(EventLoop& loop, config::Instrument given) : settings{std::move(given)}, timer{loop} {}

    config::Instrument settings;
    std::shared_ptr<const GaugeSetup> setup =
        std::make_shared<GaugeSetup>(GaugeSetup::of(settings));
    InstrumentStatus status;
    Scaler scaler;
    Timer timer;
  };

  void on_open();
  void on_closed(const std::string& why);
  void on_bytes(std::string_view bytes);
  void before_sending(const config::Instrument& gauge, std::string_view bytes);
  void poll(Gauge& gauge, SteadyTime due);
  void route(const drivers::DecodedItems& items);
  Gauge* speaker_of(const drivers::Decoded& item);
  void take(Gauge& gauge, const drivers::Decoded& item);
  void on_value(Gauge& gauge, const drivers::Decoded& item);
  void on_fault(const config::Instrument& gauge, const Phrase& what);
  /// `kind` is that of the item, if there is one.
  void complain(const config::Instrument* gauge, const Phrase& what,
                drivers::Decoded::Kind kind = drivers::Decoded::Kind::fault);
  void set_status(Gauge& gauge, InstrumentStatus status);

  const config::Instrument& shared_settings() const { return gauges_.front().settings; }

  std::list<Gauge> gauges_;
  Clock clock_;
  Handlers handlers_;
  std::unique_ptr<drivers::Decoder> decoder_;
  RateLimit complaints_{20, std::chrono::seconds{10}};
  RateLimit silent_complaints_{20, std::chrono::milliseconds{100}};
  Timer half_frame_timer_;
  drivers::Port port_;
  Poller poller_;
};

}  // namespace gearqc
