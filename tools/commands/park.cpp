#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "station/command.hpp"

namespace gearqc::cli {

void add_park(CommandLine& line) {
  line.add<command::Park>("park", "Set the gear in hand aside; it needs a serial number",
                          send_command);
}

}  // namespace gearqc::cli
