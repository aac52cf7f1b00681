#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "station/command.hpp"

namespace gearqc::cli {

void add_park(CommandLine& line) {
  line.add<command::Park>("park", "Put the gear in hand away until later; it needs a serial number",
                          send_command);
}

}  // namespace gearqc::cli
