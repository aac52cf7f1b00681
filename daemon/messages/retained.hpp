#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <nlohmann/json_fwd.hpp>

#include "inspection/station.hpp"
#include "messages/message.hpp"

// The retained messages, which say how things stand now.
namespace gearqc {

struct StationStatus {
  bool online = false;
  /// Durable messages that the broker has not acknowledged. The will cannot know it.
  std::optional<Seq> backlog;
  std::optional<std::string> fault;
  /// Why the last reload was refused.
  std::optional<std::string> config_error;

  friend bool operator==(const StationStatus&, const StationStatus&) = default;
};

struct InstrumentStatus {
  enum class State : std::uint8_t { online, offline, fault };

  State state = State::offline;
  std::string detail;

  friend bool operator==(const InstrumentStatus&, const InstrumentStatus&) = default;
};

nlohmann::ordered_json status_message(const std::string& station, const StationStatus& status);
nlohmann::ordered_json instrument_message(const std::string& station, const std::string& instrument,
                                          const InstrumentStatus& status);
nlohmann::ordered_json inspection_message(const Station& station);

}  // namespace gearqc
