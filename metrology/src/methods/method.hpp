#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include <gearqc/metrology/result.hpp>

#include "methods/step_charts.hpp"
#include "places.hpp"
#include "problems.hpp"
#include "say.hpp"
#include "support/fields.hpp"
#include "symbols.hpp"

namespace gearqc {

/// How much of a reading's uncertainty a difference of two readings has.
inline constexpr double of_two_readings = std::numbers::sqrt2;

/// A characteristic as a method computes it, before it is rounded and judged.
struct Finding {
  const Symbol* symbol = nullptr;
  std::optional<Quantity> value;
  /// Its uncertainty in the symbol's unit of deviation, for each µm of a reading's.
  double sensitivity = 1;
  std::optional<int> peak_at;
  std::optional<int> order;
  std::string text;
  Phrase remark;
  /// Where no limit decides it.
  std::optional<Verdict> verdict;
  /// Or the characteristic whose verdict it shares.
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
  /// The step that `runout_step` names, once it is finished.
  const Measurement* runout = nullptr;

  Limit limit_of(const Symbol& symbol) const;
};

/// Who may set a characteristic's limit.
enum class LimitedBy : std::uint8_t { standard_or_drawing, drawing };

/// Whether a characteristic survives a gauge that was zeroed anywhere.
enum class Needs : std::uint8_t { true_size, differences };

struct Output {
  const Symbol* symbol = nullptr;
  Needs needs = Needs::differences;
  LimitedBy limited_by = LimitedBy::standard_or_drawing;
  /// The characteristic whose limit it takes, when it has none of its own.
  const Symbol* limited_as = nullptr;
  /// Turns a bound of that one into a bound of this, where they differ.
  Quantity (*convert)(const Gear&, const StepSpec&, Quantity) = nullptr;
  /// Null for always.
  bool (*is_wanted)(const StepSpec&) = nullptr;
};

/// What the count of a step's readings may be.
enum class Coverage : std::uint8_t {
  any,
  every_tooth_unless_sampled,
  /// What the method sets.
  fixed,
  /// It has no default.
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
  /// The step keys that it takes beside those that every step has.
  std::vector<FieldRow<StepSpec>> options;
  Coverage coverage = Coverage::any;
  /// Of a trace's positions.
  std::optional<Unit> position_unit;
  std::vector<Output> outputs;
  /// Fills in the step's nominal, default count of readings and instructions.
  void (*set_up)(const Gear&, StepPlan&, const Problems&) = nullptr;
  Findings (*evaluate)(const Measurement&) = nullptr;
  /// Why the readings may look better than the gear is, if they may. Then nothing passes.
  std::optional<Phrase> (*doubt)(const Measurement&) = nullptr;
  /// For a size far from its nominal: the slip that would explain it, if the method knows one.
  std::optional<Phrase> (*explain)(const Gear&, const StepPlan&, Length size) = nullptr;
  /// In place of the usual test of whether a reading can be this gear's.
  std::optional<Phrase> (*refuse)(const Gear&, const StepPlan&, std::span<const Quantity> earlier,
                                  Quantity reading) = nullptr;
  /// It is null for a method that has no chart.
  ResultCharts (*charts)(const JudgedStep&) = nullptr;
  /// Another step may name a step of this method as its `runout_step`.
  bool shows_runout = false;
};

/// How far a size can be from its nominal and still be this gear's, however badly it was cut.
Length plausible_deviation(const Gear& gear);

/// The usual test of a reading: against the nominal, or else against the step's first reading.
std::optional<Phrase> refuse_length(const Gear& gear, const StepPlan& step,
                                    std::span<const Quantity> earlier, Quantity reading);

std::optional<Phrase> doubt_of_a_still_probe(const Measurement& measured);

/// The arc that an angle takes up on the reference circle.
Length arc_of(const Gear& gear, Quantity angle);

/// Gives a step its default count, and its words for the operator.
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
