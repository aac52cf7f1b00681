#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc {

/// Verdicts are in rising order of precedence: several together give the last of them.
enum class Verdict : std::uint8_t { not_checked, unjudged, pass, incomplete, uncertain, fail };

inline constexpr std::array all_norms{Norm::kinematic, Norm::smoothness, Norm::contact,
                                      Norm::backlash};

std::string_view name_of(Verdict verdict);
std::string_view name_of(Norm norm);

/// One step's readings as its gauge showed them, before `master` and `scale`.
struct Series {
  std::vector<Quantity> values;
  /// A trace that is not evenly spaced has one position for each value, in rising order.
  std::vector<Quantity> positions;
};

/// The finest class of a standard whose limits are kept.
struct Achieved {
  std::string standard;
  /// It is empty if even the coarsest class is exceeded.
  std::optional<int> number;
};

/// Deviations for a chart, each at a tooth or at a position along a trace.
using Curve = std::vector<std::pair<double, Length>>;

struct Characteristic {
  std::string step;
  Criterion criterion;
  /// It is rounded to the published precision, and the rounded value is judged.
  std::optional<Quantity> value;
  /// It replaces the value for a finding that is not a number.
  std::string text;
  /// Only a size has a nominal.
  std::optional<Length> nominal;
  /// It is propagated from the gauge's uncertainty.
  std::optional<Quantity> uncertainty;
  /// An eccentricity is highest at this gap, counted from 1.
  std::optional<int> peak_at;
  /// A cyclic error repeats this many times in a turn.
  std::optional<int> order;
  /// It says, for example, why the value is not trusted.
  std::string remark;
  bool sampled = false;
  std::optional<Achieved> achieved;
  /// For a pitch it holds each tooth's deviation, and for a trace the ends of the mean line.
  Curve curve;
  /// It is `pass`, `fail`, `uncertain` or `unjudged`.
  Verdict verdict = Verdict::unjudged;
  /// `remark` is the English text of this phrase.
  Phrase remark_phrase;
};

/// Advice for the machine setter.
struct Advice {
  enum class Kind : std::uint8_t { infeed, eccentricity, indexing };

  Kind kind = Kind::infeed;
  std::string text;
  /// This is how much deeper to cut, or the eccentricity.
  std::optional<Length> value;
  /// `text` is the English text of this phrase.
  Phrase phrase;

  /// Programs that write `auto [kind, text, value] = advice` compile whatever members follow.
  template <std::size_t index>
  const auto& get() const {
    return std::get<index>(std::tie(kind, text, value));
  }
};

std::string_view name_of(Advice::Kind kind);

struct Result {
  Verdict verdict = Verdict::unjudged;
  /// They are in the order of `all_norms`.
  std::array<Verdict, all_norms.size()> norms{};
  /// Only finished steps have characteristics.
  std::vector<Characteristic> characteristics;
  /// For each standard with classes, this holds the coarsest class among the characteristics that
  /// it limits.
  std::vector<Achieved> achieved;
  std::vector<Advice> advice;

  Verdict verdict_on(Norm norm) const { return norms.at(static_cast<std::size_t>(norm)); }
};

/// Judges a gear from one series for each of the plan's steps. A step with too few readings makes
/// the gear incomplete; too many, or positions that make no trace, throw InputError.
Result evaluate(const Plan& plan, std::span<const Series> readings);

}  // namespace gearqc

template <>
struct std::tuple_size<gearqc::Advice> : std::integral_constant<std::size_t, 3> {};

template <std::size_t index>
struct std::tuple_element<index, gearqc::Advice>
    : std::remove_reference<decltype(std::declval<gearqc::Advice>().get<index>())> {};
