#include "model/model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <variant>

#include <gearqc/metrology/phrase.hpp>

#include "common/overloaded.hpp"
#include "config/config.hpp"
#include "model/outcome.hpp"
#include "protocols/decoded.hpp"
#include "record/record.hpp"

namespace gearqc::model {
namespace {

/// A larger jump of the time of day is a clock that is being set.
constexpr std::chrono::days max_sleep{60};

Model::Gear new_gear(const PartPlan& part, const Labels& labels, WallTime now) {
  Model::Gear gear{part, labels, now};
  for (const StepPlan& step : part.steps) {
    gear.steps.push_back({step});
  }
  return gear;
}

bool is_a_stream(const std::string& gauge) {
  return gauge == probe || gauge == tracer;
}

}  // namespace

Micrometres micrometres_of(Quantity value) {
  return static_cast<Micrometres>(std::lround(value.in(Unit::micrometre)));
}

command::Scan unreadable_barcode() {
  return {.error = Phrase{"barcode-does-not-match", {{"barcode", "?"}}}};
}

std::optional<command::Scan> barcode_in(const StationInput& input) {
  if (const auto* const fault = std::get_if<GaugeFault>(&input)) {
    return fault->instrument == scanner ? std::optional{unreadable_barcode()} : std::nullopt;
  }
  const auto* const request = std::get_if<Request>(&input);
  const auto* const barcode = request ? std::get_if<command::Scan>(&request->command) : nullptr;
  return barcode ? std::optional{*barcode} : std::nullopt;
}

std::vector<Micrometres> Model::Step::values() const {
  std::vector<Micrometres> all;
  for (const Take& take : takes) {
    all.insert(all.end(), take.values.begin(), take.values.end());
  }
  return all;
}

Readings Model::Gear::readings() const {
  Readings all;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    if (!steps[index].takes.empty()) {
      all[fmt::format("s{}", index)] = steps[index].values();
    }
  }
  return all;
}

Model::Step* Model::Gear::step_for(const std::string& gauge) {
  const auto found = std::ranges::find_if(
      steps, [&](const Step& step) { return step.plan.gauge == gauge && !step.is_finished(); });
  return found == steps.end() ? nullptr : &*found;
}

Model::Step* Model::Gear::last_step_taken(const std::optional<std::string>& gauge) {
  Step* last = nullptr;
  for (Step& step : steps) {
    if (!step.takes.empty() && step.plan.gauge == gauge.value_or(step.plan.gauge) &&
        (last == nullptr || step.takes.back().order > last->takes.back().order)) {
      last = &step;
    }
  }
  return last;
}

// What can be seen.

BenchView Model::view() const {
  BenchView view{.is_held = is_held_, .has_a_warning = has_a_warning_};
  if (open_gear()) {
    view.in_hand = gear_->describe();
  }
  for (const Gear& gear : parked_) {
    view.parked.insert(gear.describe());
  }
  for (const auto& [name, gauge] : gauges_) {
    if (gauge.zero) {
      view.zeros[name] = *gauge.zero;
    }
    if (gauge.awaits_zero) {
      view.awaiting_zero.insert(name);
    }
  }
  return view;
}

std::multiset<Readings> Model::open_readings() const {
  std::multiset<Readings> all{open_gear() ? gear_->readings() : Readings{}};
  for (const Gear& gear : parked_) {
    all.insert(gear.readings());
  }
  all.erase(Readings{});
  return all;
}

std::optional<std::string> Model::next_gauge() const {
  if (!open_gear()) {
    const auto part = setup_.auto_start();
    return part ? std::optional{part->steps.front().gauge} : std::nullopt;
  }
  return std::ranges::find_if_not(gear_->steps, &Step::is_finished)->plan.gauge;
}

bool Model::has_an_outdated_zero(const std::string& gauge) const {
  return gauges_.at(gauge).zero && gauges_.at(gauge).zeroed_on != setup_.serial_number(gauge);
}

