#include "model/setup.hpp"

#include <string_view>
#include <utility>

#include <fmt/core.h>

namespace gearqc::model {
namespace {

std::string instruments_yaml(const Setup& setup) {
  constexpr std::array<std::pair<const char*, std::string_view>, all_gauges.size()> drivers{
      {{dial, "mitutoyo-mux"},
       {digital, "starrett"},
       {polled, "mitutoyo-mux, trigger: poll"},
       {probe, "heidenhain-nd, trigger: stream, capture: peak"},
       {tracer, "heidenhain-nd, trigger: stream"}}};
  std::string yaml =
      "instruments:\n  scanner: {driver: keyboard, port: /gauges/scanner, role: scanner}\n";
  for (const auto& [gauge, driver] : drivers) {
    yaml += fmt::format(
        "  {0}: {{driver: {1}, port: /gauges/{2}, serial_number: {2}, resolution: 0.001 mm, "
        "debounce: {3} ms}}\n",
        gauge, driver, setup.serial_number(gauge), debounce.count());
  }
  return yaml;
}

std::string part_yaml(const PartPlan& part) {
  std::string yaml = fmt::format(
      "  {}:\n    gear: {{teeth: 12, module: 3, face_width: 20}}\n    steps:\n", part.id);
  for (std::size_t index = 0; const StepPlan& step : part.steps) {
    const bool is_a_trace = step.gauge == tracer;
    yaml += fmt::format(
        "      - {{name: s{}, instrument: {}, readings: {}, {}{}, limits: {{{}: {{upper: {} "
        "um}}}}}}\n",
        index++, step.gauge, step.readings,
        is_a_trace ? "method: helix" : "method: runout, sampled: true",
        step.has_a_pause ? fmt::format(", pause: {} s", step_pause.count()) : "",
        is_a_trace ? "F_beta" : "F_r", part.limit);
  }
  return yaml;
}

}  // namespace

std::optional<PartPlan> Setup::part(const std::string& id) const {
  if (id == "pinion") {
    return is_revised ? PartPlan{id, 45, {{tracer, 5}, {tracer, 5}, {probe, 4}, {digital, 3}}}
                      : PartPlan{id, 40, {{dial, 3}, {probe, 3}, {tracer, 8}}};
  }
  if (id == "wheel") {
    return is_revised ? PartPlan{id, 35, {{polled, 3}, {dial, 4}}}
                      : PartPlan{id, 42, {{dial, 3}, {dial, 3, true}, {digital, 3}}};
  }
  return std::nullopt;
}

std::optional<PartPlan> Setup::auto_start() const {
  return has_auto_start ? part("pinion") : std::nullopt;
}

std::string Setup::serial_number(const std::string& gauge) const {
  return fmt::format("{}-{}", gauge, spares.contains(gauge) ? spares.at(gauge) : 0);
}

std::string Setup::yaml() const {
  return fmt::format("station: bench\nchangeover: {} s\nidle_timeout: {} h\n{}{}parts:\n{}{}",
                     changeover.count(), idle_timeout.count(),
                     has_auto_start ? "auto_start: pinion\n" : "", instruments_yaml(*this),
                     part_yaml(*part("pinion")), part_yaml(*part("wheel")));
}

}  // namespace gearqc::model
