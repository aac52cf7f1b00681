#include "station/recovery.hpp"

#include <algorithm>

#include <gearqc/metrology/phrase.hpp>

#include "config/instrument.hpp"
#include "phrases/say.hpp"
#include "ports/address.hpp"
#include "protocols/decoded.hpp"
#include "protocols/wiring.hpp"
#include "record/event.hpp"
#include "station/gauge_memory.hpp"
#include "station/holds.hpp"
#include "station/series.hpp"
#include "station/zeroing.hpp"

namespace gearqc {
namespace {

bool may_have_lost_a_press(const config::Instrument& instrument, const GaugeFault& fault) {
  return fault.may_be_a_lost_press && (fault.instrument ? *fault.instrument == instrument.id
                                                        : to_text(instrument.port) == fault.port);
}

/// Returns whether the instrument has a button whose press could have been lost.
bool doubt_last_press(Bench& bench, const config::Instrument& instrument) {
  if (instrument.trigger != config::Trigger::button) {
    return false;
  }
  bench.gauges[instrument.id].last_press = GaugeMemory::LastPress::unknown;
  return true;
}

void tell_set_aside(Turn& turn, const SetAside& piece) {
  for (const config::Instrument& gauge : turn.bench.config->instruments) {
    if (piece.kind == SetAside::Kind::gauge && gauge.is_a_gauge() &&
        (piece.name.empty() || piece.name == gauge.id)) {
      turn.bench.gauges[gauge.id].zero_is_unknown = true;
    }
  }
  turn.warn(
      {.kind = Event::Kind::state_set_aside,
       .phrase = piece.kind == SetAside::Kind::gear
                     ? say("gear-set-aside", {{"detail", piece.error}})
                     : say("state-set-aside", {{"what", piece.name.empty() ? "gauges" : piece.name},
                                               {"detail", piece.error}})});
}

}  // namespace

bool may_be_a_lost_barcode(const config::Config& config, const GaugeFault& fault) {
  return std::ranges::any_of(config.instruments, [&](const config::Instrument& instrument) {
    return instrument.wiring.role == drivers::Role::scanner &&
           may_have_lost_a_press(instrument, fault);
  });
}

void on_gauge_fault(Turn& turn, const GaugeFault& fault) {
  Bench& bench = turn.bench;
  const Event event{.kind = Event::Kind::instrument_fault,
                    .phrase = fault.reason,
                    .source = fault.instrument.value_or(fault.port),
                    .instrument = fault.instrument,
                    .suppressed = fault.suppressed};
  if (fault.needs_an_event) {
    turn.tell(event);
  }
  for (const config::Instrument& instrument : bench.config->instruments) {
    if (may_have_lost_a_press(instrument, fault) && doubt_last_press(bench, instrument)) {
      bench.refusal = headline(event);
    }
  }
  if (may_be_a_lost_barcode(*bench.config, fault)) {
    on_scan_lost(turn, {.error = fault.reason}, fault.reason);
  }
}

void on_gauge_loss(Turn& turn, const GaugeLoss& loss) {
  Bench& bench = turn.bench;
  const config::Instrument* const gauge = bench.config->find_instrument(loss.instrument);
  if (!gauge) {
    return;
  }
  if (loss.loss == drivers::Decoded::Loss::zero) {
    on_zero_lost(turn, *gauge);
  } else if (bench.place_for(gauge->id)) {
    doubt_last_press(bench, *gauge);
    // The notice may come together with the next reading, which would clear a mere refusal.
    bench.alerts.warning = say("from-source", {{"source", gauge->id}, {"text", loss.reason}});
  }
}

void on_inputs_lost(Turn& turn, const InputsLost& lost) {
  Bench& bench = turn.bench;
  // The senders of these requests have been told of the failure already.
  bench.pending.clear();
  for (const config::Instrument& instrument : bench.config->instruments) {
    doubt_last_press(bench, instrument);
  }
  const Phrase phrase = lost.readings == 0 ? say("commands-were-refused", {{"cause", lost.cause}})
                                           : say("readings-were-refused",
                                                 {{"count", lost.readings}, {"cause", lost.cause}});
  turn.warn({.kind = Event::Kind::reading_refused, .phrase = phrase});
  if (lost.readings > 0 || lost.has_a_device_command) {
    bench.alerts.warning = phrase;
  }
  void_samples(turn, say("because-write-failed"));
  if (lost.scan) {
    on_scan_lost(turn, *lost.scan, say("because-write-failed"));
  }
}

void on_restart(Turn& turn, const Restarted& restart) {
  if (!turn.bench.is_measuring()) {
    turn.bench.alerts.hold.reset();  // The gear that it held may have been set aside.
  }
  for (const SetAside& piece : restart.set_aside) {
    tell_set_aside(turn, piece);
  }
  drop_trace(turn, say("because-restarted"));
  restart_broken_steps(turn);
}

}  // namespace gearqc
