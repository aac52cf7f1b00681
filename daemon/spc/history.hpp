#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/uuid.hpp"
#include "config/config.hpp"
#include "config/spc.hpp"
#include "record/event.hpp"
#include "record/result.hpp"

namespace gearqc::spc {

/// Counts the charted gears of one part. A number is never used twice.
using GearNumber = std::int64_t;

struct Sample {
  GearNumber gear = 0;
  /// The first digits of its result's id.
  std::uint64_t result = 0;
  double value = 0;
};

/// What is kept of one characteristic. Its size is bounded, so a gear costs the same after years.
struct Chart {
  /// See `basis_of`.
  std::string basis;
  /// The first values since the chart began.
  std::vector<Sample> baseline;
  /// The latest values, from the start of a subgroup.
  std::vector<Sample> recent;
  /// The number of samples that were withdrawn after the baseline froze. No later gear replaces
  /// them, because an outlier would widen the limits permanently.
  std::size_t gaps = 0;

  bool has_a_full_baseline(const config::Spc& settings) const {
    return baseline.size() + gaps >= settings.baseline * settings.sampling.subgroup;
  }
};

struct PartCharts {
  std::map<config::ChartKey, Chart> charts;
  GearNumber last_gear = 0;
};

/// Every part's charts. A copy is cheap, and any thread may read one.
class History {
 public:
  using Parts = std::map<std::string, std::shared_ptr<const PartCharts>>;

  History() = default;
  explicit History(Parts parts) : parts_{std::make_shared<Parts>(std::move(parts))} {}

  /// Returns an event for each alarm, and one if charts begin again because the part has changed.
  std::vector<Event> add(const ResultRecord& record, const config::Part& part);
  void remove(const Uuid& result);
  /// Resets the part's charts, or only those of one symbol. Returns how many were reset.
  std::size_t reset(const std::string& part, const std::optional<std::string>& symbol);

  /// The result is empty for a part without charts.
  const PartCharts& charts_of(const std::string& part) const;
  /// The parts whose charts differ from those in `earlier`.
  std::vector<std::string> changed_since(const History& earlier) const;

 private:
  void replace(const std::string& part, PartCharts charts);

  std::shared_ptr<const Parts> parts_ = std::make_shared<Parts>();
};

}  // namespace gearqc::spc
