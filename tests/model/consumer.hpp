#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "model/setup.hpp"
#include "model/truth.hpp"
#include "model/view.hpp"
#include "record/record.hpp"

namespace gearqc::model {

/// A dashboard that knows only the messages, as docs/topics.md describes them. It holds each result
/// against the readings that it has been sent, and those against the truth.
class Consumer {
 public:
  explicit Consumer(const Truth& truth) : truth_{&truth} {}

  /// A message that it has had before must be the same again. Throws Finding.
  void receive(const Message& message);

  Seq last_seq() const { return static_cast<Seq>(payloads_.size()); }
  std::multiset<Readings> open_readings() const;
  const std::vector<ResultView>& results() const { return results_; }
  const std::vector<std::string>& result_ids() const { return result_ids_; }
  std::size_t index_of_result(const std::string& id) const;

 private:
  struct Taken {
    std::string id;
    Micrometres value = 0;
    std::string raw;
  };

  /// By the step's name.
  using Steps = std::map<std::string, std::vector<Taken>>;

  static Readings readings_in(const Steps& steps);
  void on_reading(const nlohmann::json& reading);
  void on_event(const nlohmann::json& event);
  void on_result(const nlohmann::json& result);
  void check_truth(const nlohmann::json& result, const Steps& steps) const;

  const Truth* truth_;
  std::vector<std::string> payloads_;
  std::set<std::string> message_ids_;
  std::map<std::string, Seq> topic_seqs_;
  std::set<std::string> frames_taken_;
  /// Both are by the inspection's id.
  std::map<std::string, Steps> open_;
  std::map<std::string, Steps> judged_;
  std::vector<ResultView> results_;
  std::vector<std::string> result_ids_;
};

}  // namespace gearqc::model
