#pragma once

#include <string>

#include "record/tally.hpp"
#include "station/status.hpp"

namespace gearqc::web {

/// Returns the metrics in Prometheus's text format.
std::string metrics_of(const Status& status, const Tally& tally);

}  // namespace gearqc::web
