#pragma once

#include <functional>
#include <memory>
#include <string>

#include "command_line/common.hpp"
#include "command_line/options.hpp"
#include "common/exit_status.hpp"
#include "io/pinned.hpp"

namespace gearqc::cli {

/// Parses the program's arguments, and runs the command that they name.
class CommandLine : Pinned {
 public:
  template <class Request>
  struct Added {
    Options options;
    /// The options are read into it. It lives as long as the command line.
    Request& request;
  };

  CommandLine();
  ~CommandLine();

  /// Adds a command that has the common options. `action` is called with them and the `Request`.
  /// It writes its data to standard output, and throws InputError for bad input.
  template <class Request, class Action>
  Added<Request> add(const std::string& name, const std::string& help, Action action) {
    const auto request = std::make_shared<Request>();
    return {add_plain(name, help, [=](const Common& common) { return action(common, *request); }),
            *request};
  }

  /// Adds a command whose action needs only the common options.
  Options add_plain(const std::string& name, const std::string& help,
                    std::function<ExitStatus(const Common&)> action);

  ExitStatus run(int argc, char** argv);

 private:
  std::unique_ptr<CLI::App> app_;
  std::function<ExitStatus(const Common&)> chosen_;
  Common common_;
};

}  // namespace gearqc::cli
