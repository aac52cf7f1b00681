#include "gauges/poller.hpp"

#include <algorithm>
#include <cstddef>

#include "common/time.hpp"
#include "phrases/say.hpp"

namespace gearqc {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t max_requests = 256;
/// Within what Sylvac, TESA and Helios-Preisser each ask for.
constexpr auto dtr_pulse = 150ms;
/// Modbus needs 3.5 characters of silence between frames, which at 9600 baud is 4 ms.
constexpr auto pause_between = 4ms;
constexpr auto time_to_refuse_a_command = 250ms;

}  // namespace

void Poller::add(Request request) {
  if (!port_->is_open() || queue_.size() == max_requests) {
    request.done(port_->is_open() ? say("too-many-requests") : say("port-not-open"));
    return;
  }
  queue_.push_back(std::move(request));
  if (!timer_.is_running()) {
    send_next();
  }
}

bool Poller::has_request_for(const config::Instrument& gauge) const {
  return std::ranges::count(queue_, &gauge, &Request::gauge) > 0;
}

void Poller::finish(const PollResult& result) {
  const Request finished = std::move(queue_.front());
  queue_.pop_front();
  is_sent_ = false;
  // After a silence the line is left alone as long again, so that a late reply meets no request.
  const Duration pause = late_ ? late_->timeout : Duration{pause_between};
  timer_.start(pulse_.is_running() ? pause + dtr_pulse : pause, [this] { send_next(); });
  finished.done(result);
}

void Poller::fail_all(const Phrase& why) {
  timer_.cancel();
  pulse_.cancel();
  is_sent_ = false;
  late_ = nullptr;
  for (const Request& request : std::exchange(queue_, {})) {
    request.done(why);
  }
}

void Poller::send_next() {
  late_ = nullptr;
  if (queue_.empty()) {
    return;
  }
  const auto& [gauge, command, done] = queue_.front();
  const std::string& bytes = command.empty() ? gauge->request : command;
  handlers_.before_sending(*gauge, bytes);
  is_sent_ = true;
  port_->write(bytes);
  if (command.empty() && gauge->asks_by_dtr) {
    port_->set_dtr(!gauge->serial.dtr);
    pulse_.start(dtr_pulse, [this, usual = gauge->serial.dtr] { port_->set_dtr(usual); });
  }
  if (command.empty()) {
    timer_.start(gauge->timeout + (gauge->asks_by_dtr ? dtr_pulse : 0ms), [this] { on_timeout(); });
  } else {
    timer_.start(time_to_refuse_a_command, [this] { finish(Reading{}); });
  }
}

void Poller::on_timeout() {
  late_ = queue_.front().gauge;
  const Phrase why = why_silent(*late_);
  handlers_.on_silence(*late_, why);
  finish(why);
}

Phrase Poller::why_silent(const config::Instrument& gauge) const {
  if (gauge.asks_by_dtr && !port_->is_serial_line()) {
    return say("no-answer-without-dtr", {{"timeout", gauge.timeout}});
  }
  if (!gauge.asks_by_dtr && !gauge.wiring.channel && !gauge.driver->sends_counts) {
    return say("no-answer-try-dtr", {{"timeout", gauge.timeout}});
  }
  return say("no-answer", {{"timeout", gauge.timeout}});
}

}  // namespace gearqc