// Time, failed writes and restarts.

void Model::apply(const Input& input) {
  now_ = input.time;
  pass_time();
  if (loss_) {
    recover(*std::exchange(loss_, std::nullopt));
  }
  std::visit([&](const auto& what) { on(what, input); }, input.what);
}

void Model::pass_time() {
  const auto awake = now_.steady - last_activity_.steady;
  const Duration asleep = now_.suspended - last_activity_.suspended;
  const Duration passed = now_.wall - last_activity_.wall;
  if (!open_gear()) {
    if (gear_ && awake + asleep >= idle_timeout) {
      note("a result can no longer be undone"_seen);
      gear_.reset();
    }
  } else if (gear_->is_auto_started && awake >= idle_timeout) {
    if (!gear_->readings().empty()) {
      note("a gear ends when idle"_seen);
      judge();
    }
    put_away();
  } else if (gear_->is_auto_started && !is_held_ &&
             (awake + asleep >= idle_timeout || (passed >= idle_timeout && passed < max_sleep))) {
    note(asleep > Duration{} ? "a sleep holds a gear"_seen
                             : "a jump of the clock holds a gear"_seen);
    hold(std::nullopt);
  }
}

void Model::lose(const Input& input) {
  Loss& loss = loss_ ? *loss_ : loss_.emplace(Loss{});
  const auto* const request = std::get_if<Request>(&input.what);
  const auto* const answer = std::get_if<Answer>(&input.what);
  loss.needs_a_warning |=
      std::holds_alternative<GaugeValue>(input.what) ||
      std::holds_alternative<TraceFinished>(input.what) ||
      (answer != nullptr && std::holds_alternative<Reading>(answer->value)) ||
      (request != nullptr &&
       (request->device || std::holds_alternative<command::Trigger>(request->command)));
  const auto barcode = barcode_in(input.what);
  if (barcode && (barcode->error || barcode->part || barcode->labels.serial())) {
    loss.barcode = loss.barcode.value_or(*barcode) == barcode ? barcode : unreadable_barcode();
  }
}

void Model::recover(const Loss& loss) {
  // The senders of all earlier requests have been told of the failure.
  pending_.clear();
  replies_.clear();
  interrupt();
  gauges_.at(dial).last_press = Press::garbled;
  if (loss.needs_a_warning) {
    has_a_warning_ = note("lost readings leave a warning"_seen);
  }
  if (loss.barcode && open_gear() && (loss.barcode->error || names_another_gear(*loss.barcode))) {
    note("a lost barcode holds a gear"_seen);
    hold(loss.barcode);
  }
}

void Model::restart(Setup setup, Moment now) {
  setup_ = std::move(setup);
  loss_.reset();
  pending_.clear();
  replies_.clear();
  last_step_ended_.reset();
  for (auto& [name, gauge] : gauges_) {
    gauge.last_pressed.reset();
  }
  if (gear_) {
    // Only the time of day tells how long the gear has lain.
    const Step* const last = gear_->last_step_taken(std::nullopt);
    const WallTime since = std::min(now.wall, last ? last->takes.back().time : gear_->started);
    last_activity_ = {now.steady - (now.wall - since), since, now.suspended};
    if (last && last->is_finished()) {
      last_step_ended_ = last_activity_.steady;
    }
    note("a gear outlives a restart"_seen);
  }
}

void Model::on(const Restarted& /*restarted*/, const Input& /*input*/) {
  drop_trace();
  restart_broken_steps();
}

bool Model::adopt(const Setup& setup) {
  setup_ = setup;
  interrupt();
  restart_broken_steps();
  return note("a reload is adopted"_seen);
}

// Readings.

