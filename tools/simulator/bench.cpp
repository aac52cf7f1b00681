#include "simulator/bench.hpp"

#include <future>

#include <fmt/core.h>

#include "cli/daemon_client.hpp"
#include "common/text_file.hpp"
#include "protocols/capture.hpp"
#include "simulator/pause.hpp"
#include "simulator/virtual_gauges.hpp"
#include "support/reading_text.hpp"

namespace gearqc::simulator {
namespace {

using namespace std::chrono_literals;
using config::Trigger;

/// The daemon times its waits by when bytes reach it.
Duration beyond(Duration wait) {
  return wait == 0ms ? wait : wait + 100ms;
}

config::PartPtr part_to_play(const config::Config& config, const Play& play) {
  if (play.part) {
    return config.part(*play.part);
  }
  if (!config.auto_start && config.parts.size() != 1) {
    throw InputError{"name the part to simulate with --part"};
  }
  return config.auto_start ? config.auto_start : config.parts.front();
}

/// The operator's hands.
class Bench {
 public:
  Bench(const config::Config& config, const Play& play)
      : config_{&config}, play_{&play}, part_{part_to_play(config, play)} {
    for (const auto& gauge : part_->gauges) {
      gauges_.plug_in(*config.find_instrument(gauge.id));
    }
  }

  void run() {
    fmt::print(stderr, "The gauges of {} are plugged in; waiting for gearqcd to open them\n",
               part_->id);
    for (int number = 0; play_->gears == 0 || number < play_->gears; ++number) {
      pause_for(number == 0 ? 0ms : beyond(config_->changeover));
      measure(number);
      fmt::print(stderr, "Gear {} is measured\n", number + 1);
    }
  }

 private:
  void measure(int number) {
    gauges_.await_daemon();
    if (part_ != config_->auto_start) {
      tell_daemon(
          {Command::Verb::start, part_->id, {.serial = fmt::format("SIM-{:04}", number + 1)}});
    }
    const auto readings = cut_and_measure(play_->machine, part_->plan, number);
    for (std::size_t step = 0; step < readings.size(); ++step) {
      const auto* const gauge = config_->find_instrument(part_->instruments[step]);
      if (gauge && gauge->trigger == Trigger::stream && part_->plan.steps[step].axis) {
        sweep(*gauge, step, readings[step].values);
        continue;
      }
      for (const Quantity value : readings[step].values) {
        gauge ? take(*gauge, value) : tell_daemon({Command::Verb::enter, reading_text(value)});
        const bool is_pressed = gauge != nullptr && gauge->trigger == Trigger::button;
        pause_for(gauge && gauge->every
                      ? 0ms
                      : std::max(play_->interval, is_pressed ? beyond(gauge->debounce) : 0ms));
      }
    }
  }

  void take(const config::Instrument& gauge, Quantity value) const {
    const Command trigger{Command::Verb::trigger, gauge.id};
    if (gauge.capture) {
      pass_through(gauge, value);
    } else if (gauge.trigger == Trigger::poll && !gauge.every) {
      auto reply = std::async(std::launch::async, [&] { tell_daemon(trigger); });
      gauges_.show(gauge, value);
      reply.get();
    } else {
      gauges_.show(gauge, value);
      if (gauge.trigger == Trigger::stream) {
        tell_daemon(trigger);
      }
    }
  }

  /// Brings the probe to `value` and away again.
  void pass_through(const config::Instrument& gauge, Quantity value) const {
    using Kind = config::Capture::Kind;
    const config::Capture& capture = *gauge.capture;
    const Length away = capture.threshold * (capture.kind == Kind::peak ? -1.5 : 1.5);
    for (const double share : {2.0, 1.0, 0.3, 0.0}) {
      gauges_.show(gauge, value + away * share);
    }
    for (const auto end = SteadyClock::now() + capture.dwell + 50ms;
         capture.kind == Kind::settle && SteadyClock::now() < end;) {
      pause_for(10ms);
      gauges_.show(gauge, value);
    }
    gauges_.show(gauge, value + away);
  }

  void sweep(const config::Instrument& gauge, std::size_t step,
             const std::vector<Quantity>& values) const {
    const auto* const against = config_->find_instrument(part_->against[step]);
    const TraceAxis& axis = *part_->plan.steps[step].axis;
    tell_daemon({Command::Verb::trigger, gauge.id});
    // An encoder may count a little short, so the last point is passed.
    for (std::size_t i = 0; i < values.size() + (against ? 1 : 0); ++i) {
      gauges_.show(gauge, values[std::min(i, values.size() - 1)]);
      if (against) {
        gauges_.show(*against, {axis.position_of(i), axis.unit});
      }
    }
  }

  void tell_daemon(const Command& command) const {
    if (const Json reply = cli::ask_daemon(config_->data_dir, command); !reply.at("ok")) {
      throw InputError{text_at(reply, "message")};
    }
  }

  const config::Config* config_;
  const Play* play_;
  config::PartPtr part_;
  VirtualGauges gauges_;
};

void replay(const config::Config& config, const Play& play) {
  const auto* const only = config.instruments.size() == 1 ? &config.instruments.front() : nullptr;
  const auto* const gauge = play.instrument ? config.find_instrument(*play.instrument) : only;
  if (!gauge) {
    throw InputError{"name one of the configuration's instruments with --instrument"};
  }
  std::vector<drivers::Captured> pieces;
  try {
    pieces = drivers::parse_capture(read_text_file(*play.capture, 64 * megabyte));
  } catch (const InputError& error) {
    throw InputError{fmt::format("{}: {}", play.capture->string(), error.what())};
  }
  VirtualGauges gauges;
  gauges.plug_in(*gauge);
  fmt::print(stderr, "{} is plugged in; waiting for gearqcd to open it\n", gauge->id);
  gauges.await_daemon();
  for (const auto& [pause, from_gauge, bytes] : pieces) {
    pause_for(pause);
    from_gauge ? gauges.send(*gauge, bytes) : gauges.await_request(*gauge, bytes);
  }
}

}  // namespace

void play(const config::Config& config, const Play& play) {
  hold_stop_signals();
  try {
    play.capture ? replay(config, play) : Bench{config, play}.run();
  } catch (const Interrupted&) {
    fmt::print(stderr, "The gauges are unplugged\n");
  }
}

}  // namespace gearqc::simulator
