#pragma once

#include <optional>
#include <string>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "codec/json.hpp"

// A plan in the form that results, set-up sheets and the saved gear share.
namespace gearqc::codec {

Json gear_json(const Gear& gear);
Gear gear_from(const Json& json);

/// With the gear and the readings, this is enough to compute the step again.
Json step_json(const Gear& gear, const StepPlan& step, const std::string& instrument);
/// The step has no criteria.
StepPlan step_from(const Json& json);

/// The step's options with the unit of each value, which messages leave out.
Json exact_options_json(const StepSpec& spec);
void read_options(const Json& json, StepSpec& spec);

/// The unit, the limits and their source.
Json criterion_json(const Criterion& criterion, std::optional<Length> nominal);
/// Needs `symbol` and `label` beside those.
Criterion criterion_from(const Json& json);

}  // namespace gearqc::codec
