#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"
#include "common/uuid.hpp"

namespace gearqc {

/// One value from a gauge, whether it was taken or refused.
struct ReadingRecord {
  struct Place {
    Uuid inspection;
    std::string step;
    /// Counted from 1.
    std::size_t index = 0;
  };

  Uuid id;
  WallTime time;
  std::string instrument;
  /// The zero offset is already subtracted.
  Quantity value;
  std::string raw;
  /// Exactly one of these two is set.
  std::optional<Place> place;
  std::optional<Phrase> refusal;
};

/// The points of a streamed trace. They never change, so the gear in hand, the trace's record and
/// the result all refer to one copy, in memory and in the journal.
struct TraceSeries {
  /// Point n has the reading id `id.plus(n)`.
  Uuid id;
  std::vector<Quantity> values;
};

using TracePtr = std::shared_ptr<const TraceSeries>;

/// A streamed trace that a step took. It is published as one reading for each point.
struct TraceRecord {
  TracePtr trace;
  WallTime time;
  std::string instrument;
  Uuid inspection;
  std::string step;
  /// The frame of each point.
  std::vector<std::string> raw;

  ReadingRecord point(std::size_t index) const {
    return {trace->id.plus(index),   time,          instrument,
            trace->values.at(index), raw.at(index), {{inspection, step, index + 1}}};
  }
};

}  // namespace gearqc
