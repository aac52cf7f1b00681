#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "station/command.hpp"

namespace gearqc::cli {

void add_undo(CommandLine& line) {
  line.add<command::Undo>("undo", "Take the last reading back", send_command);
}

}  // namespace gearqc::cli
