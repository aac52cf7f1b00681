#pragma once

#include <map>
#include <string>
#include <string_view>

#include "codec/stored_records.hpp"
#include "config/config.hpp"
#include "spc/history.hpp"
#include "station/gauge_memory.hpp"
#include "station/inspection.hpp"
#include "station/saved_state.hpp"

// The pieces of the station's saved state, each as one row of the journal. A decoder throws if its
// text is not as it should be.
namespace gearqc::codec {

/// Without its part and its steps.
std::string encode_gear(const Inspection& gear);
Inspection decode_gear(std::string_view text, config::PartPtr part);

/// Without its takes.
std::string encode_series(const StepSeries& series);
StepSeries decode_series(std::string_view text);

std::string encode_take(const Take& take);
Take decode_take(std::string_view text, const FindTrace& find);

std::string encode_gauge(const GaugeMemory& memory);
GaugeMemory decode_gauge(std::string_view text);

std::string encode_alerts(const Alerts& alerts);
Alerts decode_alerts(std::string_view text);

std::string encode_remembered(const RememberedReply& reply);
RememberedReply decode_remembered(std::string_view text);

/// Each chart's basis, and which gears it covers. It holds no values, so its size is small.
std::string encode_chart_index(const spc::PartCharts& charts);
/// The values that one gear gave to the part's charts.
std::string encode_chart_samples(const spc::PartCharts& charts, spc::GearNumber gear);
spc::PartCharts decode_charts(std::string_view index,
                              const std::map<spc::GearNumber, std::string>& samples);

}  // namespace gearqc::codec
