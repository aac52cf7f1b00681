#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "command_line/options.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "config/values.hpp"
#include "simulator/machine.hpp"
#include "simulator/simulation.hpp"

namespace gearqc::cli {
namespace {

ExitStatus simulate(const Common& common, const simulator::Simulation& simulation) {
  simulator::run(*load_config(common, Warnings::hidden), simulation);
  return ExitStatus::done;
}

}  // namespace

void add_simulate(CommandLine& line) {
  auto [options, simulation] = line.add<simulator::Simulation>(
      "simulate", "Play the configuration's gauges on pseudo-terminals", simulate);
  simulator::Machine& machine = simulation.machine;
  options.add("--part", simulation.part, "PART",
              "The part to cut (default: auto_start, or the only one)");
  const Option replay = options.add("--replay", simulation.transcript, "FILE",
                                    "Play a transcript in place of a gear");
  options
      .add("--instrument", simulation.instrument, "ID",
           "Whose port it is played on (default: the only one)")
      .needs(replay);
  options.add("--gears", simulation.gears, config::parse::integer_in(0, 1'000'000), "N",
              "How many; 0 for no end (default 1)");
  options.add("--interval", simulation.interval, config::parse::duration, "TIME",
              "Between presses, and never within debounce (default 300 ms)");
  options.add("--seed", machine.seed, config::parse::integer_in(0, 1'000'000'000), "N",
              "The same seed gives the same readings (default 1)");
  options.add("--thickness", machine.thickness, config::parse::length, "LENGTH",
              "The first gear's thickness deviation (default: the middle of its limits)");
  options.add("--wear", machine.wear, config::parse::length, "LENGTH",
              "How much thicker the tool leaves each next gear (default 0)");
  options.add("--eccentricity", machine.eccentricity, config::parse::length, "LENGTH",
              "Of the blank on the machine (default 5 um)");
  options.add("--indexing", machine.indexing, config::parse::length, "LENGTH",
              "The machine's indexing error, as an eccentricity (default 3 um)");
  options.add("--noise", machine.noise, config::parse::length, "LENGTH",
              "The standard deviation of a reading (default 1 um)");
}

}  // namespace gearqc::cli
