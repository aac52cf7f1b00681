#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "station/command.hpp"

namespace gearqc::cli {

void add_abort(CommandLine& line) {
  auto [options, abort] = line.add<command::Abort>(
      "abort", "Drop the gear being measured, or a parked one", send_command);
  options.add("--serial", abort.serial, "TEXT", "Drop the parked gear that has this serial number");
}

}  // namespace gearqc::cli
