#include "codec/stored_part.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>

#include "codec/json.hpp"
#include "codec/limits_json.hpp"
#include "codec/plan_json.hpp"
#include "common/time.hpp"
#include "config/step.hpp"

namespace gearqc::codec {
namespace {

Json bench_option_json(Duration duration) {
  return duration.count();
}

Json bench_option_json(const auto& plain) {
  return plain;
}

template <class Value>
Value bench_option_from(const Json& json) {
  if constexpr (std::is_same_v<Value, Duration>) {
    return Duration{json.get<Duration::rep>()};
  } else {
    return json.get<Value>();
  }
}

Json stored_step(const Gear& gear, const StepPlan& plan, const config::Step& step) {
  Json json = step_json(gear, plan, step.instrument);
  json["options"] = exact_options_json(plan.spec);
  json["per_infeed"] = or_null(plan.per_infeed);
  json["against"] = step.against;
  json["has_own_uncertainty"] = step.has_own_uncertainty;
  config::Step::for_each_option(step, [&](const char* key, const auto& value) {
    json[key] = value ? bench_option_json(*value) : Json();
  });
  for (const Criterion& criterion : plan.criteria) {
    json["criteria"][std::string{criterion.symbol->name}] = exact_criterion_json(criterion);
  }
  return json;
}

StepPlan stored_plan_from(const Json& json) {
  StepPlan plan = step_from(json);
  // The step's own keys mix options with what planning worked out.
  const StepSpec mixed = std::exchange(plan.spec, {});
  plan.spec = {mixed.method, mixed.name,  mixed.readings,    mixed.sampled,   mixed.zero,
               mixed.master, mixed.scale, mixed.uncertainty, mixed.resolution};
  read_options(json.at("options"), plan.spec);
  plan.per_infeed = optional_at<double>(json, "per_infeed");
  for (const auto& entry : json.at("criteria").items()) {
    plan.criteria.push_back(exact_criterion_from(entry.value(), symbol_named(entry.key())));
  }
  return plan;
}

config::Step stored_step_from(const Json& json) {
  config::Step step{json.at("instrument"), json.at("against"), json.at("has_own_uncertainty")};
  config::Step::for_each_option(step,
                                [&]<class Value>(const char* key, std::optional<Value>& value) {
                                  value = optional_at(json, key, bench_option_from<Value>);
                                });
  return step;
}

}  // namespace

std::string encode_part(const config::Part& part) {
  Json json{{"id", part.id},
            {"name", part.name},
            {"gear", gear_json(part.plan.gear)},
            {"accuracy", part.plan.accuracy},
            {"guard_band", part.plan.guard_band},
            {"spc", spc_settings_json(part.spc)},
            {"gauges", Json::array()}};
  std::ranges::transform(part.gauges, std::back_inserter(json["gauges"]), identity_json);
  for (std::size_t i = 0; i < part.steps.size(); ++i) {
    json["steps"].push_back(stored_step(part.plan.gear, part.plan.steps[i], part.steps[i]));
  }
  return to_line(json);
}

config::PartPtr decode_part(std::string_view text) {
  const Json json = Json::parse(text);
  config::Part part{.id = json.at("id"),
                    .name = json.at("name"),
                    .plan = {.gear = gear_from(json.at("gear")),
                             .accuracy = json.at("accuracy"),
                             .guard_band = json.at("guard_band")},
                    .spc = spc_settings_from(json.at("spc"))};
  std::ranges::transform(json.at("gauges"), std::back_inserter(part.gauges), identity_from);
  for (const Json& step : json.at("steps")) {
    part.plan.steps.push_back(stored_plan_from(step));
    part.steps.push_back(stored_step_from(step));
  }
  return std::make_shared<config::Part>(std::move(part));
}

}  // namespace gearqc::codec