void Model::on(const GaugeValue& value, const Input& input) {
  if (value.cause == GaugeValue::Cause::capture) {
    if (input.number != peak_round_) {
      note("an outdated peak is refused"_seen);
    } else if (on_value(value.reading)) {
      note("a peak is taken"_seen);
    }
    return;
  }
  Gauge& gauge = gauges_.at(value.reading.instrument);
  const bool is_the_zero = gauge.awaits_zero;
  if (is_within(std::exchange(gauge.last_pressed, now_.steady), debounce)) {
    note("a double press is refused"_seen);
  } else if (on_value(value.reading)) {
    note(is_the_zero ? "a press is the zero"_seen : "a press is taken"_seen);
  }
}

void Model::on(const TraceFinished& trace, const Input& input) {
  if (trace_ != input.number) {
    note("an outdated trace is refused"_seen);
    return;
  }
  trace_.reset();
  std::vector<Micrometres> shown;
  shown.reserve(trace.points.size());
  for (const Reading& point : trace.points) {
    shown.push_back(micrometres_of(point.value));
  }
  if (take(tracer, shown)) {
    note("a trace is taken"_seen);
  }
}

void Model::on(const TraceFailed& /*failure*/, const Input& input) {
  if (trace_ == input.number) {
    note("a trace fails"_seen);
    trace_.reset();
  }
}

void Model::on(const GaugeFault& fault, const Input& input) {
  if (const auto barcode = barcode_in(input.what)) {
    scan(*barcode);
  } else {
    gauges_.at(*fault.instrument).last_press = Press::garbled;
  }
}

void Model::on(const GaugeLoss& loss, const Input& /*input*/) {
  Gauge& gauge = gauges_.at(loss.instrument);
  if (loss.loss == drivers::Decoded::Loss::zero) {
    note("a gauge loses its zero"_seen);
    gauge.zeroed_on.clear();
    gauge.last_press = Press::refused;
    ++gauge.zero_count;
    restart_broken_steps();
  } else if (gear_for(loss.instrument)) {
    gauge.last_press = Press::garbled;
    has_a_warning_ = note("a lost transmission leaves a warning"_seen);
  }
}

bool Model::on_value(const Reading& reading) {
  Gauge& gauge = gauges_.at(reading.instrument);
  gauge.last_press = Press::refused;
  if (gauge.awaits_zero) {
    return zero_at(reading);
  }
  return is_from_the_gauge(reading) && take(reading.instrument, {micrometres_of(reading.value)});
}

bool Model::is_from_the_gauge(const Reading& reading) {
  return reading.raw.ends_with(setup_.serial_number(reading.instrument)) ||
         note("a value of a replaced gauge is refused"_seen, false);
}

bool Model::is_within(std::optional<SteadyTime> since, Duration time) const {
  return since && now_.steady - *since < time;
}

std::optional<Model::Gear> Model::gear_for(const std::string& gauge) const {
  std::optional<Gear> gear;
  if (open_gear()) {
    gear = gear_;
  } else if (const auto part = setup_.auto_start()) {
    gear = new_gear(*part, {}, now_.wall);
    gear->is_auto_started = true;
  }
  return gear && gear->step_for(gauge) ? gear : std::nullopt;
}

bool Model::take(const std::string& gauge, std::vector<Micrometres> shown) {
  auto gear = gear_for(gauge);
  if (!gear || is_being_zeroed(gauge)) {
    return false;
  }
  Step* const step = gear->step_for(gauge);
  if (is_held_) {
    return note("a hold refuses a reading"_seen, false);
  }
  if (has_an_outdated_zero(gauge)) {
    return note("an outdated zero refuses a reading"_seen, false);
  }
  if (gear_ && gear_->result && is_within(last_activity_.steady, changeover)) {
    return note("the changeover refuses a reading"_seen, false);
  }
  if (step->plan.has_a_pause && step->takes.empty() && is_within(last_step_ended_, step_pause)) {
    return note("a pause refuses a reading"_seen, false);
  }
  const bool begins_the_gear = open_gear() == nullptr;
  for (Micrometres& value : shown) {
    value -= gauges_.at(gauge).zero.value_or(0);
  }
  step->takes.push_back({std::move(shown), ++takes_, now_.wall});
  step->source = source_of(gauge);
  gauges_.at(gauge).last_press = Press::taken;
  last_activity_ = now_;
  if (step->is_finished()) {
    last_step_ended_ = now_.steady;
  }
  gear_ = std::move(gear);
  if (std::ranges::all_of(gear_->steps, &Step::is_finished)) {
    judge();
  }
  if ((begins_the_gear || !open_gear()) && gauge != probe) {
    ++peak_round_;
  }
  return true;
}

