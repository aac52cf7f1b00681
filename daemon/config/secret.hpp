#pragma once

#include <filesystem>
#include <string>

namespace gearqc::config {

/// Where a password or a token is kept. It is read only when it is used, so it is in no struct that
/// could be printed, and a new one needs no restart.
struct Secret {
  std::filesystem::path file;
  /// The name of a systemd credential, which is used in place of the file.
  std::string credential;

  /// Returns the first line. Throws InputError, which says nothing of the content.
  std::string read() const;

  friend bool operator==(const Secret&, const Secret&) = default;
};

}  // namespace gearqc::config
