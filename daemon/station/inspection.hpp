#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/labels.hpp"
#include "common/shared_vector.hpp"
#include "common/time.hpp"
#include "common/uuid.hpp"
#include "config/config.hpp"
#include "config/instrument.hpp"
#include "record/reading.hpp"
#include "record/result.hpp"
#include "station/gauge_memory.hpp"

namespace gearqc {

/// What one action of the operator added to a step: one reading, or a whole trace. An undo removes
/// one take.
struct Take {
  Uuid id;
  WallTime time;
  std::size_t step = 0;
  /// Rises with each take of the gear.
  std::int64_t order = 0;
  /// The value is not used if there is a trace.
  Quantity value;
  TracePtr trace;
  /// The decimals of a frame that named no unit.
  std::optional<int> decimals;
  /// False for a trace whose points were not published as readings.
  bool was_published = true;
  /// The ids of a trace's points, if they are not consecutive. Only format 1 made such traces.
  std::vector<Uuid> point_ids;
};

/// The gauge and the zero with which a step's readings were taken.
struct SeriesSource {
  config::Identity gauge;
  std::optional<config::Identity> position_gauge;
  GaugeSetup setup;
  std::int64_t zero_count = 0;
  std::optional<Quantity> zero;
  std::optional<Quantity> resolution;
  std::optional<Quantity> uncertainty;

  friend bool operator==(const SeriesSource&, const SeriesSource&) = default;
};

/// One step's readings. They are one unbroken series: one gear, one gauge and one zero.
class StepSeries {
 public:
  std::span<const Take> takes() const { return takes_.view(); }
  std::span<const Quantity> values() const;
  bool empty() const { return takes_.empty(); }

  /// A trace must be the step's only take.
  void push_back(Take take);
  Take pop_back();

  /// Null for typed values, and while the step is empty.
  std::shared_ptr<const SeriesSource> source;
  /// The gear has left the bench since, so no reading can be added to these.
  bool is_closed = false;

 private:
  SharedVector<Take> takes_;
  SharedVector<Quantity> values_;
};

/// One gear on its way through its part's steps. The cost of a copy does not depend on the number
/// of readings.
struct Inspection {
  struct Judgement {
    Uuid result;
    Verdict verdict = Verdict::unjudged;

    friend bool operator==(const Judgement&, const Judgement&) = default;
  };

  Uuid id;
  config::PartPtr part;
  Labels labels;
  WallTime started;
  bool auto_started = false;
  std::optional<Judgement> judgement;
  /// One for each of the plan's steps.
  std::vector<StepSeries> steps;

  static Inspection begin(config::PartPtr part, Labels labels, WallTime time);

  /// The latest take of any instrument, or of the one that is named. Null if there is none.
  const Take* last_take(std::optional<std::string_view> instrument = std::nullopt) const;
  std::size_t count_readings() const;

  const std::string& instrument_of(std::size_t step) const;
  bool has_finished(std::size_t step) const;
  /// The first unfinished step that uses `instrument`.
  std::optional<std::size_t> step_for(std::string_view instrument) const;
  /// The step that is being worked on, or else the first unfinished one.
  std::optional<std::size_t> next_step() const;
  Phrase instruction(std::size_t step) const;

  /// Judges the readings so far. Each step names the gauge that really took it.
  ResultRecord judge(WallTime now) const;
};

using InspectionPtr = std::shared_ptr<const Inspection>;

}  // namespace gearqc