void Model::judge() {
  ResultView result{gear_->describe()};
  bool fails = false;
  bool is_flat = false;
  for (std::size_t index = 0; index < gear_->steps.size(); ++index) {
    if (const Step& step = gear_->steps[index]; step.is_finished()) {
      const auto [min, max] = std::ranges::minmax(step.values());
      result.ranges[fmt::format("s{}", index)] = max - min;
      fails |= max - min > gear_->part.limit;
      is_flat |= max == min;
    }
  }
  if (fails) {
    result.verdict = "fail";
    note("a gear fails"_seen);
  } else if (is_flat) {
    result.verdict = "uncertain";
  } else if (result.ranges.size() < gear_->steps.size()) {
    result.verdict = "incomplete";
  } else {
    result.verdict = "pass";
    note("a gear passes"_seen);
  }
  gear_->result = results_.size();
  results_.push_back(result);
  has_a_warning_ = false;
}

// What breaks a series.

std::string Model::source_of(const std::string& gauge) const {
  return fmt::format("{} zero {}", setup_.serial_number(gauge), gauges_.at(gauge).zero_count);
}

void Model::interrupt() {
  ++peak_round_;
  drop_trace();
  std::erase_if(pending_, [&](const auto& entry) {
    const bool is_a_trigger =
        std::holds_alternative<command::Trigger>(entry.second.request.command);
    if (is_a_trigger) {
      reply(entry.second, false);
    }
    return is_a_trigger;
  });
}

void Model::drop_trace() {
  if (std::exchange(trace_, std::nullopt)) {
    note("a trace is dropped"_seen);
  }
}

void Model::restart_broken_steps() {
  if (!open_gear()) {
    return;
  }
  for (Step& step : gear_->steps) {
    if (step.is_half_done() && step.source != source_of(step.plan.gauge)) {
      step.takes.clear();
      gauges_.at(step.plan.gauge).last_press = Press::refused;
      has_a_warning_ = note("a step begins again"_seen);
    }
  }
}

bool Model::is_in_mid_step(const std::string& gauge) const {
  return open_gear() != nullptr && std::ranges::any_of(gear_->steps, [&](const Step& step) {
           return step.plan.gauge == gauge && step.is_half_done();
         });
}

bool Model::is_being_zeroed(const std::string& gauge) const {
  return std::ranges::any_of(pending_, [&](const auto& entry) {
    const auto* const order = std::get_if<command::Zero>(&entry.second.request.command);
    return order && order->instrument == gauge;
  });
}

bool Model::zero_at(const Reading& reading) {
  if (!is_from_the_gauge(reading)) {
    return false;
  }
  set_zero(reading.instrument, micrometres_of(reading.value));
  return true;
}

void Model::set_zero(const std::string& name, std::optional<Micrometres> shown) {
  Gauge& gauge = gauges_.at(name);
  gauge.zero = shown;
  gauge.zeroed_on = setup_.serial_number(name);
  gauge.awaits_zero = false;
  ++gauge.zero_count;
  gauge.last_press = Press::refused;
  peak_round_ += name == probe ? 1U : 0U;
  restart_broken_steps();
}

// Requests.

