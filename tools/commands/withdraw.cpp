#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "station/command.hpp"

namespace gearqc::cli {

void add_withdraw(CommandLine& line) {
  auto [options, withdraw] =
      line.add<command::Withdraw>("withdraw", "Take a result back", send_command);
  options.add("id", withdraw.result, "ID", "The result's id, its beginning, or last").require();
  options.add("--reason", withdraw.reason, "TEXT", "Why").require();
}

}  // namespace gearqc::cli
