#pragma once

#include <array>
#include <chrono>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

// The bench of the model test, as plain data. The model reads it as it is, and the station as YAML.
namespace gearqc::model {

using Micrometres = int;

/// It has a data button, and can be asked. The station keeps its zero.
inline constexpr const char* dial = "dial";
/// It has a data button, can be asked, and has a zero command of its own.
inline constexpr const char* digital = "digital";
/// It speaks only when it is asked.
inline constexpr const char* polled = "polled";
/// It streams, and its peaks are captured.
inline constexpr const char* probe = "probe";
/// It streams, and records traces.
inline constexpr const char* tracer = "tracer";
inline constexpr std::array all_gauges{dial, digital, polled, probe, tracer};
inline constexpr const char* scanner = "scanner";

inline constexpr std::chrono::milliseconds debounce{200};
inline constexpr std::chrono::seconds gauge_timeout{1};
inline constexpr std::chrono::seconds changeover{2};
inline constexpr std::chrono::seconds step_pause{3};
inline constexpr std::chrono::hours idle_timeout{1};

/// A step on the tracer is a helix trace, and any other is a runout. Both are judged by max - min.
struct StepPlan {
  std::string gauge;
  std::size_t readings = 0;
  bool has_a_pause = false;
};

struct PartPlan {
  std::string id;
  Micrometres limit = 0;
  std::vector<StepPlan> steps;
};

/// What a reload can change.
struct Setup {
  /// The second revision has other steps and other limits.
  bool is_revised = false;
  bool has_auto_start = true;
  /// How often each gauge has been replaced by a spare.
  std::map<std::string, int> spares;

  std::optional<PartPlan> part(const std::string& id) const;
  std::optional<PartPlan> auto_start() const;
  std::string serial_number(const std::string& gauge) const;
  std::string yaml() const;
};

}  // namespace gearqc::model
