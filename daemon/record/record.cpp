#include "record/record.hpp"

#include "common/overloaded.hpp"
#include "support/text.hpp"

namespace gearqc {

std::size_t count_messages(const Record& record) {
  return std::visit(Overloaded{[](const TraceRecord& trace) { return trace.trace->values.size(); },
                               [](const ResultRecord& judged) {
                                 return 1 + judged.result.characteristics.size();
                               },
                               [](const Event& event) { return event.count; },
                               [](const auto& /*single*/) { return std::size_t{1}; }},
                    record);
}

std::string topic_of(const Record& record, std::size_t index) {
  const auto result_topic = [index](const ResultRecord& judged) {
    if (index == 0) {
      return "result/" + judged.part;
    }
    const Characteristic& found = judged.result.characteristics.at(index - 1);
    return text::concat("characteristic/", judged.part, "/", found.step, "/",
                        found.criterion.symbol->name);
  };
  return std::visit(
      Overloaded{result_topic, [](const Event& /*event*/) { return std::string{"event"}; },
                 [](const Message& message) { return message.topic; },
                 [](const auto& reading) {
                   return text::concat("instrument/", reading.instrument, "/reading");
                 }},
      record);
}

WallTime time_of(const Record& record) {
  return std::visit(Overloaded{[](const Message& /*message*/) { return WallTime{}; },
                               [](const auto& typed) { return typed.time; }},
                    record);
}

std::size_t count_values(const Record& record) {
  if (const auto* const trace = std::get_if<TraceRecord>(&record)) {
    return trace->trace->values.size();
  }
  std::size_t count = 0;
  if (const auto* const result = std::get_if<ResultRecord>(&record)) {
    for (const Series& series : result->series) {
      count += series.values.size();
    }
  }
  return count;
}

}  // namespace gearqc
