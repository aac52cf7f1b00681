#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/time.hpp"

namespace gearqc::config {

/// The instrument of a step whose values are typed.
inline constexpr std::string_view manual = "manual";

/// How a step is worked at the bench. What it computes is in its StepPlan.
struct Step {
  std::string instrument;
  /// The instrument that gives a trace's positions. It is empty if there is none.
  std::string against;
  /// The step states its own uncertainty, which replaces that of its gauge.
  bool has_own_uncertainty = false;

  /// A reading that comes this soon after the last step ended does not begin this step.
  std::optional<Duration> pause;

  /// The YAML reader and the journal both go by this list, so a new option needs only its member
  /// and a line here.
  static void for_each_option(auto& step, auto&& visit) { visit("pause", step.pause); }
};

}  // namespace gearqc::config
