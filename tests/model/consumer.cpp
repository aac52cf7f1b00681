#include "model/consumer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <nlohmann/json.hpp>

#include "common/labels.hpp"

namespace gearqc::model {
namespace {

using nlohmann::json;

Micrometres from_millimetres(double value) {
  return static_cast<Micrometres>(std::lround(value * 1000));
}

}  // namespace

void Consumer::receive(const Message& message) {
  if (message.seq <= last_seq()) {
    require_equal(message.payload, payloads_.at(static_cast<std::size_t>(message.seq - 1)),
                  "a message that is read again");
    return;
  }
  const json body = json::parse(message.payload);
  payloads_.push_back(message.payload);
  require_equal(body.at("seq").get<Seq>(), last_seq(), "seq");
  require_equal(body.at("topic_seq").get<Seq>(), ++topic_seqs_[message.topic], "topic_seq");
  require(message_ids_.insert(body.at("id")).second, "each message has an id of its own");
  if (const json& schema = body.at("schema"); schema == "reading/1") {
    on_reading(body);
  } else if (schema == "event/1") {
    on_event(body);
  } else if (schema == "result/1") {
    on_result(body);
  }
}

void Consumer::on_reading(const json& reading) {
  if (reading.at("accepted") == false) {
    return;
  }
  require(!judged_.contains(reading.at("inspection_id")), "a judged gear takes no reading");
  std::vector<Taken>& step = open_[reading.at("inspection_id")][reading.at("step")];
  step.push_back({reading.at("id"), from_millimetres(reading.at("value")), reading.at("raw")});
  require_equal(reading.at("index").get<std::size_t>(), step.size(), "a reading's index");
}

void Consumer::on_event(const json& event) {
  if (const json& kind = event.at("kind"); kind == "reading-undone") {
    open_.insert(judged_.extract(event.at("inspection_id")));
    std::size_t count = 0;
    for (auto& [name, step] : open_[event.at("inspection_id")]) {
      count +=
          std::erase_if(step, [&](const Taken& one) { return event.at("reading_id") == one.id; });
    }
    require(count == 1, "an undone reading had been taken, and is undone once");
  } else if (kind == "inspection-aborted") {
    open_.erase(event.at("inspection_id"));
  } else if (kind == "result-withdrawn") {
    require(!std::exchange(results_.at(index_of_result(event.at("result_id"))).is_withdrawn, true),
            "a result is withdrawn once");
  }
}

void Consumer::on_result(const json& result) {
  auto gear = open_.extract(result.at("inspection_id"));
  require(!gear.empty(), "a result is that of an open gear");
  Readings readings;
  for (const json& step : result.at("steps")) {
    for (const double value : step.at("readings")) {
      readings[step.at("name")].push_back(from_millimetres(value));
    }
  }
  require_equal(readings, readings_in(gear.mapped()), "a result's readings, against the messages");
  check_truth(result, gear.mapped());
  judged_.insert(std::move(gear));

  Labels labels;
  for (const auto& [key, value] : result.at("labels").items()) {
    labels[key] = value;
  }
  ResultView view{describe_gear(result.at("part"), labels, readings), result.at("verdict")};
  for (const json& found : result.at("characteristics")) {
    if (found.at("symbol") == "F_r" || found.at("symbol") == "F_beta") {
      const double value = found.at("value");
      require(value == std::round(value), "a range of whole micrometres is whole");
      view.ranges[found.at("step")] = static_cast<Micrometres>(value);
    }
  }
  results_.push_back(view);
  result_ids_.push_back(result.at("id"));
}

void Consumer::check_truth(const json& result, const Steps& steps) const {
  std::set<std::string> gears;
  for (const json& step : result.at("steps")) {
    const auto taken = steps.find(step.at("name"));
    if (taken == steps.end()) {
      continue;
    }
    std::set<std::pair<int, Micrometres>> zeros;
    for (const Taken& one : taken->second) {
      const Truth::Sample& sample = truth_->sample(one.raw);
      gears.insert(truth_->gear_under(sample));
      zeros.emplace(sample.own_zeros, sample.shown - one.value);
      require_equal(step.at("gauge").at("serial_number").get<std::string>(), sample.serial_number,
                    "the gauge that a step names");
    }
    require(zeros.size() <= 1, fmt::format("a step's readings share one zero: {}", zeros));
  }
  require(gears.size() == 1, fmt::format("a result's readings are of one gear: {}", gears));
}

Readings Consumer::readings_in(const Steps& steps) {
  Readings readings;
  for (const auto& [name, step] : steps) {
    for (const Taken& one : step) {
      readings[name].push_back(one.value);
    }
  }
  return readings;
}

std::multiset<Readings> Consumer::open_readings() const {
  std::multiset<Readings> all;
  for (const auto& [inspection, steps] : open_) {
    all.insert(readings_in(steps));
  }
  all.erase(Readings{});
  return all;
}

std::size_t Consumer::index_of_result(const std::string& id) const {
  return static_cast<std::size_t>(std::ranges::find(result_ids_, id) - result_ids_.begin());
}

}  // namespace gearqc::model
