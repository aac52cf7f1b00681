#pragma once

#include <cstdint>
#include <vector>

#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "codec/json.hpp"
#include "record/result.hpp"

namespace gearqc::codec {

enum class Traces : std::uint8_t { by_value, by_id };

/// Adds the result's own fields to `message`, which has its id and time already.
void put_result(Json& message, const ResultRecord& record, Traces traces);

/// The series of a step whose trace is given by its id stays empty.
ResultRecord result_from(const Json& message);

Json characteristic_json(const Characteristic& found);

Json values_json(const std::vector<Quantity>& values, Unit unit);
std::vector<Quantity> values_from(const Json& numbers, Unit unit);

}  // namespace gearqc::codec
