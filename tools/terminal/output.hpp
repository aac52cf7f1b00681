#pragma once

#include <filesystem>
#include <fstream>
#include <optional>
#include <ostream>

namespace gearqc::cli {

/// Writes to the file that `-o` names, or else to standard output.
class Output {
 public:
  /// Both throw InputError.
  explicit Output(std::optional<std::filesystem::path> file);
  void finish();

  std::ostream& stream();

 private:
  std::optional<std::filesystem::path> name_;
  std::ofstream file_;
};

}  // namespace gearqc::cli
