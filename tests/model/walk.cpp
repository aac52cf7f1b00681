#include "model/walk.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>
#include <variant>

#include "codec/commands.hpp"
#include "common/time.hpp"
#include "model/model.hpp"
#include "model/view.hpp"
#include "phrases/say.hpp"

namespace gearqc::model {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t max_log_lines = 60;
/// The station remembers many more.
constexpr std::size_t max_age_of_a_repeat = 5;
constexpr std::array part_ids{"pinion", "wheel"};

}  // namespace

void Walk::step() {
  static constexpr auto weighted = std::to_array<std::pair<std::size_t, void (Walk::*)()>>({
      {280, &Walk::do_what_is_next},
      {30, &Walk::use_any_gauge},
      {15, &Walk::trigger_any_gauge},
      {10, &Walk::rest_probe},
      {12, &Walk::zero},
      {3, &Walk::garble},
      {3, &Walk::report_a_loss},
      {16, &Walk::scan},
      {5, &Walk::scan_several},
      {8, &Walk::start},
      {16, &Walk::undo},
      {8, &Walk::cancel},
      {2, &Walk::resume},
      {3, &Walk::park},
      {4, &Walk::abort},
      {5, &Walk::withdraw},
      {8, &Walk::repeat_a_command},
      {4, &Walk::reload},
      {3, &Walk::measure_during_a_reload},
      {12, &Walk::move_clock},
      {8, &Walk::fill_disk},
      {4, &Walk::restart},
  });
  std::size_t total = 0;
  for (const auto& [weight, action] : weighted) {
    total += weight;
  }
  std::size_t lot = below(total);
  for (const auto& [weight, action] : weighted) {
    if (lot < weight) {
      (this->*action)();
      break;
    }
    lot -= weight;
  }
  let_things_happen();
}

void Walk::finish() {
  finish_writes();
  bench_.read_again(bench_.consumer().last_seq());
}

void Walk::finish_writes() {
  while (bench_.is_writing()) {
    finish_write();
  }
}

void Walk::finish_write() {
  log("  the write ends");
  bench_.finish_write();
  log("    " + describe(bench_.model().view()));
}

void Walk::answer() {
  if (one_in(10)) {
    log("  no answer comes");
    bench_.time_out();
  } else {
    const Micrometres shown = any_value();
    log(fmt::format("  an answer comes; a gauge would show {}", shown));
    bench_.answer(shown);
  }
}

void Walk::let_things_happen() {
  for (;;) {
    if (bench_.is_writing() && !one_in(4)) {
      finish_write();
    } else if (bench_.count_unanswered() > 0 && !one_in(3)) {
      answer();
    } else {
      break;
    }
  }
  if (bench_.is_disk_full() && one_in(2)) {
    log("  the disk has room again");
    bench_.set_disk_full(false);
  }
  const Duration pause = pick(std::array<Duration, 6>{100ms, 200ms, 700ms, 1s, 2s, 3s});
  log(fmt::format("  {} ms pass", pause.count()));
  bench_.wait(pause);
}

// Gauges.

void Walk::do_what_is_next() {
  const auto gauge = bench_.model().next_gauge();
  if (bench_.model().is_held()) {
    one_in(2) ? resume() : send({.command = last_barcode_, .device = scanner});
  } else if (!gauge) {
    start();
  } else if (bench_.model().has_an_outdated_zero(*gauge)) {
    one_in(2) ? command(command::Zero{*gauge, true}) : measure(*gauge);
  } else {
    measure(*gauge);
  }
}

void Walk::rest_probe() {
  if (!bench_.is_probe_raised()) {
    const Micrometres peak = any_value();
    log(fmt::format("the probe rises to {}", peak));
    bench_.raise_probe(peak);
  }
}

