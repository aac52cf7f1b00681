#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

#include "station/command.hpp"
#include "station/status.hpp"

namespace gearqc::cli {

class Unreachable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What the daemon answers to a command.
struct Answer {
  /// The JSON as it arrived, without its line ending.
  std::string line;
  Reply reply;
  Status status;

  /// Throws Refusal.
  void throw_if_refused() const;
};

/// Sends a command to the running daemon, and waits for its answer. Throws Unreachable.
Answer ask_daemon(const std::filesystem::path& data_dir, const Command& command);

}  // namespace gearqc::cli
