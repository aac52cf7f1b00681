#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>

namespace gearqc {

struct Method;

/// The groups that GOST 1643 sorts a gear's deviations into.
enum class Norm : std::uint8_t { kinematic, smoothness, contact, backlash };

/// The bounds that a characteristic's limit has.
enum class Bounds : std::uint8_t {
  upper,      ///< a magnitude, such as a runout
  lower,      ///< a least value, such as a backlash
  both,       ///< a size, or its deviation
  symmetric,  ///< plus or minus the same value
  none,       ///< a finding that is no number
};

/// What a characteristic is, whatever the standard.
struct Symbol {
  std::string_view name;
  std::string_view meaning;
  Unit unit = Unit::micrometre;
  Bounds bounds = Bounds::upper;
  std::optional<Norm> norm;
  /// For a size: its deviation from the nominal, with which it shares one limit and one verdict.
  const Symbol* deviation = nullptr;
  /// The largest of many deviations, with its sign.
  bool is_an_extreme = false;

  /// Bounded by zero, and so skewed.
  constexpr bool is_a_magnitude() const { return bounds == Bounds::upper || is_an_extreme; }
};

/// Null if no method has it.
const Symbol* find_symbol(std::string_view name);

/// What each class of a standard allows of one characteristic.
struct Classes {
  struct Class {
    int number = 0;
    Limit limit;
  };

  std::string standard;
  /// The finest first.
  std::vector<Class> limits;
};

/// What one characteristic is judged against.
struct Criterion {
  const Symbol* symbol = nullptr;
  /// The symbol as the part's standard writes it.
  std::string label;
  /// Has no bounds where nothing limits the characteristic.
  Limit limit;
  /// `drawing`, or the designation that sets the limit.
  std::string source;
  /// The designation sets a limit that is not known, so the gear cannot pass.
  bool limit_missing = false;
  Classes classes;
};

/// Where a trace's readings lie, unless they come with their own positions.
struct TraceAxis {
  /// Degrees or millimetres.
  Unit unit = Unit::degree;
  double start = 0;
  double spacing = 1;

  double position_of(std::size_t reading) const {
    return start + spacing * static_cast<double>(reading);
  }
};

/// A step made ready to measure.
///
/// To judge a stored step, evaluate(), check_plausibility() and band_for_next() need only these
/// members: `spec` without its `limits`, `method`, `readings`, `unit`, `nominal`, `axis`,
/// `per_infeed`, `thermal_factor`, and `criteria` in their order. `spec` must be the one stored
/// here, since it has the defaults, and it includes `uncertainty` and `resolution`. Of the Plan,
/// they also need `gear` and `guard_band`.
struct StepPlan {
  /// With its defaults filled in.
  StepSpec spec;
  const Method* method = nullptr;
  std::size_t readings = 0;
  /// Of a reading that names none.
  Unit unit = Unit::millimetre;
  /// What the step's sizes deviate from, to 0.1 µm.
  std::optional<Length> nominal;
  std::optional<TraceAxis> axis;
  /// Of a thickness check: how much its size grows for each unit less of radial infeed.
  std::optional<double> per_infeed;
  /// Brings a size to 20 °C.
  double thermal_factor = 1;
  /// For the operator: `Span over 3 teeth`.
  std::string instruction;
  /// What one reading is taken of: `group`, `gap`.
  std::string place;
  /// For the set-up sheet.
  std::vector<std::string> notes;
  std::vector<Criterion> criteria;
  /// `instruction` and `notes` are the English text of these phrases.
  Phrase instruction_phrase;
  std::vector<Phrase> note_phrases;
};

struct Plan {
  Gear gear;
  /// The designations' names.
  std::vector<std::string> accuracy;
  std::vector<StepPlan> steps;
  double guard_band = 0;
};

enum class Severity : std::uint8_t { warning, error };

struct Problem {
  Severity severity = Severity::error;
  /// Where in the part, as a dotted path: `gear.module`, `steps.0.limits.F_r`.
  std::string key;
  std::string message;
};

struct Planning {
  /// Empty if any problem is an error.
  std::optional<Plan> plan;
  std::vector<Problem> problems;
};

/// Works out every nominal and limit, and finds all that is wrong or doubtful in one pass.
Planning make_plan(const PartSpec& part, const ToleranceTables& tables = {});

std::vector<std::string_view> method_names();

/// The unit of positions along a method's trace; nothing if it takes no trace.
std::optional<Unit> position_unit_of(std::string_view method);

/// Whether the step takes lengths that are not whole sizes, so that no size can expose a gauge that
/// counts in the wrong unit.
bool is_relative(const StepPlan& step);

/// A reading with the step's `master`, `scale` and temperature applied.
Quantity corrected(const StepPlan& step, Quantity reading);

/// For a tolerance bar: where the next corrected reading should lie, by the step's first limit.
Limit band_for_next(const StepPlan& step, std::span<const Quantity> earlier);

/// Returns why `reading` cannot be of this gear, given the step's `earlier` readings, or nothing if
/// it can. A gear that is merely scrap is let through, so that it is measured and fails.
/// The cost does not grow with the number of earlier readings.
std::optional<Phrase> check_plausibility(const Gear& gear, const StepPlan& step,
                                         std::span<const Quantity> earlier, Quantity reading);

/// Returns the answer of check_plausibility() in English.
std::optional<std::string> why_implausible(const Gear& gear, const StepPlan& step,
                                           std::span<const Quantity> earlier, Quantity reading);

}  // namespace gearqc
