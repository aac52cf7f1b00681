#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "station/command.hpp"

namespace gearqc::cli {

void add_zero(CommandLine& line) {
  auto [options, zero] =
      line.add<command::Zero>("zero", "Make a gauge's present position its zero", send_command);
  options.add("instrument", zero.instrument, "INSTRUMENT", "Its id").require();
  options.add_flag("--clear", zero.clear, "Take its values as it shows them again");
}

}  // namespace gearqc::cli
