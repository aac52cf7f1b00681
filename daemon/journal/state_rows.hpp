#pragma once

#include <string_view>

// The names in the table `state`.
namespace gearqc::state_rows {

// These owners are followed by an id.
inline constexpr std::string_view gear_prefix = "gear/";
inline constexpr std::string_view gauge_prefix = "gauge/";
inline constexpr std::string_view charts_prefix = "charts/";

inline constexpr std::string_view alerts = "alerts";
inline constexpr std::string_view replies = "replies";

// The pieces of an owner.
inline constexpr std::string_view head = "head";
inline constexpr std::string_view part = "part";
inline constexpr std::string_view parked = "parked";
inline constexpr std::string_view step = "step";
/// A gear's take, a remembered reply, or one gear's samples.
inline constexpr std::string_view item = "item";

}  // namespace gearqc::state_rows
