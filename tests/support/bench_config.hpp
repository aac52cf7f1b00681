#pragma once

#include <string>
#include <string_view>

#include <gearqc/metrology/plan.hpp>

#include "config/diagnostics.hpp"
#include "config/load.hpp"
#include "support/scratch.hpp"
#include "support/text.hpp"

namespace gearqc::test {

/// A pinion on which each step takes three readings.
inline constexpr std::string_view bench_yaml = R"(station: bench
instruments:
  micrometer: {driver: mitutoyo-mux, port: micrometer}
  indicator: {driver: opto-rs232, port: indicator, resolution: 0.001 mm}
parts:
  pinion:
    gear:
      teeth: 25
      module: 3
    accuracy: 8-B GOST 1643-81
    steps:
      - {method: span, instrument: micrometer, readings: 3, sampled: true}
      - {method: runout, instrument: indicator, readings: 3, sampled: true}
auto_start: pinion
)";

inline std::string bench_with(std::string_view from, std::string_view to) {
  return text::replace_all(bench_yaml, from, to);
}

inline config::Loaded load_yaml(std::string_view yaml) {
  // Ports are relative to this folder, so every configuration must have the same one.
  static const Scratch folder;
  auto loaded = config::load(folder.write("gearqc.yaml", yaml));
  for (auto& diagnostic : loaded.diagnostics) {
    diagnostic.file = "gearqc.yaml";
  }
  return loaded;
}

/// One to a line.
inline std::string errors_in(std::string_view yaml) {
  std::string lines;
  for (const auto& diagnostic : load_yaml(yaml).diagnostics) {
    lines += diagnostic.severity == Severity::error ? describe(diagnostic) + "\n" : "";
  }
  return lines;
}

}  // namespace gearqc::test