void Model::on(const Request& request, const Input& /*input*/) {
  if (request.id && answered_.contains(*request.id)) {
    note(answered_.at(*request.id).first == request.fingerprint
             ? "a repeat gets the first reply"_seen
             : "a used id is refused"_seen);
    replies_[request.ticket] = was_done(request);
    return;
  }
  for (auto& [ticket, first] : pending_) {
    if (request.id && first.request.id == request.id) {
      if (first.request.fingerprint == request.fingerprint) {
        note("a repeat waits for the first reply"_seen);
        first.repeats.push_back(request.ticket);
      } else {
        replies_[request.ticket] = false;
      }
      return;
    }
  }
  if (const Done is_done = obey(request)) {
    reply({request}, *is_done);
  } else {
    pending_[request.ticket].request = request;
  }
}

bool Model::was_done(const Request& request) const {
  const auto found = answered_.find(request.id.value_or(""));
  return found != answered_.end() && found->second == std::pair{request.fingerprint, true};
}

void Model::reply(const Pending& pending, bool is_done) {
  const Request& request = pending.request;
  replies_[request.ticket] = is_done;
  for (const Ticket repeat : pending.repeats) {
    replies_[repeat] = is_done;
  }
  if (request.id) {
    answered_[*request.id] = {request.fingerprint, is_done};
  }
}

Model::Done Model::obey(const Request& request) {
  return std::visit(
      Overloaded{[&](const command::Start& order) -> Done { return start(order); },
                 [&](const command::Scan& barcode) -> Done { return scan(barcode); },
                 [&](const command::Undo&) -> Done { return undo(std::nullopt); },
                 [&](const command::Cancel& order) -> Done { return cancel(order.instrument); },
                 [&](const command::Abort& order) -> Done { return abort(order); },
                 [&](const command::Resume&) -> Done { return resume(); },
                 [&](const command::Park&) -> Done { return park(); },
                 [&](const command::Trigger& order) { return trigger(request, order); },
                 [&](const command::Zero& order) { return zero(request, order); },
                 [](const auto& /*reload_or_withdrawal*/) { return Done{}; }},
      request.command);
}

void Model::on(const Answer& answer, const Input& input) {
  const auto found = pending_.extract(answer.ticket);
  if (!found) {
    if (const auto* const reading = std::get_if<Reading>(&answer.value)) {
      note("a late answer is refused"_seen);
      gauges_.at(reading->instrument).last_press = Press::refused;
    } else if (const auto* const zeroed = std::get_if<Answer::GaugeZeroed>(&answer.value)) {
      set_zero(zeroed->instrument, std::nullopt);
    }
    return;
  }
  const auto* const zero = std::get_if<command::Zero>(&found.mapped().request.command);
  const bool is_done = std::visit(
      Overloaded{[&](const Reply& /*failure*/) { return note("no answer comes"_seen, false); },
                 [&](const Reading& reading) {
                   return zero ? zero_at(reading) && note("an answer is the zero"_seen)
                               : on_triggered(reading);
                 },
                 [&](const Answer::GaugeZeroed& zeroed) {
                   set_zero(zeroed.instrument, std::nullopt);
                   return note("a gauge zeroes itself"_seen);
                 },
                 [&](const ResultSummary& /*result*/) { return withdraw(input.number); },
                 [&](const config::ConfigPtr& /*config*/) { return adopt(input.setup); }},
      answer.value);
  reply(found.mapped(), is_done);
}

Model::Done Model::trigger(const Request& request, const command::Trigger& order) {
  const std::string gauge = order.instrument.value();
  if (trace_) {
    return false;
  }
  if (!is_a_stream(gauge)) {
    return std::nullopt;
  }
  if (gauge != tracer || !gear_for(gauge)) {
    const auto reading = streamed(request, gauge);
    if (reading && gauge == probe) {
      ++peak_round_;  // A tooth that is triggered must not be captured as well.
    }
    return reading && on_triggered(*reading);
  }
  if (!is_held_) {
    trace_ = ++traces_;
    last_activity_ = open_gear() ? now_ : last_activity_;
  }
  return !is_held_;
}

