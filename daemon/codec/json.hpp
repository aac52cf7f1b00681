#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

#include <nlohmann/json.hpp>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/labels.hpp"
#include "common/time.hpp"
#include "common/uuid.hpp"
#include "config/instrument.hpp"

// The building blocks of the codec. A function that reads JSON throws if the JSON is not as it
// should be.
namespace gearqc::codec {

/// It keeps keys in the order in which they were written, for people who read messages.
using Json = nlohmann::ordered_json;

/// Writes one line. A byte that is not UTF-8, as in a path, is replaced.
std::string to_line(const Json& json);

/// Converts a value that may be absent. `convert` is called only if it is there.
template <class Value, class Convert>
Json or_null(const std::optional<Value>& value, Convert convert) {
  return value ? Json(convert(*value)) : Json();
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

inline Json or_null(const std::optional<Uuid>& id) {
  return id ? Json(id->text()) : Json();
}

/// A key that is missing counts as null.
template <class Convert>
auto optional_at(const Json& object, std::string_view key, Convert convert)
    -> std::optional<std::invoke_result_t<Convert, const Json&>> {
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) {
    return std::nullopt;
  }
  return convert(*found);
}

template <class Value>
std::optional<Value> optional_at(const Json& object, std::string_view key) {
  return optional_at(object, key, [](const Json& value) { return value.get<Value>(); });
}

/// Returns an empty string for null.
std::string text_at(const Json& object, std::string_view key);

/// Finds a word among the names of an enum's values, which must be in the enum's order.
template <class Enum>
Enum enum_from(const Json& word, const auto& names) {
  const auto found = std::ranges::find(names, word.get<std::string>());
  if (found == names.end()) {
    throw std::invalid_argument{"unknown word " + word.dump()};
  }
  return static_cast<Enum>(found - names.begin());
}

/// The same for an enum that has `name_of`.
template <auto last>
decltype(last) enum_up_to(const Json& word) {
  std::array<std::string_view, static_cast<std::size_t>(last) + 1> names;
  for (std::size_t i = 0; i < names.size(); ++i) {
    names.at(i) = name_of(static_cast<decltype(last)>(i));
  }
  return enum_from<decltype(last)>(word, names);
}

Uuid uuid_from(const Json& text);
Unit unit_from(const Json& name);
const Symbol& symbol_named(const std::string& name);

/// Milliseconds since 1970.
Json time_json(WallTime time);
WallTime time_from(const Json& milliseconds);

/// `{"value": 23.046, "unit": "mm"}`, without rounding.
Json quantity_json(Quantity value);
Quantity quantity_from(const Json& json);

/// A bare number in `unit`, at the published precision.
Json figure_json(std::optional<Quantity> value, Unit unit);
std::optional<Quantity> figure_at(const Json& object, std::string_view key, Unit unit);

/// Adds one key for each kind of label, which is null if the gear does not have it.
void put_labels(Json& object, const Labels& labels);
Labels labels_in(const Json& object);
/// An object with only the labels that the gear has.
Json labels_json(const Labels& labels);
Labels labels_from(const Json& json);

Json identity_json(const config::Identity& gauge);
config::Identity identity_from(const Json& json);

/// `{"code": …, "args": {…}}`
Json phrase_json(const Phrase& phrase);
Phrase phrase_from(const Json& json);

/// Adds the English sentence under `key`, and beside it `<prefix>code` and `<prefix>args`.
void put_phrase(Json& object, const std::string& key, const std::optional<Phrase>& phrase,
                const std::string& prefix = "");
/// The sentence itself stands in for a code that is missing or unknown.
std::optional<Phrase> phrase_at(const Json& object, const std::string& key,
                                const std::string& prefix = "");

}  // namespace gearqc::codec
