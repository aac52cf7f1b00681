#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "spc/history.hpp"
#include "station/gauge_memory.hpp"
#include "station/inspection.hpp"
#include "station/saved_state.hpp"

// Reads the station's state as a journal of format 1 stored it. Each function throws if its text is
// not as it should be.
namespace gearqc::codec::format1 {

/// `gauges` is the text that `decode_gauges` reads, or empty if that cannot be read.
Inspection decode_gear(std::string_view header, const std::vector<std::string>& readings,
                       std::string_view gauges);
GaugeMemories decode_gauges(std::string_view text);
std::vector<RememberedReply> decode_replies(std::string_view text);
spc::PartCharts decode_charts(std::string_view text);

}  // namespace gearqc::codec::format1
