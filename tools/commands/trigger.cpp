#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "station/command.hpp"

namespace gearqc::cli {

void add_trigger(CommandLine& line) {
  auto [options, trigger] = line.add<command::Trigger>(
      "trigger", "Take a reading from a gauge, or begin a trace", send_command);
  options.add("instrument", trigger.instrument, "INSTRUMENT", "Default: the one that is next");
}

}  // namespace gearqc::cli
