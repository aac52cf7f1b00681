#pragma once

#include <cstddef>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>

namespace gearqc {

/// Tells the operator what to measure after `taken` readings: `Span over 3 teeth, group 7 of 25`.
/// It reads only the step's `instruction_phrase`, `place` and `readings`.
Phrase instruction_for(const StepPlan& step, std::size_t taken);

}  // namespace gearqc
