#include "command_line/command_line.hpp"

#include <filesystem>
#include <functional>
#include <iostream>
#include <memory>
#include <span>
#include <string>
#include <utility>

#include <CLI/CLI.hpp>

#include "common/version.hpp"
#include "config/config.hpp"
#include "support/text.hpp"

namespace gearqc::cli {

CommandLine::CommandLine()
    : app_{std::make_unique<CLI::App>("Sets up and works a gear inspection station.", "gearqc")} {
  app_->require_subcommand(0, 1);
  app_->set_version_flag("--version", "gearqc " + std::string{version()});
}

CommandLine::~CommandLine() = default;

ExitStatus CommandLine::run(int argc, char** argv) {
  try {
    app_->parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (app_->exit(error) == 0) {
      return ExitStatus::done;
    }
    if (argc > 2 && *std::span{argv, 2}.back() == '-') {
      std::cerr << "Options follow the command's name, as in: gearqc status --config FILE\n";
    }
    return ExitStatus::bad_input;
  }
  if (!chosen_) {
    std::cerr << app_->help();
    return ExitStatus::bad_input;
  }
  if (common_.config == config::default_file && !std::filesystem::exists(common_.config) &&
      std::filesystem::exists("gearqc.yaml")) {
    common_.config = "gearqc.yaml";
  }
  return chosen_(common_);
}

Options CommandLine::add_plain(const std::string& name, const std::string& help,
                               std::function<ExitStatus(const Common&)> action) {
  CLI::App& command = *app_->add_subcommand(name, help);
  command.callback([this, action = std::move(action)] { chosen_ = action; });
  const Options options{command};
  options.add("-c,--config", common_.config, "FILE",
              text::concat("The configuration (default ", config::default_file, ")"));
  options.add_flag("--json", common_.json, "Print JSON");
  return options;
}

}  // namespace gearqc::cli
