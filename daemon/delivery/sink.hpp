#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include <gearqc/metrology/phrase.hpp>

#include "common/time.hpp"
#include "config/config.hpp"
#include "io/pinned.hpp"
#include "record/record.hpp"
#include "spc/summary.hpp"
#include "station/status.hpp"

namespace gearqc {

struct InstrumentUpdate {
  std::string id;
  /// It is empty for an instrument that has been removed.
  std::optional<InstrumentStatus> status;
};

/// All charts of one part. Any chart that is not among them is gone.
struct ChartsUpdate {
  std::string part;
  std::vector<spc::ChartSummary> charts;
};

/// A piece of the station's present state. It replaces the previous update of the same piece.
using StateUpdate = std::variant<Health, InspectionStatus, InstrumentUpdate, ChartsUpdate>;

struct SinkStatus {
  /// The number of messages that are not delivered yet.
  Seq backlog = 0;
  std::optional<Phrase> fault;
  /// It is empty if the sink is not configured.
  std::optional<BrokerStatus> broker;
};

/// A way out of the station. It takes records and state, gives them a form of its own, and keeps
/// its own cursor in the journal. Records are pruned only behind the lowest cursor.
class Sink : Pinned {
 public:
  virtual ~Sink() = default;

  virtual void configure(const config::Config& config) = 0;

  /// These entries have just been committed. A sink that is behind reads them from the journal.
  virtual void on_entries(std::span<const EntryPtr> entries) = 0;
  virtual void on_state(const StateUpdate& update) = 0;

  /// Delivers the messages from `first` on again.
  virtual void resend_from(Seq first) = 0;
  /// Delivers what it can within `timeout`, and then calls `done`.
  virtual void close(Duration timeout, std::function<void()> done) = 0;

  virtual SinkStatus status() const = 0;
};

}  // namespace gearqc
