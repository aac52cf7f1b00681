#pragma once

#include <optional>
#include <string>
#include <vector>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/labels.hpp"
#include "common/time.hpp"
#include "common/uuid.hpp"
#include "config/config.hpp"
#include "config/instrument.hpp"

namespace gearqc {

/// Where one step's readings came from.
struct StepSource {
  std::string instrument;
  /// The gauge that took the readings. A step with typed values has none.
  std::optional<config::Identity> gauge;
  /// The offset that the station subtracted from the gauge's values.
  std::optional<Quantity> zero;
  /// Set if the readings are a streamed trace, which the journal stores separately.
  std::optional<Uuid> trace;
};

/// One judged gear, with everything that is needed to compute it again.
struct ResultRecord {
  Uuid id;
  WallTime time;
  Uuid inspection;
  WallTime started;
  std::string part;
  std::string part_name;
  Labels labels;
  /// In a record that was read back, the steps have no criteria. The characteristics carry them.
  Plan plan;
  /// These two have one entry for each step of the plan.
  std::vector<Series> series;
  std::vector<StepSource> sources;
  /// Every gauge that was used, including those that gave positions.
  std::vector<config::Identity> instruments;
  Result result;

  bool has_an_overdue_gauge() const;
};

/// A record for a gear of `part`, with the gauges that the part names. It is not judged yet.
ResultRecord draft_result(const config::Part& part, Labels labels, std::vector<Series> series,
                          WallTime time);

}  // namespace gearqc
