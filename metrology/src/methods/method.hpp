#pragma once

#include <cstdint>
#include <numbers>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/step_charts.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "support/fields.hpp"

namespace gearqc {

/// A difference of two readings has this multiple of one reading's uncertainty.
inline constexpr double difference_sensitivity = std::numbers::sqrt2;

/// A characteristic as a method computes it, before it is rounded and judged.
struct Finding {
  const Symbol* symbol = nullptr;
  std::optional<Quantity> value;
  /// The uncertainty in the symbol's unit of deviation, for each µm of a reading's uncertainty.
  double sensitivity = 1;
  std::optional<int> peak_at;
  std::optional<int> order;
  std::string text;
  Phrase remark;
  /// It is set where no limit decides the verdict.
  std::optional<Verdict> verdict;
  /// If it is set, the finding shares the verdict of that characteristic.
  const Symbol* judged_with = nullptr;
  Curve curve;
};

using Findings = std::vector<Finding>;

/// A step's readings with `master`, `scale` and the temperature applied.
struct Measurement {
  const Gear& gear;
  const StepPlan& step;
  std::span<const Quantity> values;
  std::span<const Quantity> positions;
  /// It points to the step that `runout_step` names, once that step is finished.
  const Measurement* runout = nullptr;

  Limit limit_of(const Symbol& symbol) const;
};

/// Who may set a characteristic's limit.
enum class LimitedBy : std::uint8_t { standard_or_drawing, drawing };

/// Says whether a characteristic can be computed from a gauge that was zeroed anywhere.
enum class Needs : std::uint8_t { true_size, differences };

struct Output {
  const Symbol* symbol = nullptr;
  Needs needs = Needs::differences;
  LimitedBy limited_by = LimitedBy::standard_or_drawing;
  /// An output without a limit of its own takes the limit of this characteristic.
  const Symbol* limited_as = nullptr;
  /// Converts a bound of `limited_as` into a bound of this output, where they differ.
  Quantity (*convert)(const Gear&, const StepSpec&, Quantity) = nullptr;
  /// If it is null, the output is always wanted.
  bool (*is_wanted)(const StepSpec&) = nullptr;
};

/// What the count of a step's readings may be.
enum class Coverage : std::uint8_t {
  any,
  every_tooth_unless_sampled,
  /// The method sets the count.
  fixed,
  /// The step must state the count, since there is no default.
  stated,
};

using Kinds = std::vector<GearKind>;

inline Kinds every_kind() {
  return {GearKind::cylindrical, GearKind::bevel, GearKind::worm, GearKind::worm_wheel};
}

inline Kinds every_wheel() {
  return {GearKind::cylindrical, GearKind::bevel, GearKind::worm_wheel};
}

/// A gear check: one row of the table in methods.cpp.
struct Method {
  std::string_view name;
  Kinds kinds = {GearKind::cylindrical};
  /// The options that the method takes, besides the keys that every step has.
  std::vector<FieldRow<StepSpec>> options;
  Coverage coverage = Coverage::any;
  /// Only a method that takes a trace has a unit of positions.
  std::optional<Unit> position_unit;
  std::vector<Output> outputs;
  /// Fills in the step's nominal, default count of readings and instructions.
  void (*set_up)(const Gear&, StepPlan&, const Problems&) = nullptr;
  Findings (*evaluate)(const Measurement&) = nullptr;
  /// Returns a reason if the readings may look better than the gear is. Nothing passes then.
  std::optional<Phrase> (*doubt)(const Measurement&) = nullptr;
  /// Returns the mistake that would explain a size far from its nominal, if the method knows one.
  std::optional<Phrase> (*explain)(const Gear&, const StepPlan&, Length size) = nullptr;
  /// Replaces the usual test of whether a reading can belong to this gear.
  std::optional<Phrase> (*refuse)(const Gear&, const StepPlan&, std::span<const Quantity> earlier,
                                  Quantity reading) = nullptr;
  /// It is null for a method that has no chart.
  ResultCharts (*charts)(const JudgedStep&) = nullptr;
  /// Another step may name a step of this method as its `runout_step`.
  bool shows_runout = false;
};

/// Returns how far a size can be from its nominal and still be this gear's, however badly it was
/// cut.
Length plausible_deviation(const Gear& gear);

/// The usual test compares a reading with the nominal, or else with the step's first reading.
std::optional<Phrase> refuse_length(const Gear& gear, const StepPlan& step,
                                    std::span<const Quantity> earlier, Quantity reading);

std::optional<Phrase> check_probe_moved(const Measurement& measured);

/// Returns the arc that an angle takes up on the reference circle.
Length arc_of(const Gear& gear, Quantity angle);

/// Gives a step its default count of readings and its instruction.
void describe(StepPlan& step, int readings, Phrase instruction, const PlaceWord& place);

Method span_method();
Method runout_method();
Method chordal_method();
Method over_pins_method();
Method rack_shift_method();
Method pitch_method();
Method pin_pitch_method();
Method base_pitch_method();
Method profile_method();
Method helix_method();
Method contact_line_method();
Method axial_pitch_method();
Method double_flank_method();
Method single_flank_method();
Method backlash_method();
Method centre_distance_method();
Method contact_pattern_method();
Method three_wire_method();
Method size_method();
Method attribute_method();

}  // namespace gearqc
