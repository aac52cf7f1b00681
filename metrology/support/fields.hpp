#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>

// The fields of a gear and of a step as tables, so that readers and writers know none by name.
namespace gearqc {

struct Method;

/// Each type says which alternative of `FieldValue` (in part.hpp) the field holds.
enum class FieldType : std::uint8_t {
  boolean,   ///< bool
  integer,   ///< int
  number,    ///< double
  length,    ///< Quantity
  angle,     ///< Angle
  position,  ///< Quantity; a bare number is in the method's position unit
  range,     ///< TraceRange of two positions
  choice,    ///< std::string, one of the row's `choices`
  name,      ///< std::string
};

template <class Owner>
struct FieldRow {
  std::string_view key;
  FieldType type = FieldType::number;
  std::vector<std::string_view> choices;
  /// Returns nothing if the field is not set.
  std::function<std::optional<FieldValue>(const Owner&)> get;
  /// Throws InputError for a value of another type, or a word that is not among the choices.
  std::function<void(Owner&, const FieldValue&)> set;
  /// A change makes earlier values incomparable, so control charts begin again.
  bool affects_values = true;
  /// Messages have the key even when the field is not set, with null as its value.
  bool is_always_written = false;
};

/// The rows are in the order in which messages list them.
std::span<const FieldRow<Gear>> gear_fields();

/// Every option that some method takes, in the order in which messages list them.
std::span<const FieldRow<StepSpec>> step_options();

/// Returns null for an unknown name. With it, a stored plan is restored without make_plan().
const Method* find_method(std::string_view name);

}  // namespace gearqc
