#include "record/result.hpp"

#include <algorithm>
#include <utility>

#include "config/step.hpp"

namespace gearqc {

bool ResultRecord::has_an_overdue_gauge() const {
  return std::ranges::any_of(instruments,
                             [&](const config::Identity& gauge) { return gauge.is_overdue(time); });
}

ResultRecord draft_result(const config::Part& part, Labels labels, std::vector<Series> series,
                          WallTime time) {
  ResultRecord record{.id = Uuid::random(),
                      .time = time,
                      .inspection = Uuid::random(),
                      .started = time,
                      .part = part.id,
                      .part_name = part.name,
                      .labels = std::move(labels),
                      .plan = part.plan,
                      .series = std::move(series),
                      .instruments = part.gauges};
  for (const config::Step& step : part.steps) {
    record.sources.push_back(
        {step.instrument, config::find_identity(part.gauges, step.instrument)});
  }
  return record;
}

}  // namespace gearqc
