#pragma once

#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include <gearqc/metrology/phrase.hpp>

#include "config/instrument.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "ports/port.hpp"
#include "station/inputs.hpp"

namespace gearqc {

/// The value that a gauge was asked for, or the reason why none came.
using PollResult = std::variant<Reading, Phrase>;

/// The requests to one port, one at a time.
class Poller : Pinned {
 public:
  struct Request {
    const config::Instrument* gauge = nullptr;
    /// An empty command asks for a value. Any other succeeds unless the gauge refuses it.
    std::string command;
    std::function<void(const PollResult&)> done;
  };

  struct Handlers {
    std::function<void(const config::Instrument&, std::string_view bytes)> before_sending;
    std::function<void(const config::Instrument&, const Phrase& why)> on_silence;
  };

  Poller(EventLoop& loop, drivers::Port& port, Handlers handlers)
      : port_{&port}, handlers_{std::move(handlers)}, timer_{loop}, pulse_{loop} {}

  void add(Request request);
  bool has_request_for(const config::Instrument& gauge) const;

  /// The gauge that has been sent something and has not answered.
  const config::Instrument* awaited() const { return is_sent_ ? queue_.front().gauge : nullptr; }
  bool awaits_a_value() const { return is_sent_ && queue_.front().command.empty(); }
  /// The gauge whose reply is overdue, for as long as that could still come.
  const config::Instrument* late() const { return late_; }

  void finish(const PollResult& result);
  void fail_all(const Phrase& why);

 private:
  void send_next();
  void on_timeout();
  Phrase why_silent(const config::Instrument& gauge) const;

  drivers::Port* port_;
  Handlers handlers_;
  std::deque<Request> queue_;
  bool is_sent_ = false;
  const config::Instrument* late_ = nullptr;
  Timer timer_;
  Timer pulse_;
};

}  // namespace gearqc
