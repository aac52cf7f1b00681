#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"

// Numbers as reports, exports and the terminal all write them.
namespace gearqc::report {

/// Both write the published precision of `unit`, and return an empty string for no value.
std::string figure(std::optional<Quantity> value, Unit unit);
std::string figure(std::optional<double> value, Unit unit);

/// The cells of a row in a table of limits or characteristics. A cell without a value is empty.
struct Figures {
  std::string value;
  std::string nominal;
  std::string lower;
  std::string upper;
  /// It is the name that messages use, such as `um`.
  std::string_view unit;
};

/// Returns the step's nominal if the criterion is on a size, and not on a deviation.
std::optional<Length> nominal_of(const StepPlan& step, const Criterion& criterion);

Figures figures_of(const Criterion& criterion, std::optional<Length> nominal);
Figures figures_of(const Characteristic& found);

/// `2026-12-19 08:15:02`, in UTC.
std::string date_and_time(WallTime time);

}  // namespace gearqc::report
