#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>

#include <fmt/core.h>

#include <gearqc/metrology/units.hpp>

#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "common/built_in_files.hpp"
#include "common/exit_status.hpp"
#include "config/config.hpp"
#include "support/text.hpp"
#include "terminal/output.hpp"

namespace gearqc::cli {
namespace {

/// The schemas are near the program, whether it is installed or in a checkout.
std::filesystem::path schema_folder() {
  std::error_code ignored;
  const std::filesystem::path programs =
      std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  const std::filesystem::path in_a_checkout = (programs / "../../schemas").lexically_normal();
  return std::filesystem::exists(in_a_checkout / "config.schema.json", ignored)
             ? in_a_checkout
             : (programs / "../share/gearqc/schemas").lexically_normal();
}

ExitStatus write_example(const Common& common, const std::optional<std::filesystem::path>& named) {
  const std::filesystem::path file =
      named.value_or(common.config == config::default_file ? "gearqc.yaml" : common.config);
  if (std::filesystem::exists(std::filesystem::symlink_status(file))) {
    throw InputError{fmt::format("{} is there already, and is not overwritten", file.string())};
  }
  std::string yaml =
      text::replace_all(built_in_file("gearqc.yaml"), "../schemas", schema_folder().string());
  if (!std::filesystem::absolute(file).string().starts_with("/etc/")) {
    yaml = text::replace_all(yaml, "/var/lib/gearqc", "data           ");
  }
  Output output{file};
  output.stream() << yaml;
  output.finish();
  fmt::print(stderr, "Wrote {0}. Set its ports and its gear, then run: gearqc check --config {0}\n",
             file.string());
  return ExitStatus::done;
}

}  // namespace

void add_init(CommandLine& line) {
  auto [options, file] = line.add<std::optional<std::filesystem::path>>(
      "init", "Write a commented configuration to start from", write_example);
  options.add("file", file, "FILE", "Default: gearqc.yaml");
}

}  // namespace gearqc::cli
