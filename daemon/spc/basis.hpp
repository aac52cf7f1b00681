#pragma once

#include <string>

#include <gearqc/metrology/plan.hpp>

#include "config/config.hpp"

namespace gearqc::spc {

/// A fingerprint of all that makes a chart's values comparable: the gear's data, the step and the
/// sampling. A chart begins again when its basis changes.
std::string basis_of(const config::Part& part, const StepPlan& step);

/// Also accepts the shorter basis that a journal of format 1 stored.
bool is_current_basis(const std::string& basis, const config::Part& part, const StepPlan& step);

}  // namespace gearqc::spc
