#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

// A part as its drawing and its process sheet describe it. The names are the configuration's keys.
namespace gearqc {

struct Limit {
  std::optional<Quantity> lower;
  std::optional<Quantity> upper;

  friend bool operator==(const Limit&, const Limit&) = default;
};

struct DrawingLimit {
  std::string symbol;
  /// A limit without bounds waives the standard's limit.
  Limit limit;
};

/// Where the gauge shows zero.
enum class Zero : std::uint8_t {
  absolute,   ///< where the method expects: for a size, with its anvils closed
  on_master,  ///< on gauge blocks of a known size
  anywhere,   ///< so that only variations result
};

/// Which spans a standard's allowances bound.
enum class SizesJudged : std::uint8_t { mean, each };

/// What the readings of `pitch` or `single-flank` are.
enum class Input : std::uint8_t { pitches, positions, angles };

/// Which way a flank faces: toward the gaps of higher number, or away from them.
enum class Flank : std::uint8_t { leading, trailing };

/// These return the words for each choice, in the enum's order.
std::vector<std::string_view> words_for(SizesJudged choice);
std::vector<std::string_view> words_for(Chord choice);
std::vector<std::string_view> words_for(Input choice);
std::vector<std::string_view> words_for(Flank choice);

/// The part of a trace that is evaluated.
struct TraceRange {
  std::optional<Quantity> from;
  std::optional<Quantity> to;

  friend bool operator==(const TraceRange&, const TraceRange&) = default;
};

/// The value of any field of a gear or a step. A length is a Quantity, and a choice is its word.
using FieldValue = std::variant<bool, int, double, Quantity, Angle, std::string, TraceRange>;

/// One check of a gear. make_plan() computes the members that are left empty.
struct StepSpec {
  std::string method;
  /// The default is the method's name.
  std::string name;
  std::optional<int> readings;
  /// Allows fewer readings than teeth, although that understates a variation.
  bool sampled = false;
  Zero zero = Zero::absolute;
  Length master;
  /// Multiplies each reading, for a lever or a reversed probe.
  double scale = 1;
  /// The uncertainty of one reading and the size of its last digit, both before `scale` is applied.
  std::optional<Quantity> uncertainty;
  std::optional<Quantity> resolution;

  // Each of these is taken by some methods only.

  /// The drawing's own size, in place of the theoretical one.
  std::optional<Length> nominal;
  std::optional<int> span_teeth;
  std::optional<SizesJudged> judge;
  std::optional<Chord> chord;
  std::optional<Length> pin;
  std::optional<Length> ball;
  std::optional<Length> wire;
  std::optional<Input> input;
  std::optional<int> sector;
  /// These give the position of a trace's first reading, and the distance between readings.
  std::optional<Quantity> start;
  std::optional<Quantity> spacing;
  TraceRange range;
  /// A slope deviation is stated over this length. The default is the evaluated range.
  std::optional<Quantity> slope_length;
  std::optional<Length> centre_distance;
  /// The total contact ratio ε_γ with the master gear.
  std::optional<double> contact_ratio;
  /// The step whose runout is taken out of a single-flank trace.
  std::optional<std::string> runout_step;
  std::optional<Flank> flank;

  std::vector<DrawingLimit> limits;

  /// The options that have no member above, by their keys.
  std::map<std::string, FieldValue, std::less<>> other_options;
};

using OptionValue = std::variant<int, double, Quantity, std::string, TraceRange>;

/// Returns the options that are set, among those that only some methods take. An angle is given as
/// a Quantity, and a boolean as the word `true` or `false`.
std::vector<std::pair<std::string_view, OptionValue>> options_of(const StepSpec& spec);

/// A gear or a gauge that is not at 20 °C.
struct Warmth {
  double celsius = 20;
  /// The coefficient of expansion, in µm per metre and kelvin.
  double expansion = 0;
};

struct PartSpec {
  Gear gear;
  /// Where two designations limit the same characteristic, the first counts.
  std::vector<Accuracy> accuracy;
  std::vector<StepSpec> steps;
  /// A value that is nearer to a limit than this many uncertainties is `uncertain`.
  double guard_band = 0;
  Warmth gear_warmth;
  Warmth gauge_warmth;
};

}  // namespace gearqc
