#include "codec/limits_json.hpp"

#include <optional>
#include <string>
#include <utility>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/statistics.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc::codec {
namespace {

Json exact_limit_json(const Limit& limit, Unit unit) {
  const auto in_its_unit = [unit](Quantity bound) { return bound.in(unit); };
  return Json::array({or_null(limit.lower, in_its_unit), or_null(limit.upper, in_its_unit)});
}

Limit exact_limit_from(const Json& json, Unit unit) {
  const auto bound = [unit](const Json& number) {
    return number.is_null() ? std::nullopt : std::optional{Quantity{number.get<double>(), unit}};
  };
  return {bound(json.at(0)), bound(json.at(1))};
}

}  // namespace

Json exact_criterion_json(const Criterion& criterion) {
  const Unit unit = criterion.symbol->unit;
  Json classes = Json::array();
  for (const auto& [number, limit] : criterion.classes.limits) {
    classes.push_back(Json::array({number, exact_limit_json(limit, unit)}));
  }
  return {{"label", criterion.label},
          {"limit", exact_limit_json(criterion.limit, unit)},
          {"source", criterion.source},
          {"missing", criterion.limit_missing},
          {"standard", criterion.classes.standard},
          {"classes", std::move(classes)}};
}

Criterion exact_criterion_from(const Json& json, const Symbol& symbol) {
  Criterion criterion{.symbol = &symbol,
                      .label = json.at("label"),
                      .limit = exact_limit_from(json.at("limit"), symbol.unit),
                      .source = json.at("source"),
                      .limit_missing = json.at("missing"),
                      .classes = {json.at("standard")}};
  for (const Json& one : json.at("classes")) {
    criterion.classes.limits.push_back({one.at(0), exact_limit_from(one.at(1), symbol.unit)});
  }
  return criterion;
}

Json spc_settings_json(const config::Spc& spc) {
  Json given = Json::array();
  for (const auto& [key, lines] : spc.given) {
    given.push_back(
        Json::array({key.first, key.second, name_of(lines.family), lines.first, lines.second}));
  }
  return {{"enabled", spc.enabled},
          {"subgroup", spc.sampling.subgroup},
          {"by_deviation", spc.sampling.dispersion == Dispersion::deviation},
          {"baseline", spc.baseline},
          {"window", spc.window},
          {"rules", spc.rules.to_ulong()},
          {"given", std::move(given)}};
}

config::Spc spc_settings_from(const Json& json) {
  config::Spc spc{.enabled = json.at("enabled"),
                  .sampling = {json.at("subgroup"),
                               json.at("by_deviation") ? Dispersion::deviation : Dispersion::range},
                  .baseline = json.at("baseline"),
                  .window = json.at("window"),
                  .rules = NelsonRules{json.at("rules").get<unsigned long>()}};
  for (const Json& one : json.value("given", Json::array())) {
    spc.given[{one.at(0).get<std::string>(), one.at(1).get<std::string>()}] = {
        enum_up_to<Family::weibull>(one.at(2)), one.at(3), one.at(4)};
  }
  return spc;
}

}  // namespace gearqc::codec
