#include "simulator/simulation.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdio>
#include <future>
#include <vector>

#include <fmt/core.h>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "client/daemon_client.hpp"
#include "common/text_file.hpp"
#include "config/instrument.hpp"
#include "io/event_loop.hpp"
#include "protocols/transcript.hpp"
#include "simulator/sleep.hpp"
#include "simulator/virtual_gauges.hpp"
#include "station/command.hpp"
#include "support/reading_text.hpp"

namespace gearqc::simulator {
namespace {

using namespace std::chrono_literals;
using config::Trigger;

/// Adds a margin, because the daemon measures its waits from when bytes reach it.
Duration with_margin(Duration wait) {
  return wait == 0ms ? wait : wait + 100ms;
}

config::PartPtr part_to_play(const config::Config& config, const Simulation& simulation) {
  if (simulation.part) {
    return config.part(*simulation.part);
  }
  if (!config.auto_start && config.parts.size() != 1) {
    throw InputError{"name the part to simulate with --part"};
  }
  return config.auto_start ? config.auto_start : config.parts.front();
}

/// Measures gears as a person would, on the virtual gauges.
class VirtualOperator {
 public:
  VirtualOperator(const config::Config& config, const Simulation& simulation)
      : config_{&config}, simulation_{&simulation}, part_{part_to_play(config, simulation)} {
    for (const auto& gauge : part_->gauges) {
      gauges_.plug_in(*config.find_instrument(gauge.id));
    }
  }

  void run() {
    fmt::print(stderr, "The gauges of {} are plugged in; waiting for gearqcd to open them\n",
               part_->id);
    for (int number = 0; simulation_->gears == 0 || number < simulation_->gears; ++number) {
      sleep_for(number == 0 ? 0ms : with_margin(config_->changeover));
      measure(number);
      fmt::print(stderr, "Gear {} is measured\n", number + 1);
    }
  }

 private:
  void measure(int number) {
    gauges_.await_daemon();
    if (part_ != config_->auto_start) {
      tell_daemon(command::Start{part_->id, {{"serial", fmt::format("SIM-{:04}", number + 1)}}});
    }
    const auto readings = cut_and_measure(simulation_->machine, part_->plan, number);
    for (std::size_t step = 0; step < readings.size(); ++step) {
      measure_step(step, readings[step].values);
    }
  }

  void measure_step(std::size_t step, const std::vector<Quantity>& values) const {
    sleep_for(with_margin(part_->steps[step].pause.value_or(0ms)));
    const auto* const gauge = config_->find_instrument(part_->steps[step].instrument);
    if (gauge && gauge->trigger == Trigger::stream && part_->plan.steps[step].axis) {
      sweep(*gauge, step, values);
      return;
    }
    for (const Quantity value : values) {
      gauge ? take(*gauge, value) : tell_daemon(command::Enter{reading_text(value)});
      sleep_for(time_after_a_reading(gauge));
    }
  }

  /// `gauge` is null for a typed value.
  Duration time_after_a_reading(const config::Instrument* gauge) const {
    if (gauge && gauge->every) {
      return 0ms;
    }
    const bool is_pressed = gauge != nullptr && gauge->trigger == Trigger::button;
    return std::max(simulation_->interval, is_pressed ? with_margin(gauge->debounce) : 0ms);
  }

  void take(const config::Instrument& gauge, Quantity value) const {
    const command::Trigger trigger{gauge.id};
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
      sleep_for(10ms);
      gauges_.show(gauge, value);
    }
    gauges_.show(gauge, value + away);
  }

  void sweep(const config::Instrument& gauge, std::size_t step,
             const std::vector<Quantity>& values) const {
    const auto* const against = config_->find_instrument(part_->steps[step].against);
    const TraceAxis& axis = *part_->plan.steps[step].axis;
    tell_daemon(command::Trigger{gauge.id});
    // An encoder may count a little short, so the last point is passed.
    for (std::size_t i = 0; i < values.size() + (against ? 1 : 0); ++i) {
      gauges_.show(gauge, values[std::min(i, values.size() - 1)]);
      if (against) {
        gauges_.show(*against, {axis.position_of(i), axis.unit});
      }
    }
  }

  void tell_daemon(const Command& command) const {
    cli::ask_daemon(config_->data_dir, command).throw_if_refused();
  }

  const config::Config* config_;
  const Simulation* simulation_;
  config::PartPtr part_;
  VirtualGauges gauges_;
};

void replay(const config::Config& config, const Simulation& simulation) {
  const auto* const only = config.instruments.size() == 1 ? &config.instruments.front() : nullptr;
  const auto* const gauge =
      simulation.instrument ? config.find_instrument(*simulation.instrument) : only;
  if (!gauge) {
    throw InputError{"name one of the configuration's instruments with --instrument"};
  }
  std::vector<drivers::TranscriptLine> pieces;
  try {
    pieces = drivers::parse_transcript(read_text_file(*simulation.transcript, 64 * megabyte));
  } catch (const InputError& error) {
    throw InputError{fmt::format("{}: {}", simulation.transcript->string(), error.what())};
  }
  VirtualGauges gauges;
  gauges.plug_in(*gauge);
  fmt::print(stderr, "{} is plugged in; waiting for gearqcd to open it\n", gauge->id);
  gauges.await_daemon();
  for (const auto& [pause, from_gauge, bytes] : pieces) {
    sleep_for(pause);
    from_gauge ? gauges.send(*gauge, bytes) : gauges.await_request(*gauge, bytes);
  }
}

}  // namespace

void run(const config::Config& config, const Simulation& simulation) {
  block_stop_signals();
  try {
    simulation.transcript ? replay(config, simulation) : VirtualOperator{config, simulation}.run();
  } catch (const Interrupted&) {
    fmt::print(stderr, "The gauges are unplugged\n");
  }
}

}  // namespace gearqc::simulator
