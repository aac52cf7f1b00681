#include "support/operator.hpp"

#include <stdexcept>

#include "phrases/say.hpp"
#include "record/reading.hpp"

namespace gearqc::test {

Operator::Operator(std::string_view yaml, SavedState saved)
    : station{load_yaml(yaml).config, std::move(saved), now} {
  give(Restarted{});
}

void Operator::wait(Duration time) {
  now = {now.steady + time, now.wall + time, now.suspended};
  give(Tick{});
}

std::string Operator::press(const std::string& gauge, std::string_view shown, Duration pause) {
  wait(pause);
  const std::size_t readings_before = all<ReadingRecord>().size();
  give(GaugeValue{reading_of(gauge, shown)});
  const auto readings = all<ReadingRecord>();
  if (readings.size() == readings_before) {
    return "no reading";
  }
  return readings.back().refusal ? english(*readings.back().refusal) : "taken";
}

void Operator::measure_spans() {
  for (const auto* shown : {"23.040", "23.046", "23.052"}) {
    press("micrometer", shown);
  }
}

void Operator::measure_gear() {
  measure_spans();
  for (const auto* shown : {"0.000", "0.020", "-0.011"}) {
    press("indicator", shown);
  }
}

Ticket Operator::send(Request request) {
  const Ticket ticket = request.ticket = Ticket{++tickets_};
  give(request);
  return ticket;
}

Reply Operator::reply_to(Ticket ticket) const {
  for (const SendReply& sent : orders<SendReply>()) {
    if (sent.ticket == ticket) {
      return sent.reply;
    }
  }
  throw std::logic_error{"the request has no reply"};
}

Reply Operator::scan(Labels labels, std::optional<std::string> part) {
  return reply_to(
      send({.command = command::Scan{std::move(part), std::move(labels)}, .device = "scanner"}));
}

void Operator::reload(std::string_view yaml) {
  give(Answer{send({command::Reload{}}), load_yaml(yaml).config});
}

void Operator::finish_trace(const std::vector<std::string_view>& shown) {
  const RecordTrace order = orders<RecordTrace>().back();
  TraceFinished trace{order.token};
  for (const std::string_view value : shown) {
    trace.points.push_back(reading_of(order.source().instrument, value));
  }
  give(trace);
}

std::vector<Quantity> Operator::values(std::size_t step) const {
  const auto taken = bench().gear.value().steps.at(step).values();
  return {taken.begin(), taken.end()};
}

std::vector<Event> Operator::events(Event::Kind kind) const {
  std::vector<Event> found = all<Event>();
  std::erase_if(found, [kind](const Event& event) { return event.kind != kind; });
  return found;
}

Reading reading_of(const std::string& gauge, std::string_view shown) {
  const Decimal number = Decimal::parse(shown).value();
  return {gauge, Quantity{number, Unit::millimetre}, number, std::nullopt, std::string{shown}};
}

}  // namespace gearqc::test
