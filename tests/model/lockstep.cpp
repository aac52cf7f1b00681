#include "model/lockstep.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <memory>
#include <utility>
#include <variant>

#include <gearqc/metrology/units.hpp>

#include "common/overloaded.hpp"
#include "model/outcome.hpp"
#include "phrases/say.hpp"
#include "protocols/decoded.hpp"
#include "station/bench.hpp"
#include "station/command.hpp"
#include "station/gauge_memory.hpp"
#include "station/inspection.hpp"
#include "station/status.hpp"
#include "support/bench_config.hpp"

namespace gearqc::model {
namespace {

/// Further below every peak than the capture's threshold.
constexpr Micrometres probe_at_rest = -200;

config::ConfigPtr load(const Setup& setup) {
  const config::ConfigPtr config = test::load_yaml(setup.yaml()).config;
  return config ? config : throw Finding{test::errors_in(setup.yaml())};
}

std::string describe_inspection(const Inspection& gear) {
  Readings readings;
  for (std::size_t index = 0; index < gear.steps.size(); ++index) {
    for (const Quantity value : gear.steps[index].values()) {
      readings[gear.part->plan.steps.at(index).spec.name].push_back(micrometres_of(value));
    }
  }
  return describe_gear(gear.part->id, gear.labels, readings);
}

std::map<std::uint64_t, bool> numbered(const std::map<Ticket, bool>& replies) {
  std::map<std::uint64_t, bool> all;
  for (const auto& [ticket, is_done] : replies) {
    all[static_cast<std::uint64_t>(ticket)] = is_done;
  }
  return all;
}

/// The gauge that an effect waits for, if any.
std::optional<std::string> gauge_of(const Effect& effect) {
  const auto* const order = std::get_if<GaugeEffect>(&effect);
  if (const auto* const ask = std::get_if<AskGauge>(order)) {
    return ask->instrument;
  }
  const auto* const zero = std::get_if<ZeroGauge>(order);
  return zero ? std::optional{zero->instrument} : std::nullopt;
}

Ticket ticket_of(const auto& effect) {
  if constexpr (requires { effect.ticket; }) {
    return effect.ticket;
  } else if constexpr (requires { effect.index(); }) {
    return std::visit([](const auto& one) { return ticket_of(one); }, effect);
  } else {
    return {};
  }
}

Input no_answer_to(const Effect& effect) {
  return {Answer{ticket_of(effect), Reply{false, say("port-closed")}}};
}

}  // namespace

Lockstep::Lockstep() {
  start();
}

// Inputs.

void Lockstep::enqueue(Input input) {
  input.time = now_;
  waiting_.push_back(std::move(input));
  truth_.count_input();
  if (!is_writing()) {
    writing_ = waiting_.size();
  }
}

void Lockstep::give(Input input) {
  rig_->recorder().submit(input.what);
  enqueue(std::move(input));
}

void Lockstep::send(Request request) {
  request.ticket = last_ticket_ = Ticket{static_cast<std::uint64_t>(last_ticket_) + 1};
  request.streams = rig_->sampler().latest();
  open_requests_[request.ticket] = request;
  rig_->recorder().request(request, [this, ticket = request.ticket](const Reply& reply) {
    require(replies_.emplace(ticket, reply.ok).second, "a request has one reply");
  });
  enqueue({std::move(request)});
}

Reading Lockstep::measure(const std::string& gauge, Micrometres shown) {
  Reading reading = truth_.measure(gauge, shown);
  reading.setup = std::make_shared<GaugeSetup>(GaugeSetup::of(*config_->find_instrument(gauge)));
  return reading;
}

void Lockstep::press(const std::string& gauge, Micrometres shown) {
  give({GaugeValue{measure(gauge, shown)}});
}

void Lockstep::lose_zero(const std::string& gauge) {
  truth_.zero_itself(gauge);
  give({GaugeLoss{gauge, drivers::Decoded::Loss::zero, say("port-closed")}});
}

void Lockstep::stream(const std::string& gauge, Micrometres shown, std::size_t round) {
  if (auto input = rig_->sampler().on_value(*config_->find_instrument(gauge), measure(gauge, shown),
                                            now_.steady)) {
    trace_ended_ = gauge == tracer ? round : trace_ended_;
    give({std::move(*input), round});
  }
}

void Lockstep::raise_probe(Micrometres peak) {
  peak_ = {peak, model_.peak_round()};
  for (const Micrometres shown : {probe_at_rest, peak - 20, peak}) {
    stream(probe, shown, peak_->round);
  }
}

void Lockstep::lower_probe() {
  const std::size_t round = std::exchange(peak_, std::nullopt).value().round;
  const std::size_t inputs_before = waiting_.size();
  stream(probe, probe_at_rest, round);
  const bool is_captured = waiting_.size() > inputs_before;
  require_equal(is_captured, round == model_.peak_round(), "whether the peak is captured");
  note(is_captured ? "a peak is captured"_seen : "a half-captured peak is forgotten"_seen);
}

void Lockstep::repeat_probe() {
  stream(probe, peak_ ? peak_->value : probe_at_rest, model_.peak_round());
}

void Lockstep::stream_point(Micrometres shown) {
  stream(tracer, shown, trace_begun_);
}

void Lockstep::interrupt_stream(const std::string& gauge) {
  if (auto failure = rig_->sampler().on_interruption(gauge, say("port-closed"))) {
    give({std::move(*failure), trace_ended_ = trace_begun_});
  }
}

// Effects and their answers.

void Lockstep::carry_out(const Effect& effect) {
  const auto* const order = std::get_if<GaugeEffect>(&effect);
  if (const auto* const trace = std::get_if<RecordTrace>(order)) {
    rig_->sampler().begin_trace(*trace, now_.steady);
  } else if (std::get_if<StopTrace>(order)) {
    rig_->sampler().stop_trace();
  } else if (const auto* const reset = std::get_if<ResetCapture>(order)) {
    rig_->sampler().reset_capture(*reset);
  } else if (const auto* const applied = std::get_if<ApplyConfig>(&effect)) {
    config_ = applied->config;
    connect(loaded_.at(config_));
  } else {
    // The gauge may obey at once, or only just before its answer.
    if (const auto* const zero = std::get_if<ZeroGauge>(order)) {
      truth_.zero_itself(zero->instrument);
    }
    unanswered_.push_back(effect);
  }
}

/// A gauge's port closes when a spare takes its place.
void Lockstep::connect(const Setup& setup) {
  for (const std::string gauge : all_gauges) {
    if (setup.serial_number(gauge) == truth_.connected().serial_number(gauge)) {
      continue;
    }
    for (Effect& effect : std::exchange(unanswered_, {})) {
      if (gauge_of(effect) == gauge) {
        give(no_answer_to(effect));
      } else {
        unanswered_.push_back(std::move(effect));
      }
    }
    interrupt_stream(gauge);
    rig_->sampler().forget_movement(gauge);
  }
  truth_.connect(setup);
}

void Lockstep::answer(Micrometres shown) {
  const Effect effect = std::move(unanswered_.front());
  unanswered_.pop_front();
  const Ticket ticket = ticket_of(effect);
  const auto* const order = std::get_if<GaugeEffect>(&effect);
  if (const auto* const ask = std::get_if<AskGauge>(order)) {
    give({Answer{ticket, measure(ask->instrument, shown)}});
  } else if (const auto* const zero = std::get_if<ZeroGauge>(order)) {
    truth_.zero_itself(zero->instrument);
    give({Answer{ticket, Answer::GaugeZeroed{zero->instrument}}});
  } else if (const auto* const query = std::get_if<FindResult>(&effect)) {
    const auto found = rig_->find_result(query->id);
    require(found.has_value(), "the journal finds a result that it has sent");
    give({Answer{ticket, *found}, consumer_.index_of_result(found->id.text())});
  } else {
    const config::ConfigPtr config = load(file);
    loaded_[config] = file;
    give({.what = Answer{ticket, config}, .setup = file});
  }
}

void Lockstep::time_out() {
  give(no_answer_to(unanswered_.front()));
  unanswered_.pop_front();
}

// Time, the disk and restarts.

void Lockstep::wait(Duration time) {
  const auto deadline = rig_->recorder().station().deadline(now_.steady);
  now_ = {now_.steady + time, now_.wall + time, now_.suspended};
  if (auto failure = rig_->sampler().on_time(now_.steady)) {
    give({std::move(*failure), trace_ended_ = trace_begun_});
  }
  if (is_writing()) {
    return;
  }
  if (rig_->recorder().fault() ? time >= std::chrono::seconds{1}
                               : deadline && *deadline <= now_.steady) {
    give({Tick{}});
  } else if (time >= idle_timeout) {
    require(model_.open_gear() == nullptr || !model_.open_gear()->is_auto_started,
            "the station asks for a tick when a gear can time out");
  }
}

void Lockstep::sleep(Duration time) {
  now_ = {now_.steady, now_.wall + time, now_.suspended + time};
  // Nothing tells an auto-started gear from the one that the next shift finds on the bench.
  if (waiting_.empty() && model_.open_gear() && model_.open_gear()->is_auto_started) {
    truth_.count_input();
    truth_.settle_input();
    truth_.put_another_on_bench();
  }
}

void Lockstep::finish_write() {
  const Rig::Write write = rig_->finish_write();
  if (write.has_failed) {
    note(waiting_.size() > writing_ ? "inputs wait behind a failed write"_seen
                                    : "a write fails"_seen);
    for (const Input& input : std::exchange(waiting_, {})) {
      lose(input);
    }
    writing_ = 0;
    for (const auto& [ticket, request] : open_requests_) {
      expected_replies_[ticket] = model_.was_done(request);
    }
  } else {
    for (; writing_ > 0; --writing_, waiting_.pop_front()) {
      apply_to_model(waiting_.front());
    }
    writing_ = waiting_.size();
    for (const Effect& effect : std::exchange(effects_, {})) {
      carry_out(effect);
    }
    trace_begun_ = model_.trace_round().value_or(trace_begun_);
  }
  for (const Message& message : write.messages) {
    consumer_.receive(message);
  }
  for (const auto& [ticket, is_done] : replies_) {
    open_requests_.erase(ticket);
  }
  compare();
}

void Lockstep::start() {
  config_ = load(file);
  loaded_ = {{config_, file}};
  truth_.connect(file);
  rig_.emplace(
      folder_.path(), config_, [this] { return now_; },
      [this](const Effect& effect) { effects_.push_back(effect); });
  read_again(0);
  set_disk_full(is_disk_full_);
  give({Restarted{}});
}

void Lockstep::restart(Duration downtime) {
  const bool is_written = is_writing() && rig_->finish_write_unnoticed();
  note(is_written ? "a kill comes between a write and its effects"_seen
                  : "the daemon restarts"_seen);
  for (std::size_t index = 0; index < waiting_.size(); ++index) {
    if (is_written && index < writing_) {
      apply_to_model(waiting_[index]);
    } else {
      truth_.settle_input();  // The operator sees that it has reached nobody.
    }
  }
  rig_.reset();
  waiting_.clear();
  writing_ = 0;
  unanswered_.clear();
  last_ticket_ = {};
  open_requests_.clear();
  expected_replies_.clear();
  peak_.reset();
  now_ = {now_.steady + downtime, now_.wall + downtime, now_.suspended};
  model_.restart(file, now_);
  start();
}

void Lockstep::read_again(Seq count) {
  const Seq after = std::max(consumer_.last_seq() - count, Seq{0});
  const std::vector<Message> messages = rig_->read_messages(after);
  require(after + std::ssize(messages) >= consumer_.last_seq(), "the journal has every message");
  for (const Message& message : messages) {
    consumer_.receive(message);
  }
}

// The model and the truth.

void Lockstep::apply_to_model(const Input& input) {
  const bool was_open = model_.open_gear() != nullptr;
  const std::size_t takes_before = model_.count_takes();
  const auto* const request = std::get_if<Request>(&input.what);
  const bool is_a_repeat = request != nullptr && model_.was_done(*request);
  follow_barcode(input);
  model_.apply(input);
  expected_replies_.merge(model_.take_replies());
  if (model_.count_takes() > takes_before) {
    last_gear_measured_ = truth_.gear();
  }
  const Model::Gear* const gear = model_.open_gear();
  if (was_open && !gear) {
    truth_.put_another_on_bench();
  } else if (gear && !model_.is_held() && !is_a_repeat && vouches_for_gear(input, was_open)) {
    truth_.put_on_bench(gear->labels.serial().value_or(
        gear->readings().empty() ? truth_.gear() : last_gear_measured_));
  }
}

void Lockstep::lose(const Input& input) {
  model_.lose(input);
  follow_barcode(input);
  // The recorder offers these again, since what they tell of has happened.
  const auto* const answer = std::get_if<Answer>(&input.what);
  if (answer ? std::holds_alternative<Answer::GaugeZeroed>(answer->value)
             : std::holds_alternative<Restarted>(input.what) ||
                   std::holds_alternative<GaugeLoss>(input.what)) {
    waiting_.push_back(input);
    truth_.count_input();
  }
}

void Lockstep::follow_barcode(const Input& input) {
  truth_.settle_input();
  const command::Scan barcode = barcode_in(input.what).value_or(command::Scan{});
  const Model::Gear* const gear = model_.open_gear();
  if (barcode.error || (barcode.part && (!gear || barcode.part != gear->part.id))) {
    truth_.put_another_on_bench();
  } else if (const auto serial = barcode.labels.serial()) {
    truth_.put_on_bench(*serial);
  }
}

bool Lockstep::vouches_for_gear(const Input& input, bool was_open) const {
  const auto* const request = std::get_if<Request>(&input.what);
  if (!request) {
    // A barcode that was never journalled is gone with the daemon, so the operator must look.
    return std::holds_alternative<Restarted>(input.what);
  }
  const auto reply = expected_replies_.find(request->ticket);
  return reply != expected_replies_.end() && reply->second &&
         std::visit(Overloaded{[](const command::Start&) { return true; },
                               [](const command::Scan&) { return true; },
                               [](const command::Resume&) { return true; },
                               [&](const command::Undo&) { return !was_open; },
                               [&](const command::Cancel&) { return !was_open; },
                               [](const auto&) { return false; }},
                    request->command);
}

// The comparison.

BenchView Lockstep::view_of_station() {
  const Bench& bench = rig_->recorder().station().bench();
  const InspectionStatus status = inspection_status(bench);
  BenchView view{.is_held = status.hold.has_value(), .has_a_warning = status.warning.has_value()};
  if (bench.is_measuring()) {
    view.in_hand = describe_inspection(*bench.gear);
  }
  for (const InspectionPtr& gear : *bench.parked) {
    view.parked.insert(describe_inspection(*gear));
  }
  for (const auto& [name, gauge] : bench.gauges) {
    if (gauge.zero) {
      view.zeros[name] = micrometres_of(*gauge.zero);
    }
    if (gauge.awaits_zero) {
      view.awaiting_zero.insert(name);
    }
  }
  return view;
}

void Lockstep::compare() {
  require_equal(view_of_station(), model_.view(), "the bench");
  require_equal(numbered(std::exchange(replies_, {})),
                numbered(std::exchange(expected_replies_, {})), "which requests were done");
  require_equal(consumer_.open_readings(), model_.open_readings(), "the consumer's open readings");
  require_equal(consumer_.results().size(), model_.results().size(), "the number of results");
  for (std::size_t index = 0; index < model_.results().size(); ++index) {
    require_equal(consumer_.results()[index], model_.results()[index], "a result");
  }
  if (!rig_->recorder().fault()) {
    require_equal(rig_->sampler().is_recording(),
                  model_.trace_round().value_or(trace_ended_) != trace_ended_,
                  "whether a trace is being recorded");
  }
}

}  // namespace gearqc::model
