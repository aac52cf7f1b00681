#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc {

struct Method;

/// The groups that GOST 1643 sorts a gear's deviations into.
enum class Norm : std::uint8_t { kinematic, smoothness, contact, backlash };

/// The bounds that a characteristic's limit has.
enum class Bounds : std::uint8_t {
  upper,      ///< a magnitude, such as a runout
  lower,      ///< a minimum, such as a backlash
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
  /// A size points to its deviation from the nominal. The two share one limit and one verdict.
  const Symbol* deviation = nullptr;
  /// The value is the largest of many deviations, with its sign.
  bool is_an_extreme = false;

  /// A magnitude is bounded by zero, so its distribution is skewed.
  constexpr bool is_a_magnitude() const { return bounds == Bounds::upper || is_an_extreme; }
};

/// Returns null if no method has the symbol.
const Symbol* find_symbol(std::string_view name);

/// What each class of a standard allows of one characteristic.
struct Classes {
  struct Class {
    int number = 0;
    Limit limit;
  };

  std::string standard;
  /// The finest class comes first.
  std::vector<Class> limits;
};

/// What one characteristic is judged against.
struct Criterion {
  const Symbol* symbol = nullptr;
  /// The symbol as the part's standard writes it.
  std::string label;
  /// It has no bounds where nothing limits the characteristic.
  Limit limit;
  /// It is `drawing`, or the designation that sets the limit.
  std::string source;
  /// The designation sets a limit that is not known, so the gear cannot pass.
  bool limit_missing = false;
  Classes classes;
};

/// Where a trace's readings lie, unless they come with their own positions.
struct TraceAxis {
  /// The unit is degrees or millimetres.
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
  /// Its defaults are filled in.
  StepSpec spec;
  const Method* method = nullptr;
  std::size_t readings = 0;
  /// Unit assumed when a reading has no unit.
  Unit unit = Unit::millimetre;
  /// The size from which the step's deviations count, rounded to 0.1 µm.
  std::optional<Length> nominal;
  std::optional<TraceAxis> axis;
  /// For a thickness check, the size grows by this much for each unit less of radial infeed.
  std::optional<double> per_infeed;
  /// Brings a size to 20 °C.
  double thermal_factor = 1;
  /// Tells the operator what to measure, as in `Span over 3 teeth`.
  std::string instruction;
  /// A stable word for what one reading is taken of, such as `group` or `gap`.
  std::string place;
  /// These are printed on the set-up sheet.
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
  /// A dotted path into the part, such as `gear.module` or `steps.0.limits.F_r`.
  std::string key;
  std::string message;
};

struct Planning {
  /// It is empty if any problem is an error.
  std::optional<Plan> plan;
  std::vector<Problem> problems;
};

/// Computes every nominal and limit, and finds all that is wrong or doubtful in one pass.
Planning make_plan(const PartSpec& part, const ToleranceTables& tables = {});

std::vector<std::string_view> method_names();

/// Returns the unit of positions along a method's trace, or nothing if the method takes no trace.
std::optional<Unit> position_unit_of(std::string_view method);

/// Returns whether the step takes lengths that are not whole sizes. Such readings cannot reveal a
/// gauge that counts in the wrong unit.
bool is_relative(const StepPlan& step);

/// Returns a reading with the step's `master`, `scale` and temperature applied.
Quantity corrected(const StepPlan& step, Quantity reading);

/// Returns where the next corrected reading should lie by the step's first limit, for a tolerance
/// bar. For a limit on a range it reads all of `earlier`.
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