void Walk::measure(const std::string& gauge) {
  if (gauge == probe) {
    rest_probe();
    log("the probe falls");
    bench_.lower_probe();
  } else if (gauge == tracer && bench_.model().trace_round()) {
    const std::size_t count = 1 + below(10);
    log(fmt::format("the tracer sends {} values", count));
    for (std::size_t point = 0; point < count; ++point) {
      bench_.stream_point(any_value());
    }
  } else if (gauge == tracer || gauge == polled || one_in(5)) {
    trigger(gauge);
  } else {
    const Micrometres shown = any_value();
    log(fmt::format("{} is pressed at {}", gauge, shown));
    bench_.press(gauge, shown);
  }
}

void Walk::keep_streaming(const std::string& gauge) {
  if (gauge != probe && gauge != tracer) {
    return;
  }
  if (one_in(10)) {
    log(fmt::format("{} falls silent", gauge));
    bench_.wait(2 * gauge_timeout);
  } else if (gauge == probe) {
    bench_.repeat_probe();
  } else {
    bench_.stream_point(any_value());
  }
}

void Walk::trigger(const std::string& gauge) {
  keep_streaming(gauge);
  command(command::Trigger{gauge});
}

void Walk::zero() {
  const std::string gauge = any_gauge();
  keep_streaming(gauge);
  command(command::Zero{gauge, one_in(4)});
}

void Walk::garble() {
  const std::string gauge = pick(std::array{dial, tracer, scanner});
  log(fmt::format("{} sends a bad frame", gauge));
  bench_.give({GaugeFault{gauge, "port", say("answer-too-late"), true}});
  bench_.interrupt_stream(gauge);
}

void Walk::report_a_loss() {
  if (one_in(2) || bench_.is_disk_full()) {
    log("dial has lost a transmission");
    bench_.give({GaugeLoss{.instrument = dial, .reason = say("answer-too-late")}});
    return;
  }
  // No station can know of a lost zero if it is killed before that is on the disk.
  finish_writes();
  log("dial has lost its zero");
  bench_.lose_zero(dial);
  finish_writes();
}

void Walk::cancel() {
  send({.command = command::Cancel{dial}, .device = dial});
}

// Gears.

Labels Walk::any_labels() {
  const Model& model = bench_.model();
  if (model.open_gear() && one_in(5)) {
    return model.open_gear()->labels;
  }
  if (!model.parked().empty() && one_in(2)) {
    return pick(model.parked()).labels;
  }
  Labels labels;
  if (!one_in(4)) {
    labels["serial"] = pick(std::array{"A", "B", "C", "D"});
  }
  if (labels.empty() || one_in(4)) {
    labels["lot"] = pick(std::array{"L1", "L2"});
  }
  return labels;
}

void Walk::scan_several() {
  if (one_in(2)) {
    command(command::Abort{});
  }
  for (int count = 0; count < 4; ++count) {
    scan();
  }
}

void Walk::scan() {
  last_barcode_ = {.labels = any_labels()};
  if (one_in(8)) {
    last_barcode_ = unreadable_barcode();
  } else if (one_in(10)) {
    last_barcode_.part = "unknown";
  } else if (one_in(2)) {
    last_barcode_.part = pick(part_ids);
  }
  send({.command = last_barcode_, .device = scanner});
}

void Walk::start() {
  command(
      command::Start{one_in(20) ? "unknown" : pick(part_ids), one_in(4) ? Labels{} : any_labels()});
}

void Walk::abort() {
  command(command::Abort{one_in(2) ? any_labels().serial() : std::nullopt});
}

void Walk::withdraw() {
  const auto& ids = bench_.consumer().result_ids();
  if (!ids.empty()) {
    command(command::Withdraw{ids.at(ids.size() - 1 - below(std::min<std::size_t>(ids.size(), 2))),
                              "a reason"});
  }
}

// Commands.

void Walk::command(Command command) {
  Request request{.command = std::move(command)};
  if (one_in(2)) {
    request.id = fmt::format("id-{}", sent_with_ids_.size());
    request.fingerprint = codec::encode_command(request.command);
    sent_with_ids_.push_back(request);
  }
  send(request);
}

