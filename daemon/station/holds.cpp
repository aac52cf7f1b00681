#include "station/holds.hpp"

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <utility>

#include "common/labels.hpp"
#include "config/config.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "station/gears.hpp"
#include "station/inspection.hpp"
#include "station/series.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

/// A smaller difference between the two clocks is ordinary drift.
constexpr Duration min_sleep = std::chrono::seconds{1};
/// A larger jump of the time of day means that a wrong clock was set right.
constexpr Duration max_sleep = std::chrono::days{60};

bool names_another_part(const command::Scan& scan, const Inspection& gear) {
  return scan.part && *scan.part != gear.part->id;
}

bool names_another_gear(const command::Scan& scan, const Inspection& gear) {
  const Labels& labels = scan.labels;
  const bool is_another_lot =
      labels.lot() && gear.labels.lot() && labels.lot() != gear.labels.lot();
  return names_another_part(scan, gear) ||
         (labels.serial() && (labels.serial() != gear.labels.serial() || is_another_lot));
}

/// Without a serial number, the part identifies the gear only against a barcode of another part.
bool confirms_gear(const command::Scan& scan, const Inspection& gear, const Hold& hold) {
  if (gear.labels.serial()) {
    return scan.labels.serial().has_value();
  }
  return scan.part && hold.scan && names_another_part(*hold.scan, gear);
}

/// A gear's labels may come from several barcodes, which add up until its first reading.
command::Start start_for(const Bench& bench, const command::Scan& scan) {
  const config::PartPtr in_hand = bench.part_in_hand();
  if (!scan.part && !in_hand) {
    throw Refusal{say("barcode-names-no-part")};
  }
  command::Start start{scan.part ? *scan.part : in_hand->id, scan.labels};
  if (bench.is_measuring() && in_hand->id == start.part && !bench.gear->last_take()) {
    start.labels.insert(bench.gear->labels.begin(), bench.gear->labels.end());
  }
  return start;
}

std::optional<Phrase> check_scan(const Bench& bench, const command::Scan& scan) {
  if (scan.error || !scan.part) {
    return scan.error;
  }
  const auto is_of_this_part = [&](const InspectionPtr& gear) {
    return gear->part->id == *scan.part && gear->labels.serial() == scan.labels.serial();
  };
  try {
    if (std::ranges::none_of(*bench.parked, is_of_this_part)) {
      bench.config->part(*scan.part);
    }
  } catch (const Refusal& unknown) {
    return unknown.reason();
  }
  return std::nullopt;
}

Reply scan_another_gear(Turn& turn, const command::Scan& scan) {
  const Bench& bench = turn.bench;
  if (bench.alerts.hold && bench.alerts.hold->scan == scan) {
    const command::Start start = start_for(bench, scan);
    if (bench.gear->labels.serial()) {
      park_gear(turn);
    } else {
      abort_gear(turn);
    }
    return start_gear(turn, start);
  }
  const auto lot = scan.labels.lot();
  const std::string name = text::concat(
      scan.part.value_or(""), " ", scan.labels.serial().value_or(""), lot ? " (" + *lot + ")" : "");
  const Phrase reason =
      say("hold-for-another-gear", {{"scanned", text::trim(name)}, {"part", bench.gear->part->id}});
  begin_hold(turn, {reason, scan});
  return {false, reason};
}

}  // namespace

Reply on_scan(Turn& turn, const command::Scan& scan) {
  const Bench& bench = turn.bench;
  if (const auto reason = check_scan(bench, scan)) {
    on_scan_lost(turn, scan, *reason);
    return {false, *reason};
  }
  if (bench.is_measuring() && bench.gear->last_take()) {
    if (names_another_gear(scan, *bench.gear)) {
      return scan_another_gear(turn, scan);
    }
    if (bench.alerts.hold && confirms_gear(scan, *bench.gear, *bench.alerts.hold)) {
      return end_hold(turn);
    }
    if (scan.labels.serial()) {
      throw Refusal{say("gear-in-hand", {{"next", bench.next_action()}})};
    }
  }
  const command::Start start = start_for(bench, scan);
  // A lot says nothing about whether the gear with the earlier serial number is on the bench.
  const auto hold =
      start.labels.serial() == scan.labels.serial() ? std::nullopt : bench.alerts.hold;
  Reply reply = start_gear(turn, start);
  if (hold) {
    begin_hold(turn, *hold);
    reply.message = bench.next_action();
  }
  return reply;
}

void on_scan_lost(Turn& turn, const command::Scan& scan, const Phrase& reason) {
  if (!turn.bench.is_measuring()) {
    void_samples(turn, say("because-another-gear"));
  } else if (scan.error || names_another_gear(scan, *turn.bench.gear)) {
    begin_hold(turn, {say("hold-for-refused-barcode", {{"reason", reason}}), scan});
  }
}

bool has_slept_in_mid_gear(const Bench& bench, Moment now) {
  if (!bench.is_measuring() || !bench.gear->auto_started || bench.alerts.hold) {
    return false;
  }
  const Moment& before = bench.last_activity;
  const auto awake = std::chrono::floor<Duration>(now.steady - before.steady);
  // A paused virtual machine counts no suspended time, so only the time of day shows the pause.
  const Duration jump = now.wall - before.wall - awake;
  const Duration asleep =
      std::max(now.suspended - before.suspended, jump <= max_sleep ? jump : Duration{});
  return asleep > min_sleep && awake + asleep >= bench.config->idle_timeout;
}

void begin_hold(Turn& turn, Hold hold) {
  Bench& bench = turn.bench;
  const bool is_new = !bench.alerts.hold;
  bench.alerts.hold = std::move(hold);
  if (is_new) {
    void_samples(turn, say("because-held"));
    turn.warn({.kind = Event::Kind::inspection_held,
               .phrase = bench.alerts.hold->reason,
               .inspection = bench.gear->id});
  }
}

Reply end_hold(Turn& turn) {
  Bench& bench = turn.bench;
  if (!bench.alerts.hold) {
    throw Refusal{say("not-on-hold")};
  }
  bench.alerts.hold.reset();
  bench.refusal.reset();
  bench.last_activity = turn.now;
  void_samples(turn, say("because-held"));
  const Phrase phrase =
      say("gear-resumed", {{"part", bench.gear->part->id}, {"next", bench.next_action()}});
  turn.tell(
      {.kind = Event::Kind::inspection_resumed, .phrase = phrase, .inspection = bench.gear->id});
  return {true, phrase};
}

}  // namespace gearqc
