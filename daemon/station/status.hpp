#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/labels.hpp"
#include "common/uuid.hpp"
#include "record/record.hpp"
#include "station/bench.hpp"

// How things stand, as plain values for the page, the command line and the sinks.
namespace gearqc {

struct Health {
  bool is_online = false;
  /// The number of durable messages that are not delivered yet. The last will cannot know it.
  std::optional<Seq> backlog;
  std::optional<Phrase> fault;
  /// Why the last reload was refused.
  std::optional<std::string> config_error;

  friend bool operator==(const Health&, const Health&) = default;
};

struct BrokerStatus {
  std::string address;
  bool is_connected = false;
  /// Why there is no connection.
  std::string detail;

  friend bool operator==(const BrokerStatus&, const BrokerStatus&) = default;
};

struct InstrumentStatus {
  enum class State : std::uint8_t { online, offline, fault };

  State state = State::offline;
  Phrase detail;

  friend bool operator==(const InstrumentStatus&, const InstrumentStatus&) = default;
};

std::string_view name_of(InstrumentStatus::State state);

/// How far the gear in hand has come, and what to do next.
struct InspectionStatus {
  enum class State : std::uint8_t { idle, ready, measuring };

  struct Part {
    std::string id;
    std::string name;
    int teeth = 0;

    friend bool operator==(const Part&, const Part&) = default;
  };

  struct Step {
    std::string name;
    std::string method;
    std::string instrument;
    std::size_t taken = 0;
    std::size_t needed = 0;
    Unit unit = Unit::millimetre;

    friend bool operator==(const Step&, const Step&) = default;
  };

  State state = State::idle;
  std::optional<Uuid> id;
  std::optional<Part> part;
  Labels labels;
  std::vector<Step> steps;
  /// The name of the step that is next.
  std::optional<std::string> step;
  Phrase next;
  /// The latest refusal, or else the reason of the hold, or else the warning.
  std::optional<Phrase> refusal;
  std::optional<Phrase> hold;
  std::optional<Phrase> warning;
  std::optional<LastResult> last_result;

  friend bool operator==(const InspectionStatus&, const InspectionStatus&) = default;
};

InspectionStatus inspection_status(const Bench& bench);

/// The gauge that is next, for a tolerance bar.
struct NextGauge {
  std::string instrument;
  /// Its live value, corrected as the step would take it.
  std::optional<Quantity> value;
  Limit band;
  Unit unit = Unit::millimetre;
  bool can_be_triggered = false;

  friend bool operator==(const NextGauge&, const NextGauge&) = default;
};

/// What each gauge sent last.
using LiveValues = std::map<std::string, Quantity>;

std::optional<NextGauge> next_gauge(const Bench& bench, const LiveValues& live);

struct ParkedGear {
  Uuid inspection;
  std::string part;
  Labels labels;

  friend bool operator==(const ParkedGear&, const ParkedGear&) = default;
};

/// Counts since the daemon started. They let a page tell two equal refusals from one.
struct ReadingCounts {
  std::int64_t taken = 0;
  std::int64_t refused = 0;

  friend bool operator==(const ReadingCounts&, const ReadingCounts&) = default;
};

/// The whole status, which goes with every reply.
struct Status {
  struct Instrument {
    InstrumentStatus status;
    std::optional<Quantity> zero;
    /// In the unit of its readings.
    std::optional<double> value;
  };

  std::string station;
  std::string version;
  Health health;
  std::optional<BrokerStatus> broker;
  std::map<std::string, Instrument> instruments;
  InspectionStatus inspection;
  std::optional<NextGauge> gauge;
  std::vector<ParkedGear> parked;
  ReadingCounts counts;
};

}  // namespace gearqc
