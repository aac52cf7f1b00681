#pragma once

#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "common/labels.hpp"
#include "model/setup.hpp"

// The forms in which the model, the station and a consumer of messages are compared.
namespace gearqc::model {

/// The values of each step that has any, by the step's name.
using Readings = std::map<std::string, std::vector<Micrometres>>;

inline std::string describe_gear(const std::string& part, const Labels& labels,
                                 const Readings& readings) {
  return fmt::format("{} serial {} lot {} {}", part, labels.serial().value_or("none"),
                     labels.lot().value_or("none"), readings);
}

struct ResultView {
  std::string gear;
  std::string verdict;
  /// F_r or F_beta of each finished step, by the step's name.
  std::map<std::string, Micrometres> ranges;
  bool is_withdrawn = false;

  friend bool operator==(const ResultView&, const ResultView&) = default;
};

inline std::string describe(const ResultView& result) {
  return fmt::format("{}: {} {}{}", result.gear, result.verdict, result.ranges,
                     result.is_withdrawn ? " withdrawn" : "");
}

struct BenchView {
  std::string in_hand = "nothing";
  std::multiset<std::string> parked;
  bool is_held = false;
  bool has_a_warning = false;
  std::map<std::string, Micrometres> zeros;
  std::set<std::string> awaiting_zero;

  friend bool operator==(const BenchView&, const BenchView&) = default;
};

inline std::string describe(const BenchView& bench) {
  return fmt::format("{}{}{}; parked {}; zeros {}; awaiting a zero {}", bench.in_hand,
                     bench.is_held ? ", held" : "", bench.has_a_warning ? ", warned" : "",
                     bench.parked, bench.zeros, bench.awaiting_zero);
}

/// Something that the test has found. It ends the run.
struct Finding : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, std::string_view claim) {
  if (!holds) {
    throw Finding{fmt::format("it is not true that {}", claim)};
  }
}

template <class Value>
std::string describe(const Value& value) {
  return fmt::format("{}", value);
}

template <class Value>
void require_equal(const Value& found, const Value& expected, std::string_view what) {
  if (found != expected) {
    throw Finding{fmt::format("{}\n     found: {}\n  expected: {}", what, describe(found),
                              describe(expected))};
  }
}

}  // namespace gearqc::model
