#include "codec/json.hpp"

#include <chrono>
#include <cstdint>
#include <iterator>
#include <utility>
#include <variant>
#include <vector>

#include "common/overloaded.hpp"
#include "config/values.hpp"
#include "phrases/say.hpp"
#include "support/wording.hpp"

namespace gearqc::codec {
namespace {

Json argument_json(const Phrase::Argument::Value& value) {
  return std::visit(
      Overloaded{
          [](const Figure& figure) {
            return Json{{"value", figure.value.in(figure.unit)}, {"unit", name_of(figure.unit)}};
          },
          [](Duration duration) { return Json{{"value", duration.count()}, {"unit", "ms"}}; },
          [](std::chrono::sys_days day) { return Json{{"date", to_text(day)}}; },
          [](const std::vector<Phrase>& phrases) {
            Json list = Json::array();
            std::ranges::transform(phrases, std::back_inserter(list), phrase_json);
            return list.size() == 1 ? list.front() : list;
          },
          [](const auto& plain) { return Json(plain); }},
      value);
}

Phrase::Argument::Value argument_from(const Json& json) {
  if (json.is_number_integer()) {
    return json.get<std::int64_t>();
  }
  if (json.is_number()) {
    return json.get<double>();
  }
  if (json.is_string()) {
    return json.get<std::string>();
  }
  if (json.is_array()) {
    std::vector<Phrase> phrases;
    std::ranges::transform(json, std::back_inserter(phrases), phrase_from);
    return phrases;
  }
  if (json.contains("code")) {
    return std::vector{phrase_from(json)};
  }
  if (json.contains("date")) {
    return config::parse::date(text_at(json, "date"));
  }
  if (json.at("unit") == "ms") {
    return Duration{json.at("value").get<Duration::rep>()};
  }
  return Figure{quantity_from(json), unit_from(json.at("unit"))};
}

Json args_json(const Phrase& phrase) {
  Json args = Json::object();
  for (const auto& [name, value] : phrase.args) {
    args[name] = argument_json(value);
  }
  return args;
}

Phrase phrase_of(std::string code, const Json& args) {
  Phrase phrase{std::move(code)};
  for (const auto& entry : args.items()) {
    phrase.args.push_back({entry.key(), argument_from(entry.value())});
  }
  return phrase;
}

}  // namespace

std::string to_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string text_at(const Json& object, std::string_view key) {
  return optional_at<std::string>(object, key).value_or("");
}

Uuid uuid_from(const Json& text) {
  return Uuid::from_text(text.get_ref<const std::string&>());
}

Unit unit_from(const Json& name) {
  return config::parse::unit(name.get_ref<const std::string&>());
}

const Symbol& symbol_named(const std::string& name) {
  const Symbol* const symbol = find_symbol(name);
  return symbol ? *symbol : throw std::invalid_argument{"unknown symbol " + name};
}

Json time_json(WallTime time) {
  return time.time_since_epoch().count();
}

WallTime time_from(const Json& milliseconds) {
  return WallTime{Duration{milliseconds.get<Duration::rep>()}};
}

Json quantity_json(Quantity value) {
  return argument_json(Figure{value, reading_unit(value)});
}

Quantity quantity_from(const Json& json) {
  return {json.at("value").get<double>(), unit_from(json.at("unit"))};
}

Json figure_json(std::optional<Quantity> value, Unit unit) {
  return value ? Json(value->rounded(unit).in(unit)) : Json();
}

std::optional<Quantity> figure_at(const Json& object, std::string_view key, Unit unit) {
  return optional_at(object, key,
                     [unit](const Json& number) { return Quantity{number.get<double>(), unit}; });
}

void put_labels(Json& object, const Labels& labels) {
  for (const LabelKind& kind : label_kinds) {
    object[std::string{kind.key}] = or_null(labels.get(kind.key));
  }
}

Labels labels_in(const Json& object) {
  Labels labels;
  for (const LabelKind& kind : label_kinds) {
    if (auto value = optional_at<std::string>(object, kind.key)) {
      labels.emplace(kind.key, std::move(*value));
    }
  }
  return labels;
}

Json labels_json(const Labels& labels) {
  return Json::object_t{labels.begin(), labels.end()};
}

Labels labels_from(const Json& json) {
  Labels labels;
  for (const auto& entry : json.items()) {
    labels.emplace(entry.key(), entry.value().get<std::string>());
  }
  return labels;
}

Json identity_json(const config::Identity& gauge) {
  return {
      {"id", gauge.id},
      {"serial_number", or_null(gauge.serial_number)},
      {"calibration_due", gauge.calibration_due ? Json(to_text(*gauge.calibration_due)) : Json()}};
}

config::Identity identity_from(const Json& json) {
  return {json.at("id"), optional_at<std::string>(json, "serial_number"),
          optional_at(json, "calibration_due",
                      [](const Json& day) { return config::parse::date(day.get<std::string>()); })};
}

Json phrase_json(const Phrase& phrase) {
  return {{"code", phrase.code}, {"args", args_json(phrase)}};
}

Phrase phrase_from(const Json& json) {
  return phrase_of(json.at("code"), json.at("args"));
}

void put_phrase(Json& object, const std::string& key, const std::optional<Phrase>& phrase,
                const std::string& prefix) {
  object[key] = or_null(phrase, english);
  object[prefix + "code"] = phrase ? Json(phrase->code) : Json();
  object[prefix + "args"] = or_null(phrase, args_json);
}

std::optional<Phrase> phrase_at(const Json& object, const std::string& key,
                                const std::string& prefix) {
  if (std::string code = text_at(object, prefix + "code"); find_english(code)) {
    return phrase_of(std::move(code), object.at(prefix + "args"));
  }
  return optional_at(object, key,
                     [](const Json& text) { return verbatim(text.get<std::string>()); });
}

}  // namespace gearqc::codec
