#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <gearqc/metrology/phrase.hpp>

#include "spc/history.hpp"
#include "station/command.hpp"
#include "station/gauge_memory.hpp"
#include "station/inspection.hpp"

namespace gearqc {

/// Another gear may be on the bench, so readings are refused until the operator decides.
struct Hold {
  Phrase reason;
  /// A second scan of this barcode begins its gear.
  std::optional<command::Scan> scan;

  friend bool operator==(const Hold&, const Hold&) = default;
};

/// What must not be forgotten about the work in progress, even in a restart.
struct Alerts {
  std::optional<Hold> hold;
  /// Readings were lost. It is shown until the gear ends.
  std::optional<Phrase> warning;
  /// The instrument whose trace is being recorded.
  std::optional<std::string> tracing;

  friend bool operator==(const Alerts&, const Alerts&) = default;
};

/// The reply to a command that had an id.
struct RememberedReply {
  /// Rises with each command.
  std::int64_t number = 0;
  std::string id;
  /// It is empty if it is not known.
  std::string fingerprint;
  Reply reply;
};

template <class Element>
using SharedList = std::shared_ptr<const std::vector<Element>>;

/// The part of the station's state that the journal keeps. A copy is cheap, and any thread may read
/// one.
struct SavedState {
  /// The gear being measured, or else the one just judged while an undo can still reopen it.
  std::optional<Inspection> gear;
  SharedList<InspectionPtr> parked = std::make_shared<std::vector<InspectionPtr>>();
  Alerts alerts;
  GaugeMemories gauges;
  /// The oldest is first.
  SharedList<RememberedReply> replies = std::make_shared<std::vector<RememberedReply>>();
  spc::History charts;
};

}  // namespace gearqc
