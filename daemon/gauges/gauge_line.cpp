#include "gauges/gauge_line.hpp"

#include <algorithm>
#include <exception>
#include <iterator>
#include <optional>
#include <variant>

#include "common/log.hpp"
#include "phrases/say.hpp"
#include "ports/address.hpp"
#include "protocols/serial_settings.hpp"

namespace gearqc {
namespace {

using config::Trigger;
using drivers::Decoded;
using State = InstrumentStatus::State;

/// Far longer than any gauge pauses within a frame.
constexpr std::chrono::seconds half_frame_timeout{3};

drivers::Port::Settings port_settings(const config::Instrument& instrument) {
  return {instrument.port,
          instrument.driver->is_keyboard ? std::nullopt : std::optional{instrument.serial}};
}

Phrase not_taken(const Decoded& item, Phrase why) {
  return say("frame-not-taken", {{"frame", item.raw}, {"reason", std::move(why)}});
}

}  // namespace

GaugeLine::GaugeLine(EventLoop& loop, Clock clock,
                     const std::vector<config::Instrument>& instruments, Handlers handlers)
    : clock_{std::move(clock)},
      handlers_{std::move(handlers)},
      decoder_{instruments.front().driver->make_decoder(instruments.front().wiring)},
      half_frame_timer_{loop},
      port_{
          loop,
          port_settings(instruments.front()),
          {std::bind_front(&GaugeLine::on_open, this), std::bind_front(&GaugeLine::on_bytes, this),
           std::bind_front(&GaugeLine::on_closed, this)}},
      poller_{loop,
              port_,
              {std::bind_front(&GaugeLine::before_sending, this),
               std::bind_front(&GaugeLine::on_fault, this)}} {
  for (const auto& instrument : instruments) {
    gauges_.emplace_back(loop, instrument);
  }
}

std::vector<config::Instrument> GaugeLine::instruments() const {
  std::vector<config::Instrument> all;
  std::ranges::transform(gauges_, std::back_inserter(all), &Gauge::settings);
  return all;
}

const config::Instrument* GaugeLine::find(std::string_view id) const {
  const auto found =
      std::ranges::find_if(gauges_, [&](const Gauge& gauge) { return gauge.settings.id == id; });
  return found == gauges_.end() ? nullptr : &found->settings;
}

void GaugeLine::on_open() {
  const auto& shared = shared_settings();
  const std::string port = to_text(shared.port);
  const Phrase detail =
      port_.is_serial_line()
          ? say("port-open-at", {{"port", port}, {"settings", to_text(shared.serial)}})
          : say("port-open", {{"port", port}});
  for (auto& gauge : gauges_) {
    logging::info("{}: {}", gauge.settings.id, english(detail));
    set_status(gauge, {State::online, detail});
    if (gauge.settings.every) {
      poll(gauge, clock_().steady);
    } else if (gauge.settings.trigger == Trigger::stream) {
      port_.write(shared.driver->start_streaming);
    }
  }
}

void GaugeLine::on_closed(const std::string& why) {
  route(decoder_->abandon_frame());
  const Phrase detail =
      say("port-trouble", {{"port", to_text(shared_settings().port)}, {"detail", why}});
  for (auto& gauge : gauges_) {
    logging::warning("{}: waiting for {}", gauge.settings.id, english(detail));
    gauge.timer.cancel();
    set_status(gauge, {State::offline, detail});
  }
  poller_.fail_all(detail);
}

void GaugeLine::on_bytes(std::string_view bytes) {
  route(decoder_->feed(bytes));
  if (!decoder_->is_in_mid_frame()) {
    return;
  }
  half_frame_timer_.start(half_frame_timeout, [this] {
    if (decoder_->is_in_mid_frame()) {
      route(decoder_->abandon_frame());
    }
  });
}

void GaugeLine::before_sending(const config::Instrument& gauge, std::string_view bytes) {
  // Where frames name no channel, what has begun to arrive would pass for the reply.
  if (!gauge.wiring.channel) {
    route(decoder_->abandon_frame());
  }
  decoder_->expect(gauge.wiring, bytes);
}

void GaugeLine::poll(Gauge& gauge, SteadyTime due) {
  const SteadyTime now = clock_().steady;
  const SteadyTime next = std::max(due + *gauge.settings.every, now);
  gauge.timer.start(next - now, [this, &gauge, next] { poll(gauge, next); });
  if (poller_.has_request_for(gauge.settings)) {
    return;
  }
  poller_.add({.gauge = &gauge.settings, .done = [this, &gauge](const PollResult& result) {
                 if (const auto* const reading = std::get_if<Reading>(&result)) {
                   handlers_.on_value(gauge.settings, *reading);
                 }
               }});
}

void GaugeLine::route(const drivers::DecodedItems& items) {
  const config::Instrument* const asked = poller_.awaited() ? poller_.awaited() : poller_.late();
  for (const Decoded& item : items) {
    Gauge* const gauge = speaker_of(item);
    if (!gauge) {
      if (!item.is_from_multichannel_frame) {
        complain(nullptr,
                 not_taken(item, item.channel ? say("no-such-channel", {{"channel", *item.channel}})
                                              : item.reason),
                 item.channel ? Decoded::Kind::notice : item.kind);
      }
      continue;
    }
    // The reply to one request may hold every channel.
    const Trigger trigger = gauge->settings.trigger;
    const bool is_bystander =
        item.is_from_multichannel_frame && asked != &gauge->settings &&
        (trigger == Trigger::poll || (asked != nullptr && trigger == Trigger::button));
    if (!is_bystander) {
      take(*gauge, item);
    }
  }
}

GaugeLine::Gauge* GaugeLine::speaker_of(const Decoded& item) {
  const auto found = std::ranges::find_if(gauges_, [&](const Gauge& gauge) {
    if (item.channel) {
      return gauge.settings.any_channel || gauge.settings.wiring.channel == item.channel;
    }
    return gauges_.size() == 1 ||
           (item.kind != Decoded::Kind::noise && poller_.awaited() == &gauge.settings);
  });
  return found == gauges_.end() ? nullptr : &*found;
}

void GaugeLine::take(Gauge& gauge, const Decoded& item) {
  switch (item.kind) {
    case Decoded::Kind::value:
      on_value(gauge, item);
      break;
    case Decoded::Kind::fault:
      on_fault(gauge.settings, not_taken(item, item.reason));
      if (poller_.awaited() == &gauge.settings) {
        poller_.finish(not_taken(item, item.reason));
      }
      break;
    case Decoded::Kind::noise:
      complain(&gauge.settings, not_taken(item, item.reason));
      break;
    case Decoded::Kind::notice:
      complain(&gauge.settings, item.reason, item.kind);
      if (item.loss != Decoded::Loss::nothing) {
        handlers_.on_fault(GaugeLoss{gauge.settings.id, item.loss, item.reason});
      }
      break;
    default:
      handlers_.on_signal(gauge.settings, item);
  }
}

void GaugeLine::on_value(Gauge& gauge, const Decoded& item) {
  const config::Instrument& settings = gauge.settings;
  const bool was_asked = poller_.awaits_a_value() && poller_.awaited() == &settings;
  if (!was_asked && settings.trigger != Trigger::stream &&
      (settings.trigger == Trigger::poll || poller_.late() == &settings)) {
    complain(&settings, not_taken(item, poller_.late() == &settings ? say("answer-too-late")
                                                                    : say("value-not-asked-for")));
    return;
  }
  Reading reading;
  try {
    reading = gauge.scaler.reading_of(settings, item);
  } catch (const std::exception& error) {
    complain(&settings, not_taken(item, cause_of(error)));
    return;
  }
  reading.setup = gauge.setup;
  if (gauge.status.state == State::fault) {
    set_status(gauge, {State::online, say("gauge-measures-again")});
  }
  was_asked ? poller_.finish(reading) : handlers_.on_value(settings, std::move(reading));
}

void GaugeLine::on_fault(const config::Instrument& gauge, const Phrase& what) {
  complain(&gauge, what);
  set_status(
      *std::ranges::find_if(gauges_, [&](const Gauge& one) { return &one.settings == &gauge; }),
      {State::fault, what});
}

void GaugeLine::complain(const config::Instrument* gauge, const Phrase& what, Decoded::Kind kind) {
  const SteadyTime now = clock_().steady;
  const bool needs_an_event = complaints_.admits(now);
  // The station must hear of each lost press, but a flood of noise must not fill its queue.
  if (needs_an_event || silent_complaints_.admits(now)) {
    handlers_.on_fault(GaugeFault{.instrument = gauge ? std::optional{gauge->id} : std::nullopt,
                                  .port = to_text(shared_settings().port),
                                  .reason = what,
                                  .may_be_a_lost_press = kind != Decoded::Kind::notice,
                                  .suppressed = needs_an_event ? complaints_.take_suppressed() : 0,
                                  .needs_an_event = needs_an_event});
  }
}

void GaugeLine::set_status(Gauge& gauge, InstrumentStatus status) {
  if (gauge.status != status) {
    gauge.status = std::move(status);
    handlers_.on_status(gauge.settings.id, gauge.status);
  }
}

}  // namespace gearqc
