#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc {

// GoogleTest finds these by argument-dependent lookup.
std::ostream& operator<<(std::ostream& out, Quantity value);
std::ostream& operator<<(std::ostream& out, Length value);
std::ostream& operator<<(std::ostream& out, const Limit& limit);
std::ostream& operator<<(std::ostream& out, Verdict verdict);

namespace test {

/// The gear of the RGUPS manual's worked example (Zamytskiy and Burakova, 2012).
inline constexpr Gear pinion{.teeth = 25, .module = 3_mm, .face_width = 20_mm};

/// Without a standard if `accuracy` is empty.
PartSpec part_of(const Gear& gear, std::string_view accuracy, std::vector<StepSpec> steps);
/// Throws if the part has errors.
Plan plan_of(const PartSpec& part);
/// One to a line: `error steps.0.readings: …`.
std::string problems_of(const PartSpec& part);

const Criterion& criterion_of(const Plan& plan, std::string_view symbol);
const Characteristic& found_in(const Result& result, std::string_view symbol);

Series series_in(Unit unit, const std::vector<double>& values);
/// Judges a part of one step.
Result judge(const PartSpec& part, const Series& series);

}  // namespace test
}  // namespace gearqc
