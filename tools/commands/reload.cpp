#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "station/command.hpp"

namespace gearqc::cli {

void add_reload(CommandLine& line) {
  line.add<command::Reload>("reload", "Read the configuration again", send_command);
}

}  // namespace gearqc::cli
