#pragma once

#include <span>
#include <vector>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>

namespace gearqc {

std::vector<Advice> advice_on(const Plan& plan, std::span<const Characteristic> found);

}  // namespace gearqc