void Walk::repeat_a_command() {
  if (sent_with_ids_.empty()) {
    return;
  }
  const std::size_t age =
      one_in(2) ? 0 : below(std::min(sent_with_ids_.size(), max_age_of_a_repeat));
  Request request = sent_with_ids_.at(sent_with_ids_.size() - 1 - age);
  if (one_in(5)) {
    request.command = command::Undo{};
    request.fingerprint = codec::encode_command(request.command);
  }
  // It acts if the first one was lost.
  if (const auto* const trigger = std::get_if<command::Trigger>(&request.command)) {
    keep_streaming(*trigger->instrument);
  }
  send(request);
}

void Walk::send(const Request& request) {
  if (const auto* const barcode = std::get_if<command::Scan>(&request.command)) {
    log(barcode->error ? "an unreadable barcode"
                       : fmt::format("the barcode {} {}", barcode->part.value_or("without a part"),
                                     std::map{barcode->labels}));
  } else if (request.device) {
    log(fmt::format("{} cancels", *request.device));
  } else {
    log(codec::encode_command(request.command) + " " + request.id.value_or(""));
  }
  bench_.send(request);
}

// The file, the clock, the disk and the daemon.

void Walk::edit_file() {
  Setup& file = bench_.file;
  if (one_in(2)) {
    ++file.spares[one_in(2) ? any_gauge() : bench_.model().next_gauge().value_or(dial)];
  }
  file.is_revised = one_in(3) ? !file.is_revised : file.is_revised;
  file.has_auto_start = !one_in(5);
  log(fmt::format("the file has revised {}, auto_start {}, spares {}", file.is_revised,
                  file.has_auto_start, file.spares));
}

void Walk::reload() {
  edit_file();
  command(command::Reload{});
}

void Walk::measure_during_a_reload() {
  const std::string gauge = bench_.model().next_gauge().value_or(dial);
  if (one_in(2)) {
    keep_streaming(gauge);
    command(command::Zero{gauge});
  }
  log(fmt::format("the file names a spare for {}", gauge));
  ++bench_.file.spares[gauge];
  command(command::Reload{});
  finish_writes();
  while (bench_.count_unanswered() > 0) {
    answer();
  }
  measure(gauge);
}

void Walk::move_clock() {
  const Duration time = idle_timeout + pick(std::array<Duration, 3>{0s, 1h, 60h});
  if (one_in(4)) {
    log(fmt::format("nobody comes for {} s", time / 1s));
    bench_.wait(time);
  } else if (one_in(2)) {
    log(fmt::format("the computer sleeps for {} s", time / 1s));
    bench_.sleep(time);
    if (one_in(2)) {
      bench_.model().open_gear() ? send({.command = command::Scan{"pinion"}, .device = scanner})
                                 : undo();
    }
  } else {
    const Duration step = pick(std::array<Duration, 6>{time, time, -time, 1min, -1min, 24h * 400});
    log(fmt::format("the clock is stepped by {} s", step / 1s));
    bench_.step_clock(step);
  }
}

void Walk::fill_disk() {
  log("the disk is full");
  bench_.set_disk_full(true);
  one_in(4) ? scan_several() : do_what_is_next();
}

void Walk::restart() {
  if (one_in(3)) {
    edit_file();
  }
  const Duration downtime = one_in(5) ? Duration{2 * idle_timeout} : 5s;
  log(fmt::format("the daemon is killed, and starts after {} s", downtime / 1s));
  bench_.restart(downtime);
  bench_.read_again(20);
}

void Walk::log(std::string line) {
  log_.push_back(std::move(line));
  if (log_.size() > max_log_lines) {
    log_.pop_front();
  }
}

std::string Walk::last_steps() const {
  return fmt::format("{}", fmt::join(log_, "\n"));
}

}  // namespace gearqc::model
