#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "config/config.hpp"
#include "io/event_loop.hpp"
#include "protocols/decoded.hpp"
#include "record/record.hpp"
#include "station/command.hpp"
#include "station/gauge_memory.hpp"

// Everything that the station is told.
namespace gearqc {

/// Samples of a stream are buffered under a token. The station refuses those whose token it has
/// replaced since.
enum class Token : std::uint64_t {};

/// Links a request to its effects, to their answers and to its reply.
enum class Ticket : std::uint64_t {};

/// A value as a gauge showed it.
struct Reading {
  std::string instrument;
  Quantity value;
  /// It has as many decimals as the gauge showed.
  Decimal number;
  /// Set if the frame named its unit.
  std::optional<Unit> unit;
  std::string raw;
  /// The settings under which it was read. A reload can change them while the value waits for the
  /// disk. It is null for a typed value.
  std::shared_ptr<const GaugeSetup> setup;
};

/// A reading that no command asked for.
struct GaugeValue {
  enum class Cause : std::uint8_t { press, timer, capture };

  Reading reading;
  Cause cause = Cause::press;
  /// The token under which a captured value was picked from its stream.
  Token token{};
};

struct TraceFinished {
  Token token{};
  std::vector<Reading> points;
};

struct TraceFailed {
  Token token{};
  Phrase reason;
};

struct GaugeFault {
  /// It is empty if the fault cannot be assigned to one instrument of the port.
  std::optional<std::string> instrument;
  std::string port;
  Phrase reason;
  /// The bytes may have been a reading or a barcode.
  bool may_be_a_lost_press = false;
  std::size_t suppressed = 0;
  /// False if the port has had too many faults. The station then acts on it without an event.
  bool needs_an_event = true;
};

/// A gauge has said that it lost a reading or its zero. No rate limit applies to this input.
struct GaugeLoss {
  std::string instrument;
  drivers::Decoded::Loss loss = drivers::Decoded::Loss::reading;
  Phrase reason;
};

struct LatestValue {
  Reading reading;
  SteadyTime time;
};

using LatestValues = std::map<std::string, LatestValue>;

struct Request {
  Command command;
  /// The sender's own id. A repeated command gets the first one's reply, and does not act again.
  std::optional<std::string> id;
  /// Two commands mean the same if their fingerprints are equal.
  std::string fingerprint;
  /// The scanner, foot switch or gauge that sent it. A device gets an event in place of a reply.
  std::optional<std::string> device;
  /// What each stream showed when the command arrived. The command may then wait for the disk.
  LatestValues streams;
  Ticket ticket{};
};

/// The outcome of an effect that a request waits for.
struct Answer {
  struct GaugeZeroed {
    std::string instrument;
  };

  /// A Reply ends the request with that reply. The other alternatives answer AskGauge, ZeroGauge,
  /// FindResult and LoadConfig.
  using Value = std::variant<Reply, Reading, GaugeZeroed, ResultSummary, config::ConfigPtr>;

  Ticket ticket{};
  Value value;
};

/// The inputs that were refused because the journal could not be written. It is the first input
/// of each further attempt to write.
struct InputsLost {
  Phrase cause;
  std::size_t readings = 0;
  /// A command from a device was among them, and nobody saw its reply.
  bool has_a_device_command = false;
  /// The barcode among them. Several different ones count as one that is unreadable.
  std::optional<command::Scan> scan;
};

/// A piece of saved state that could not be read.
struct SetAside {
  enum class Kind : std::uint8_t { gear, gauge, other };

  Kind kind = Kind::other;
  /// For a gauge this is its id, or empty for all gauges.
  std::string name;
  std::string error;
};

/// The first input after the daemon has started.
struct Restarted {
  std::vector<SetAside> set_aside;
};

/// Only time has passed.
struct Tick {};

using StationInput = std::variant<Tick, GaugeValue, TraceFinished, TraceFailed, GaugeFault,
                                  GaugeLoss, Request, Answer, InputsLost, Restarted>;

}  // namespace gearqc
