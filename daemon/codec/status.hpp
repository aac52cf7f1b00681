#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "config/config.hpp"
#include "spc/summary.hpp"
#include "station/command.hpp"
#include "station/status.hpp"

// The retained messages and the replies, which say how things stand now.
namespace gearqc::codec {

std::string encode_health(const std::string& station, const Health& health);
std::string encode_instrument(const std::string& station, const std::string& instrument,
                              const InstrumentStatus& status);
std::string encode_inspection(const std::string& station, const InspectionStatus& inspection);

std::string encode_chart(const std::string& station, const spc::ChartSummary& chart);
/// A JSON array of the same messages.
std::string encode_charts(const std::string& station, std::span<const spc::ChartSummary> charts);

/// The id and the name of each part.
std::string encode_parts(const config::Config& config);

/// The key and the caption of each kind of label.
std::string encode_label_kinds();

std::string encode_reply(const Reply& reply, const std::optional<std::string>& command_id,
                         const Status& status);

struct DecodedReply {
  Reply reply;
  Status status;
};

/// Returns nothing if the line is not a whole reply.
std::optional<DecodedReply> decode_reply(std::string_view line);

}  // namespace gearqc::codec
