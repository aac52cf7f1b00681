#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/fields.hpp"
#include "support/text.hpp"

// Makes the rows of fields.hpp from C++ types. An enum needs a `words_for()` in its own namespace.
namespace gearqc {

template <class Value>
constexpr FieldType field_type_of() {
  if constexpr (std::same_as<Value, bool>) {
    return FieldType::boolean;
  } else if constexpr (std::same_as<Value, int>) {
    return FieldType::integer;
  } else if constexpr (std::same_as<Value, double>) {
    return FieldType::number;
  } else if constexpr (std::same_as<Value, Length>) {
    return FieldType::length;
  } else if constexpr (std::same_as<Value, Angle>) {
    return FieldType::angle;
  } else if constexpr (std::same_as<Value, Quantity>) {
    return FieldType::position;
  } else if constexpr (std::same_as<Value, TraceRange>) {
    return FieldType::range;
  } else if constexpr (std::is_enum_v<Value>) {
    return FieldType::choice;
  } else {
    static_assert(std::same_as<Value, std::string>, "no FieldType holds this type");
    return FieldType::name;
  }
}

template <class Value>
FieldValue to_field_value(const Value& value) {
  if constexpr (std::is_enum_v<Value>) {
    return std::string{words_for(value).at(static_cast<std::size_t>(value))};
  } else {
    return value;
  }
}

/// Throws InputError, which names `key`, if `field` holds no `Value`.
template <class Value>
Value from_field_value(std::string_view key, const FieldValue& field) {
  if constexpr (std::is_enum_v<Value>) {
    const auto word = from_field_value<std::string>(key, field);
    const auto words = words_for(Value{});
    if (const auto found = std::ranges::find(words, word); found != words.end()) {
      return static_cast<Value>(found - words.begin());
    }
    throw InputError{text::concat(text::in_quotes(key), " cannot be ", text::in_quotes(word), "; ",
                                  text::suggest(word, words))};
  } else if constexpr (std::same_as<Value, Length>) {
    if (const auto value = from_field_value<Quantity>(key, field);
        value.dimension() == Dimension::length) {
      return value.length();
    }
    throw InputError{text::concat(text::in_quotes(key), " must be a length")};
  } else {
    if (const auto* const value = std::get_if<Value>(&field)) {
      return *value;
    }
    throw InputError{text::concat(text::in_quotes(key), " has a value of the wrong type")};
  }
}

/// `get` returns an optional `Value` of an owner, and `set` stores a `Value` in it.
template <class Owner, class Value, class Get, class Set>
FieldRow<Owner> make_field_row(std::string_view key, Get get, Set set) {
  FieldRow<Owner> row{.key = key, .type = field_type_of<Value>()};
  if constexpr (std::is_enum_v<Value>) {
    row.choices = words_for(Value{});
  }
  row.get = [get](const Owner& owner) -> std::optional<FieldValue> {
    const std::optional<Value> value = get(owner);
    return value ? std::optional{to_field_value(*value)} : std::nullopt;
  };
  row.set = [key, set](Owner& owner, const FieldValue& field) {
    set(owner, from_field_value<Value>(key, field));
  };
  return row;
}

/// The one declaration of a step option. A method lists it in its row, and reads it with `of()`:
///
///     constexpr StepOption<Length> cutoff{.key = "filter"};
///     ... .options = {options::start, cutoff} ...
///     if (const auto length = cutoff.of(step.spec)) ...
template <class Value>
struct StepOption {
  std::string_view key;
  /// Without a member, the value is kept in `StepSpec::other_options`.
  std::optional<Value> StepSpec::* member = nullptr;
  /// See `FieldRow::affects_values`.
  bool affects_values = true;

  std::optional<Value> of(const StepSpec& spec) const {
    if (member != nullptr) {
      return spec.*member;
    }
    const auto found = spec.other_options.find(key);
    if (found == spec.other_options.end()) {
      return std::nullopt;
    }
    return from_field_value<Value>(key, found->second);
  }

  void set(StepSpec& spec, Value value) const {
    if (member != nullptr) {
      spec.*member = std::move(value);
    } else {
      spec.other_options.insert_or_assign(std::string{key}, to_field_value(value));
    }
  }

  operator FieldRow<StepSpec>() const {
    auto row = make_field_row<StepSpec, Value>(
        key, [option = *this](const StepSpec& spec) { return option.of(spec); },
        [option = *this](StepSpec& spec, Value value) { option.set(spec, std::move(value)); });
    row.affects_values = affects_values;
    return row;
  }
};

}  // namespace gearqc
