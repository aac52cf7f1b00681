#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "station/command.hpp"

namespace gearqc::cli {

void add_resume(CommandLine& line) {
  line.add<command::Resume>("resume", "Go on with the gear that is on hold", send_command);
}

}  // namespace gearqc::cli