bool Model::on_triggered(const Reading& reading) {
  const bool is_the_zero = gauges_.at(reading.instrument).awaits_zero;
  if (on_value(reading)) {
    return note(is_the_zero ? "a trigger is the zero"_seen : "a trigger is taken"_seen);
  }
  // With no gear to measure, a trigger only shows the value.
  return !is_the_zero && open_gear() == nullptr && !setup_.auto_start();
}

std::optional<Reading> Model::streamed(const Request& request, const std::string& gauge) const {
  const auto latest = request.streams.find(gauge);
  if (latest == request.streams.end() || now_.steady - latest->second.time > gauge_timeout) {
    return std::nullopt;
  }
  return latest->second.reading;
}

Model::Done Model::zero(const Request& request, const command::Zero& order) {
  const std::string& gauge = order.instrument;
  if (is_in_mid_step(gauge) || trace_) {
    return note("a zero in mid-step is refused"_seen, false);
  }
  if (order.clear || gauge == digital) {
    // A gauge may obey its zero command even if no answer comes.
    set_zero(gauge, std::nullopt);
    return order.clear ? Done{note("a zero is cleared"_seen)} : std::nullopt;
  }
  if (gauge == dial) {
    return gauges_.at(gauge).awaits_zero = true;
  }
  if (gauge == polled) {
    return std::nullopt;
  }
  const auto reading = streamed(request, gauge);
  return reading && zero_at(*reading) && note("a stream is zeroed"_seen);
}

// Gears.

void Model::begin(const PartPlan& part, const Labels& labels) {
  const auto parked = std::ranges::find_if(parked_, [&](const Gear& gear) {
    return gear.part.id == part.id && gear.labels.serial() == labels.serial() &&
           gear.labels.lot() == labels.lot();
  });
  put_away();
  if (parked == parked_.end()) {
    gear_ = new_gear(part, labels, now_.wall);
  } else {
    note("a parked gear is taken up"_seen);
    gear_ = *parked;
    parked_.erase(parked);
    restart_broken_steps();
  }
  last_activity_ = now_;
}

void Model::put_away() {
  gear_.reset();
  is_held_ = has_a_warning_ = false;
  held_for_.reset();
  interrupt();
}

void Model::hold(std::optional<command::Scan> barcode) {
  held_for_ = std::move(barcode);
  if (!std::exchange(is_held_, true)) {
    interrupt();
  }
}

bool Model::start(const command::Start& order) {
  const auto part = setup_.part(order.part);
  if (!part || (open_gear() != nullptr && !gear_->readings().empty())) {
    return note("a start is refused"_seen, false);
  }
  begin(*part, order.labels);
  return note("a start begins a gear"_seen);
}

bool Model::scan(const command::Scan& barcode) {
  if (barcode.error || (barcode.part && !setup_.part(*barcode.part))) {
    if (open_gear()) {
      note(barcode.error ? "an unreadable barcode holds a gear"_seen
                         : "an unknown part holds a gear"_seen);
      hold(barcode);
    } else {
      interrupt();
    }
    return false;
  }
  const auto usual = open_gear() ? gear_->part : setup_.auto_start();
  const auto part = setup_.part(barcode.part.value_or(usual ? usual->id : ""));
  if (open_gear() != nullptr && !gear_->readings().empty()) {
    return scan_in_mid_gear(barcode, *part);
  }
  if (!part) {
    return false;
  }
  Labels labels = barcode.labels;
  if (open_gear() && gear_->part.id == part->id) {
    labels.insert(gear_->labels.begin(), gear_->labels.end());
  }
  const bool stays_held = is_held_ && labels.serial() != barcode.labels.serial();
  const auto held_for = held_for_;
  begin(*part, labels);
  if (stays_held) {
    note("a lot does not end a hold"_seen);
    hold(held_for);
  }
  return note("a barcode begins a gear"_seen);
}

