#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <variant>

#include <gearqc/metrology/result.hpp>

#include "record/event.hpp"
#include "record/reading.hpp"
#include "record/record.hpp"
#include "record/result.hpp"

namespace gearqc {

/// Counts of what has been journalled since the daemon started.
struct Tally {
  /// By instrument, and by whether a step took them.
  std::map<std::pair<std::string, bool>, std::int64_t> readings;
  std::map<std::pair<std::string, Verdict>, std::int64_t> results;
  std::map<Event::Kind, std::int64_t> events;
  /// Readings that were refused because the journal could not take them.
  std::int64_t unrecorded = 0;

  void add(const Entry& entry) {
    if (const auto* const reading = std::get_if<ReadingRecord>(&entry.record)) {
      ++readings[{reading->instrument, reading->place.has_value()}];
    } else if (const auto* const trace = std::get_if<TraceRecord>(&entry.record)) {
      readings[{trace->instrument, true}] += entry.count;
    } else if (const auto* const judged = std::get_if<ResultRecord>(&entry.record)) {
      ++results[{judged->part, judged->result.verdict}];
    } else if (const auto* const event = std::get_if<Event>(&entry.record)) {
      events[event->kind] += entry.count;
    }
  }
};

}  // namespace gearqc
