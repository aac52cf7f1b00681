#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "config/config.hpp"
#include "config/diagnostics.hpp"

namespace gearqc::config {

struct Loaded {
  /// It is null if any diagnostic is an error.
  std::shared_ptr<const Config> config;
  Diagnostics diagnostics;
};

Loaded load(const std::filesystem::path& file);

/// Reads no more than it must, so that a running daemon can be reached while someone is in the
/// middle of editing its parts. Throws InputError.
std::filesystem::path load_data_dir(const std::filesystem::path& file);

/// Reads a part from the YAML that a journal of format 1 stored with its gear. Throws InputError.
PartPtr part_from_definition(const std::string& id, const std::string& definition);

}  // namespace gearqc::config
