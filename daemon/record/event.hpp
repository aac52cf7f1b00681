#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"
#include "common/uuid.hpp"

namespace gearqc {

struct Event {
  enum class Kind : std::uint8_t {
    reading_refused,
    reading_undone,
    inspection_aborted,
    inspection_held,
    inspection_parked,
    inspection_resumed,
    step_restarted,
    result_withdrawn,
    instrument_fault,
    instrument_zeroed,
    command_refused,
    spc_alarm,
    spc_reset,
    state_set_aside,
  };

  Kind kind = Kind::instrument_fault;
  /// What happened, or why.
  Phrase phrase;
  /// The instrument or port that the event's sentence begins with, if any.
  std::string source;
  /// The value of a refused reading.
  std::optional<Quantity> value;

  std::optional<std::string> instrument;
  std::optional<Uuid> reading;
  std::optional<Uuid> inspection;
  std::optional<Uuid> result;

  /// The event applies to this many readings with consecutive ids, and is published once for each.
  std::size_t count = 1;
  /// How many similar events were suppressed since the previous one.
  std::size_t suppressed = 0;

  Uuid id = Uuid::random();
  WallTime time;
};

/// In the order of `Event::Kind`.
inline constexpr auto event_kind_names = std::to_array<std::string_view>(
    {"reading-refused", "reading-undone", "inspection-aborted", "inspection-held",
     "inspection-parked", "inspection-resumed", "step-restarted", "result-withdrawn",
     "instrument-fault", "instrument-zeroed", "command-refused", "spc-alarm", "spc-reset",
     "state-set-aside"});

inline std::string_view name_of(Event::Kind kind) {
  return event_kind_names.at(static_cast<std::size_t>(kind));
}

/// The event's whole sentence: its phrase with its source and its value.
Phrase headline(const Event& event);

}  // namespace gearqc
