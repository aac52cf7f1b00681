#include "config/field_values.hpp"

#include <algorithm>

#include "config/values.hpp"
#include "support/text.hpp"

namespace gearqc::config {

FieldValue parse_field(std::string_view text, FieldType type,
                       std::span<const std::string_view> choices, Unit position_unit) {
  switch (type) {
    case FieldType::boolean:
      return parse::boolean(text);
    case FieldType::integer:
      return parse::integer(text);
    case FieldType::number:
      return parse::number(text);
    case FieldType::length:
      return Quantity{parse::length(text)};
    case FieldType::angle:
      return parse::angle(text);
    case FieldType::position:
    case FieldType::range:
      return Quantity::parse(text, position_unit);
    case FieldType::choice:
      if (std::ranges::count(choices, text) == 0) {
        throw InputError{text::concat("unknown value ", text::in_quotes(text), "; ",
                                      text::suggest(text, choices))};
      }
      break;
    case FieldType::name:
      break;
  }
  return parse::label(text);
}

std::optional<FieldValue> read_field(const Field& field, FieldType type,
                                     std::span<const std::string_view> choices,
                                     Unit position_unit) {
  if (!field) {
    return std::nullopt;
  }
  if (type != FieldType::range) {
    return field.as(
        [&](std::string_view text) { return parse_field(text, type, choices, position_unit); });
  }
  const auto position = [&](std::string_view text) { return Quantity::parse(text, position_unit); };
  const Section range{field, {"from", "to"}};
  return TraceRange{range["from"].as(position), range["to"].as(position)};
}

}  // namespace gearqc::config
