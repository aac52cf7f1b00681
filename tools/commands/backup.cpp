#include <cstdio>
#include <filesystem>

#include <fmt/core.h>

#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "config/load.hpp"
#include "journal/format.hpp"

namespace gearqc::cli {
namespace {

ExitStatus write_backup(const Common& common, const std::filesystem::path& copy) {
  back_up(config::load_data_dir(common.config), copy);
  fmt::print(stderr, "Wrote {}\n", copy.string());
  return ExitStatus::done;
}

}  // namespace

void add_backup(CommandLine& line) {
  auto [options, copy] = line.add<std::filesystem::path>(
      "backup", "Copy the journal, also while the daemon runs", write_backup);
  options.add("file", copy, "FILE", "A new file").require();
}

}  // namespace gearqc::cli
