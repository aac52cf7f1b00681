#pragma once

#include <exception>
#include <filesystem>

#include "common/exit_status.hpp"
#include "config/config.hpp"
#include "journal/results.hpp"
#include "station/command.hpp"

// The options that every command has, and the three things that they lead to: the configuration,
// the journal and the daemon.
namespace gearqc::cli {

struct Common {
  std::filesystem::path config = config::default_file;
  bool json = false;
};

/// The input was bad, and the user has been told why.
struct AlreadyReported : std::exception {};

enum class Warnings : bool { hidden, shown };

/// Writes the diagnostics to standard error, and throws AlreadyReported if one is an error.
config::ConfigPtr load_config(const Common& common, Warnings warnings);

JournalReader open_journal(const Common& common);

/// Sends the command to the daemon, and prints the reply. Throws InputError if it is refused.
ExitStatus send_command(const Common& common, const Command& command);

}  // namespace gearqc::cli
