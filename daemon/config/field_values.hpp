#pragma once

#include <optional>
#include <span>
#include <string_view>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/units.hpp>

#include "config/field.hpp"
#include "support/fields.hpp"

// Reads the fields that metrology lists in its tables, so that no reader knows one by name.
namespace gearqc::config {

/// Reads one value that is not a range. Throws InputError.
FieldValue parse_field(std::string_view text, FieldType type,
                       std::span<const std::string_view> choices,
                       Unit position_unit = Unit::millimetre);

/// Returns nothing if the key is missing or its value is wrong.
std::optional<FieldValue> read_field(const Field& field, FieldType type,
                                     std::span<const std::string_view> choices, Unit position_unit);

template <class Owner>
void read_fields(const Section& keys, std::span<const FieldRow<Owner>> rows, Owner& owner,
                 Unit position_unit = Unit::millimetre) {
  for (const auto& row : rows) {
    if (const auto value = read_field(keys[row.key], row.type, row.choices, position_unit)) {
      row.set(owner, *value);
    }
  }
}

}  // namespace gearqc::config
