#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <gearqc/metrology/plan.hpp>

namespace gearqc::config {

/// Both count from 1. Line 0 stands for the whole file.
struct Position {
  int line = 0;
  int column = 0;

  friend auto operator<=>(Position, Position) = default;
};

struct Diagnostic {
  Severity severity = Severity::error;
  std::string file;
  Position position;
  /// The key's path, such as `parts.pinion.steps[1].limits`.
  std::string key;
  std::string message;
};

using Diagnostics = std::vector<Diagnostic>;

/// `gearqc.yaml:14:7: parts.pinion.gear: unknown key "modul"; did you mean "module"?`
std::string describe(const Diagnostic& diagnostic);

std::size_t count_errors(const Diagnostics& diagnostics);

/// Sorts by file, and then by line.
void sort(Diagnostics& diagnostics);

}  // namespace gearqc::config
