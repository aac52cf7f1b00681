#pragma once

#include <array>
#include <string_view>

#include "say.hpp"

namespace gearqc {

/// What one reading is taken of.
struct PlaceWord {
  /// The stable word in `StepPlan::place`.
  std::string_view word;
  /// The instruction that counts these places.
  Code instruction;
};

namespace places {

inline constexpr PlaceWord answer{"answer", "next-answer"};
inline constexpr PlaceWord gap{"gap", "next-gap"};
inline constexpr PlaceWord group{"group", "next-group"};
inline constexpr PlaceWord pair{"pair", "next-pair"};
inline constexpr PlaceWord pitch{"pitch", "next-pitch"};
inline constexpr PlaceWord place{"place", "next-place"};
inline constexpr PlaceWord point{"point", "next-point"};
inline constexpr PlaceWord tooth{"tooth", "next-tooth"};
inline constexpr PlaceWord value{"value", "next-value"};

inline constexpr std::array all{answer, gap, group, pair, pitch, place, point, tooth, value};

}  // namespace places
}  // namespace gearqc
