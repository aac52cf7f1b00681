#pragma once

#include <cstddef>
#include <string>
#include <variant>
#include <vector>

#include <gearqc/metrology/plan.hpp>

#include "config/config.hpp"
#include "config/step.hpp"
#include "io/event_loop.hpp"
#include "record/record.hpp"
#include "station/command.hpp"
#include "station/inputs.hpp"

// What the station wants done. An effect is carried out only after its records are on the disk.
namespace gearqc {

struct SendReply {
  Ticket ticket{};
  Reply reply;
};

struct AskGauge {
  Ticket ticket{};
  std::string instrument;
  /// When the operator asked. The probe may have moved if that is long ago.
  SteadyTime asked;
};

/// Sends the gauge its own zero command.
struct ZeroGauge {
  Ticket ticket{};
  std::string instrument;
};

struct RecordTrace {
  Token token{};
  config::PartPtr part;
  std::size_t step = 0;
  SteadyTime asked;

  const config::Step& source() const { return part->steps.at(step); }
  const StepPlan& plan() const { return part->plan.steps.at(step); }
};

struct StopTrace {};

/// Forgets a movement that is half captured, and goes on under a new token.
struct ResetCapture {
  std::string instrument;
  Token token{};
};

struct FindResult {
  Ticket ticket{};
  std::string id;
};

struct StartResend {
  Ticket ticket{};
  Seq first = 0;
};

struct LoadConfig {
  Ticket ticket{};
};

struct ApplyConfig {
  config::ConfigPtr config;
};

using GaugeEffect = std::variant<AskGauge, ZeroGauge, RecordTrace, StopTrace, ResetCapture>;
using Effect =
    std::variant<SendReply, GaugeEffect, FindResult, StartResend, LoadConfig, ApplyConfig>;

/// What follows from inputs.
struct Decisions {
  std::vector<Record> records;
  std::vector<Effect> effects;
};

}  // namespace gearqc
