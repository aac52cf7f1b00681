#pragma once

#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>

#include "problems.hpp"

namespace gearqc {

/// Checks what can be said of a step's drawing limits without knowing the gear.
void check_drawing_limits(const StepSpec& spec, const Method& method, const Problems& problems);

/// Returns what each of the step's characteristics is judged against: the drawing, or else the
/// standard.
std::vector<Criterion> criteria_for(const PartSpec& part, const StepPlan& step,
                                    const ToleranceTables& tables, const Problems& problems);

}  // namespace gearqc
