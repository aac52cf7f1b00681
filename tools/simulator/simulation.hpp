#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "common/time.hpp"
#include "config/config.hpp"
#include "simulator/machine.hpp"

namespace gearqc::simulator {

struct Simulation {
  std::optional<std::string> part;
  /// With 0, the simulation does not end.
  int gears = 1;
  /// The time between two presses of a data button.
  Duration interval{300};
  Machine machine;
  /// A transcript that is played in place of gears, and the instrument whose port it is played on.
  std::optional<std::filesystem::path> transcript;
  std::optional<std::string> instrument;
};

/// Plays the operator and the gauges, in their wire protocols, to a daemon that runs on the same
/// configuration. Ends early, and cleanly, on SIGINT or SIGTERM.
void run(const config::Config& config, const Simulation& simulation);

}  // namespace gearqc::simulator
