#include <optional>
#include <string>

#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "station/command.hpp"

namespace gearqc::cli {
namespace {

struct EnterRequest {
  std::string value;
  /// The shell splits `12 um` into two arguments.
  std::optional<std::string> unit;
};

ExitStatus enter_value(const Common& common, const EnterRequest& request) {
  return send_command(common,
                      command::Enter{request.value + (request.unit ? " " + *request.unit : "")});
}

}  // namespace

void add_enter(CommandLine& line) {
  auto [options, request] =
      line.add<EnterRequest>("enter", "Type a value for a manual step", enter_value);
  options.add("value", request.value, "VALUE", "In mm, or with its unit").require();
  options.add("unit", request.unit, "UNIT", "Such as um");
}

}  // namespace gearqc::cli
