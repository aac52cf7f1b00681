#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "command_line/shared_options.hpp"
#include "commands/all_commands.hpp"
#include "station/command.hpp"

namespace gearqc::cli {

void add_start(CommandLine& line) {
  auto [options, start] = line.add<command::Start>("start", "Begin a gear", send_command);
  options.add("part", start.part, "PART", "The part's id").require();
  add_labels(options, start.labels);
}

}  // namespace gearqc::cli
