#include "gauges/gauges.hpp"

#include <algorithm>
#include <chrono>
#include <variant>

#include <gearqc/metrology/phrase.hpp>

#include "common/overloaded.hpp"
#include "gauges/barcode.hpp"
#include "gauges/poller.hpp"
#include "phrases/say.hpp"

namespace gearqc {
namespace {

/// A trigger that has waited longer for the disk is refused, because the probe may have moved.
constexpr Duration max_trigger_delay{1000};

Reply failure_of(const std::string& instrument, const Phrase& reason) {
  return {false, say("from-source", {{"source", instrument}, {"text", reason}})};
}

}  // namespace

void Gauges::configure(const std::vector<std::vector<config::Instrument>>& by_port) {
  std::erase_if(lines_, [&](GaugeLine& line) {
    if (std::ranges::count(by_port, line.instruments()) > 0) {
      return false;
    }
    line.fail_requests(say("port-closed"));
    for (const auto& instrument : line.instruments()) {
      on_status(instrument.id, {InstrumentStatus::State::offline, say("port-closed")});
    }
    return true;
  });
  for (const auto& sharing : by_port) {
    if (std::ranges::count(lines_, sharing, &GaugeLine::instruments) == 0) {
      lines_.emplace_back(
          *loop_, clock_, sharing,
          GaugeLine::Handlers{std::bind_front(&Gauges::on_value, this),
                              std::bind_front(&Gauges::on_signal, this), handlers_.on_input,
                              std::bind_front(&Gauges::on_status, this)});
    }
  }
}

void Gauges::carry_out(const GaugeEffect& effect) {
  std::visit(Overloaded{[this](const AskGauge& ask) {
                          send_request(ask.ticket, ask.instrument, ask.asked);
                        },
                        [this](const ZeroGauge& zero) {
                          send_request(zero.ticket, zero.instrument, std::nullopt);
                        },
                        [this](const RecordTrace& order) { begin_trace(order); },
                        [this](StopTrace /*stop*/) { sampler_.stop_trace(); },
                        [this](const ResetCapture& reset) { sampler_.reset_capture(reset); }},
             effect);
}

void Gauges::on_value(const config::Instrument& gauge, Reading reading) {
  handlers_.on_live(reading);
  if (gauge.trigger == config::Trigger::stream) {
    pass_on(sampler_.on_value(gauge, reading, clock_().steady));
  } else {
    handlers_.on_input(GaugeValue{
        std::move(reading), gauge.every ? GaugeValue::Cause::timer : GaugeValue::Cause::press});
  }
}

void Gauges::on_signal(const config::Instrument& device, const drivers::Decoded& item) {
  using Kind = drivers::Decoded::Kind;
  if (item.kind == Kind::text) {
    send_command(device, parse_barcode(device.barcode_pattern, item.detail));
  } else if (item.kind == Kind::cancel) {
    send_command(device, command::Cancel{device.id});
  } else {
    on_key(device, item.kind == Kind::key_down);
  }
}

/// Repeats and releases renew the wait, so a pedal counts once whatever it types while it is held.
void Gauges::on_key(const config::Instrument& pedal, bool is_a_press) {
  const SteadyTime now = clock_().steady;
  if (now - std::exchange(last_keys_[pedal.id], now) < pedal.debounce || !is_a_press) {
    return;
  }
  if (pedal.action == config::SwitchAction::undo) {
    send_command(pedal, command::Undo{});
  } else {
    send_command(
        pedal, command::Trigger{pedal.target.empty() ? std::nullopt : std::optional{pedal.target}});
  }
}

void Gauges::on_status(const std::string& id, const InstrumentStatus& status) {
  if (status.state != InstrumentStatus::State::online) {
    pass_on(sampler_.on_interruption(id, status.detail));
  }
  if (status.state == InstrumentStatus::State::offline) {
    sampler_.forget_movement(id);
  }
  handlers_.on_status(id, status);
}

void Gauges::send_command(const config::Instrument& device, Command command) {
  handlers_.on_input(
      Request{.command = std::move(command), .device = device.id, .streams = sampler_.latest()});
}

void Gauges::pass_on(std::optional<StationInput> input) {
  if (input) {
    handlers_.on_input(std::move(*input));
  }
}

void Gauges::send_request(Ticket ticket, const std::string& instrument,
                          std::optional<SteadyTime> asked) {
  const auto done = [this, ticket, instrument, asked](const PollResult& result) {
    if (const auto* const reason = std::get_if<Phrase>(&result)) {
      handlers_.on_input(Answer{ticket, failure_of(instrument, *reason)});
    } else if (asked) {
      handlers_.on_live(std::get<Reading>(result));
      handlers_.on_input(Answer{ticket, std::get<Reading>(result)});
    } else {
      handlers_.on_input(Answer{ticket, Answer::GaugeZeroed{instrument}});
    }
  };
  const auto line = std::ranges::find_if(
      lines_, [&](const GaugeLine& one) { return one.find(instrument) != nullptr; });
  const config::Instrument* const gauge = line == lines_.end() ? nullptr : line->find(instrument);
  if (!gauge) {
    done(say("port-closed"));
  } else if (asked && is_too_late(*asked, gauge->timeout)) {
    done(say("trigger-delayed"));
  } else {
    line->add({gauge, asked ? "" : gauge->zero_command(), done});
  }
}

void Gauges::begin_trace(const RecordTrace& order) {
  if (is_too_late(order.asked, {})) {
    handlers_.on_input(TraceFailed{order.token, say("trigger-delayed")});
    return;
  }
  sampler_.begin_trace(order, clock_().steady);
  watch_trace();
}

void Gauges::watch_trace() {
  pass_on(sampler_.on_time(clock_().steady));
  if (sampler_.is_recording()) {
    trace_timer_.start(std::chrono::seconds{1}, [this] { watch_trace(); });
  }
}

bool Gauges::is_too_late(SteadyTime asked, Duration timeout) const {
  return clock_().steady - asked > std::max(timeout, max_trigger_delay);
}

}  // namespace gearqc
