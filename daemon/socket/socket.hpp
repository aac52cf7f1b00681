#pragma once

#include <filesystem>

#include "io/file_descriptor.hpp"

// The Unix socket by which `gearqc` works the daemon. Both functions throw std::system_error.
namespace gearqc {

std::filesystem::path command_socket(const std::filesystem::path& data_dir);

/// Only the daemon's user and group may connect. It replaces a killed daemon's socket, so the
/// caller must hold the journal's lock.
FileDescriptor listen_for_commands(const std::filesystem::path& data_dir);

FileDescriptor connect_for_commands(const std::filesystem::path& data_dir);

}  // namespace gearqc
