#include <cstdio>
#include <exception>
#include <iostream>

#include <gearqc/metrology/units.hpp>

#include "client/daemon_client.hpp"
#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "io/file_descriptor.hpp"

namespace gearqc::cli {
namespace {

ExitStatus report_failure(const std::exception& error, ExitStatus status) {
  std::cerr << "gearqc: " << error.what() << '\n';
  return status;
}

ExitStatus run_program(int argc, char** argv) {
  try {
    CommandLine line;
    for (AddCommand* const add : all_commands) {
      add(line);
    }
    const ExitStatus status = line.run(argc, argv);
    if (std::fflush(stdout) != 0) {
      throw InputError{"cannot write the output: " + error_text()};
    }
    return status;
  } catch (const AlreadyReported&) {
    return ExitStatus::bad_input;
  } catch (const Unreachable& error) {
    return report_failure(error, ExitStatus::unreachable);
  } catch (const std::exception& error) {
    return report_failure(error, ExitStatus::bad_input);
  }
}

}  // namespace
}  // namespace gearqc::cli

int main(int argc, char** argv) {
  return static_cast<int>(gearqc::cli::run_program(argc, argv));
}
