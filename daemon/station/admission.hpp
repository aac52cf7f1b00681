#pragma once

#include <optional>
#include <span>
#include <string>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"
#include "config/instrument.hpp"
#include "station/bench.hpp"
#include "station/inputs.hpp"

// Whether a reading may be taken. Each check returns the reason for a refusal, if there is one.
namespace gearqc {

/// Whether the operator may begin to measure at this place now.
std::optional<Phrase> check_may_begin(const Bench& bench, const Bench::Place& place, Moment now);

/// Whether a reading from this instrument is wanted now. It has a place if this passes.
std::optional<Phrase> check_instrument(const Bench& bench, const std::string& instrument,
                                       Moment now);

/// Whether the reading is from the gauge that has its instrument's name now.
std::optional<Phrase> check_setup(const Bench& bench, const Reading& reading);

/// Checks values for one place. A trace uses one of these for all of its points.
class ValueCheck {
 public:
  ValueCheck(const Bench& bench, const Bench::Place& place);

  /// `value` is the reading less its zero offset, and `earlier` are the step's values before it.
  std::optional<Phrase> check(const Reading& reading, Quantity value,
                              std::span<const Quantity> earlier);

 private:
  const Gear* gear_;
  const StepPlan* step_;
  const config::Instrument* gauge_;
  std::optional<int> usual_decimals_;
};

/// The decimals of a frame that names no unit.
std::optional<int> bare_decimals(const Reading& reading);

}  // namespace gearqc