bool Model::scan_in_mid_gear(const command::Scan& barcode, const PartPlan& part) {
  if (!names_another_gear(barcode)) {
    // A gear without a serial number can be told only from a gear of another part.
    const bool names_this_gear =
        gear_->labels.serial()
            ? barcode.labels.serial().has_value()
            : barcode.part && held_for_ && held_for_->part && held_for_->part != barcode.part;
    return is_held_ && names_this_gear
               ? resume() && note("the gear's own barcode ends a hold"_seen)
               : note("a barcode of no other gear changes nothing"_seen, false);
  }
  if (held_for_ != barcode) {
    hold(barcode);
    return note("another gear's barcode holds a gear"_seen, false);
  }
  note(park() ? "a second scan parks a gear"_seen : "a second scan aborts a gear"_seen);
  begin(part, barcode.labels);
  return true;
}

bool Model::names_another_gear(const command::Scan& barcode) const {
  const Labels& own = gear_->labels;
  const Labels& scanned = barcode.labels;
  const bool is_another_lot = own.lot() && scanned.lot() && own.lot() != scanned.lot();
  return barcode.part.value_or(gear_->part.id) != gear_->part.id ||
         (scanned.serial() && (scanned.serial() != own.serial() || is_another_lot));
}

bool Model::resume() {
  if (!is_held_) {
    return false;
  }
  is_held_ = false;
  held_for_.reset();
  last_activity_ = now_;
  interrupt();
  return note("a gear is resumed"_seen);
}

bool Model::park() {
  if (open_gear() == nullptr || !gear_->labels.serial()) {
    return false;
  }
  for (Step& step : gear_->steps) {
    step.source.clear();
  }
  parked_.push_back(*gear_);
  put_away();
  return note("a gear is parked"_seen);
}

bool Model::abort(const command::Abort& order) {
  const auto is_named = [&](const Gear& gear) { return gear.labels.serial() == order.serial; };
  if (order.serial && !(open_gear() && is_named(*gear_))) {
    return std::ranges::count_if(parked_, is_named) == 1 && std::erase_if(parked_, is_named) == 1 &&
           note("a parked gear is dropped"_seen);
  }
  if (!std::exchange(gauges_.at(dial).awaits_zero, false) && open_gear() == nullptr &&
      !setup_.auto_start()) {
    return false;
  }
  if (open_gear()) {
    put_away();
    return note("a gear is aborted"_seen);
  }
  has_a_warning_ = false;
  interrupt();
  return true;
}

// Taking back.

bool Model::undo(const std::optional<std::string>& gauge) {
  if (trace_ && !gauge) {
    interrupt();
    return note("an undo drops a trace"_seen);
  }
  Step* const step = gear_ ? gear_->last_step_taken(gauge) : nullptr;
  if (!step) {
    return false;
  }
  if (step->source != source_of(step->plan.gauge)) {
    return note("an undo that would break a series is refused"_seen, false);
  }
  step->takes.pop_back();
  if (const auto result = std::exchange(gear_->result, std::nullopt)) {
    results_.at(*result).is_withdrawn = note("an undo reopens a gear"_seen);
  }
  if (gear_->is_auto_started && gear_->readings().empty() && !is_held_) {
    gear_.reset();
  }
  last_activity_ = now_;
  last_step_ended_.reset();
  interrupt();
  return note(gauge ? "a cancel takes a reading back"_seen : "an undo takes a reading back"_seen);
}

bool Model::cancel(const std::string& gauge) {
  Press& last_press = gauges_.at(gauge).last_press;
  if (last_press == Press::garbled) {
    return note("a cancel after a garbled frame is refused"_seen, false);
  }
  if (last_press == Press::refused) {
    last_press = Press::taken;
    return true;
  }
  return undo(gauge);
}

bool Model::withdraw(std::size_t result) {
  if (std::exchange(results_.at(result).is_withdrawn, true)) {
    return note("a second withdrawal is refused"_seen, false);
  }
  if (gear_ && gear_->result == result) {
    gear_.reset();
  }
  return note("a result is withdrawn"_seen);
}

}  // namespace gearqc::model
