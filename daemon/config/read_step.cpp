#include <algorithm>
#include <chrono>
#include <iterator>
#include <optional>
#include <string_view>
#include <vector>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"
#include "config/config.hpp"
#include "config/field.hpp"
#include "config/field_values.hpp"
#include "config/instrument.hpp"
#include "config/readers.hpp"
#include "config/step.hpp"
#include "config/values.hpp"
#include "config/yaml_tree.hpp"
#include "support/fields.hpp"
#include "support/text.hpp"

namespace gearqc::config {
namespace {

bool is_none(const Field& field) {
  return field.is(Node::Kind::scalar) && text::lower(field.node().text) == "none";
}

std::optional<Limit> read_limit(const Field& entry) {
  if (is_none(entry)) {
    return Limit{};
  }
  if (entry.node().children.empty()) {
    entry.error("say which bound it is, as in \"{upper: ",
                entry.node().text.empty() ? "40 um" : entry.node().text, "}\"");
    return std::nullopt;
  }
  const auto errors_before = entry.errors_so_far();
  const Section keys{entry, {"lower", "upper"}};
  const Limit limit{keys["lower"].as(parse::limit), keys["upper"].as(parse::limit)};
  return entry.errors_so_far() == errors_before ? std::optional{limit} : std::nullopt;
}

void read_master(const Field& field, StepSpec& step) {
  if (is_none(field)) {
    step.zero = Zero::anywhere;
  } else if (const auto master = field.as(parse::length)) {
    step.zero = Zero::on_master;
    step.master = *master;
  }
}

/// The step takes on what is stated of its gauge.
void read_gauge(const Field& field, const Config* station, StepKeys& keys) {
  Step& step = keys.step;
  field.read(step.instrument, parse::label);
  if (!station || step.instrument.empty() || step.instrument == manual) {
    return;
  }
  if (const Instrument* const gauge = find_gauge(field, station->instruments)) {
    keys.spec.uncertainty = gauge->uncertainty;
    if (gauge->resolution) {
      keys.spec.resolution = Quantity{*gauge->resolution, gauge->unit};
    }
  }
}

void read_against(const Field& field, const Config* station, StepKeys& keys) {
  Step& step = keys.step;
  field.read(step.against, parse::label);
  const Instrument* const position = station ? find_gauge(field, station->instruments) : nullptr;
  if (!position) {
    return;
  }
  const Instrument* const probe = station->find_instrument(step.instrument);
  if (!position_unit_of(keys.spec.method) || position == probe) {
    field.error("only a trace takes it, to name a second instrument that gives its positions");
  } else if (position->trigger != Trigger::stream || !probe || probe->trigger != Trigger::stream) {
    field.error(R"(both instruments need "trigger: stream")");
  }
}

void read_bench_option(const Field& field, std::optional<Duration>& duration) {
  field.read(duration, parse::duration_in(Duration{}, std::chrono::hours{1}));
}

std::vector<std::string_view> step_keys() {
  std::vector<std::string_view> keys{"method",      "name",    "instrument",    "against",
                                     "readings",    "sampled", "master",        "scale",
                                     "uncertainty", "limits",  "control_limits"};
  std::ranges::transform(step_options(), std::back_inserter(keys), &FieldRow<StepSpec>::key);
  const Step blank;
  Step::for_each_option(blank,
                        [&](const char* key, const auto& /*value*/) { keys.emplace_back(key); });
  return keys;
}

}  // namespace

StepKeys read_step(const Field& field, const Config* station) {
  const Section keys{field, step_keys()};
  StepKeys step;
  StepSpec& spec = step.spec;
  keys.need("method", "span").read(spec.method, parse::label);
  keys["name"].read(spec.name, parse::id);
  read_gauge(keys.need("instrument", "micrometer"), station, step);
  read_against(keys["against"], station, step);
  keys["readings"].read(spec.readings, parse::integer);
  keys["sampled"].read(spec.sampled, parse::boolean);
  read_master(keys["master"], spec);
  keys["scale"].read(spec.scale, parse::number);
  keys["uncertainty"].read(spec.uncertainty, parse::uncertainty);
  step.step.has_own_uncertainty = static_cast<bool>(keys["uncertainty"]);
  read_fields(keys, step_options(), spec, position_unit_of(spec.method).value_or(Unit::millimetre));
  Step::for_each_option(step.step,
                        [&](const char* key, auto& value) { read_bench_option(keys[key], value); });
  for (const auto& entry : keys["limits"].entries()) {
    if (const auto limit = read_limit(entry)) {
      spec.limits.push_back({entry.key(), *limit});
    }
  }
  return step;
}

}  // namespace gearqc::config
