#include <algorithm>
#include <cstddef>
#include <iterator>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "config/config.hpp"
#include "config/field.hpp"
#include "config/instrument.hpp"
#include "config/readers.hpp"
#include "config/spc.hpp"
#include "config/step.hpp"
#include "config/values.hpp"
#include "config/yaml_tree.hpp"
#include "support/text.hpp"

namespace gearqc::config {
namespace {

using text::in_quotes;

/// A trace is held in memory, and is written in one commit.
constexpr std::size_t max_readings_from_a_gauge = 100'000;

constexpr double expansion_of_steel = 11.5;

/// Returns the expansion in µm per metre and kelvin. An alloy can differ from these by a tenth.
double parse_material(std::string_view text) {
  if (!Decimal::parse(text)) {
    return parse::one_of<double>({{"steel", expansion_of_steel},
                                  {"cast-iron", 10.5},
                                  {"bronze", 17.5},
                                  {"brass", 18.4},
                                  {"aluminium", 23},
                                  {"aluminum", 23}})(text::lower(text));
  }
  if (parse::number(text) < 0.1 || parse::number(text) > 300) {
    throw InputError{"give the expansion in µm per metre and kelvin, such as 11.5"};
  }
  return parse::number(text);
}

double parse_celsius(std::string_view text) {
  const double celsius =
      parse::number(text::replace_all(text::replace_all(text, "°", ""), "C", ""));
  if (celsius < -10 || celsius > 60) {
    throw InputError{"must be from -10 to 60 °C"};
  }
  return celsius;
}

void read_warmth(const Section& keys, PartSpec& spec) {
  spec.gauge_warmth.expansion = expansion_of_steel;
  keys["temperature"].read(spec.gear_warmth.celsius, parse_celsius);
  keys["gauge_temperature"].read(spec.gauge_warmth.celsius, parse_celsius);
  (keys["temperature"] ? keys.need("material", "steel") : keys["material"])
      .read(spec.gear_warmth.expansion, parse_material);
}

/// Leaves out the problems that only echo a value which could not be read.
void report_problems(const Field& part, const PartSpec& spec, bool gear_was_read,
                     const std::vector<Problem>& problems) {
  for (const auto& [severity, key, message] : problems) {
    const Field field = part.descend(key);
    const bool is_echo =
        (key.starts_with("gear") && !gear_was_read) ||
        (key.ends_with(".method") && !field.is(Node::Kind::scalar)) || (key == "steps" && !field) ||
        (key.ends_with(".readings") && field && !text::parse_int(field.node().text)) ||
        (key.ends_with(".name") && std::ranges::count(spec.steps, "", &StepSpec::method) > 0);
    if (!is_echo) {
      field.report(severity, message);
    }
  }
}

void check_gauges(const Field& field, const Part& part, const Config& station) {
  for (std::size_t i = 0; i < part.steps.size(); ++i) {
    const Instrument* const gauge = station.find_instrument(part.steps[i].instrument);
    const StepPlan& step = part.plan.steps[i];
    const Field place = field.descend(text::concat("steps.", i, ".instrument"));
    if (gauge && (step.unit == Unit::percent || step.unit == Unit::yes_no)) {
      place.error(step.spec.method, R"( is typed; write "instrument: manual")");
    } else if (gauge && step.readings > max_readings_from_a_gauge) {
      place.error("a step takes at most ", max_readings_from_a_gauge, " readings from a gauge");
    } else if (gauge && gauge->driver && !gauge->resolution && is_relative(step) &&
               !gauge->driver->sends_counts && !gauge->driver->names_its_unit) {
      place.report(Severity::warning, text::concat("give ", in_quotes(gauge->id),
                                                   " its \"resolution\", so that it is always "
                                                   "noticed if the gauge is switched to inches"));
    }
  }
}

/// No size can expose a surplus press at the end of one relative step, so it would begin the next.
void check_pauses(const Field& field, const Part& part, const Config& station) {
  std::map<std::string, const StepPlan*> previous_steps;
  for (std::size_t i = 0; i < part.steps.size(); ++i) {
    const StepPlan& plan = part.plan.steps[i];
    const Step& step = part.steps[i];
    const Instrument* const gauge = station.find_instrument(step.instrument);
    const StepPlan* const previous = std::exchange(previous_steps[step.instrument], &plan);
    const bool is_streamed_trace =
        gauge != nullptr && gauge->trigger == Trigger::stream && plan.axis;
    if (gauge && previous && is_relative(*previous) && is_relative(plan) && !step.pause &&
        !is_streamed_trace) {
      field.descend(text::concat("steps.", i))
          .report(Severity::warning,
                  text::concat("one press too many at the end of ", in_quotes(previous->spec.name),
                               " would become the first reading of this step, which has the same "
                               R"(gauge; give this step a "pause", as in "pause: 3 s")"));
    }
  }
}

}  // namespace

PartPtr read_part(const Field& field, const std::string& id, const Config* station) {
  const auto errors_before = field.errors_so_far();
  const Section keys{field,
                     {"name", "gear", "accuracy", "steps", "spc", "guard_band", "temperature",
                      "material", "gauge_temperature"}};
  Part part{.id = id, .name = id};
  keys["name"].read(part.name, parse::label);

  const auto gear = read_gear(keys.need("gear", "{teeth: 25, module: 3}"));
  PartSpec spec{.gear = gear.value_or(Gear{}), .guard_band = station ? station->guard_band : 0};
  keys["guard_band"].read(spec.guard_band, parse::guard_band);
  read_warmth(keys, spec);
  const ToleranceTables tables = station ? station->tables : ToleranceTables{};
  for (const auto& designation : keys["accuracy"].one_or_more()) {
    if (auto accuracy =
            designation.as([&](std::string_view text) { return Accuracy::parse(text, tables); })) {
      spec.accuracy.push_back(std::move(*accuracy));
    }
  }
  const auto steps = keys.need("steps", "[{method: span, instrument: micrometer}]").items();
  for (const auto& step : steps) {
    StepKeys read = read_step(step, station);
    spec.steps.push_back(std::move(read.spec));
    part.steps.push_back(std::move(read.step));
  }

  Planning planning = make_plan(spec, tables);
  report_problems(field, spec, gear.has_value(), planning.problems);
  part.spc = read_spc(keys["spc"], station ? station->spc : Spc{});
  for (std::size_t i = 0; i < steps.size(); ++i) {
    read_control_limits(steps[i].child("control_limits"),
                        planning.plan ? &planning.plan->steps[i] : nullptr, part.spc);
  }
  if (!planning.plan || field.errors_so_far() > errors_before) {
    return nullptr;
  }
  part.plan = std::move(*planning.plan);
  if (station) {
    check_gauges(field, part, *station);
    check_pauses(field, part, *station);
    std::ranges::copy_if(station->instruments, std::back_inserter(part.gauges),
                         [&](const Identity& gauge) {
                           return std::ranges::count(part.steps, gauge.id, &Step::instrument) +
                                      std::ranges::count(part.steps, gauge.id, &Step::against) >
                                  0;
                         });
  }
  return std::make_shared<Part>(std::move(part));
}

}  // namespace gearqc::config
