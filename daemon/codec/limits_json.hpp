#pragma once

#include <gearqc/metrology/plan.hpp>

#include "codec/json.hpp"
#include "config/spc.hpp"

// What a part's plan took from tables and from the station's settings, without rounding. Journals
// of every format store these in the same form.
namespace gearqc::codec {

Json exact_criterion_json(const Criterion& criterion);
Criterion exact_criterion_from(const Json& json, const Symbol& symbol);

Json spc_settings_json(const config::Spc& spc);
config::Spc spc_settings_from(const Json& json);

}  // namespace gearqc::codec
