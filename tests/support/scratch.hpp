#pragma once

#include <filesystem>
#include <fstream>
#include <ios>
#include <string>
#include <string_view>
#include <system_error>

#include "common/uuid.hpp"
#include "io/pinned.hpp"

namespace gearqc::test {

/// A folder that goes with the test.
class Scratch : Pinned {
 public:
  Scratch() { create_directories(path_); }
  ~Scratch() {
    std::error_code ignored;
    remove_all(path_, ignored);
  }

  const std::filesystem::path& path() const { return path_; }

  std::filesystem::path write(const std::string& name, std::string_view bytes) const {
    create_directories((path_ / name).parent_path());
    std::ofstream{path_ / name, std::ios::binary} << bytes;
    return path_ / name;
  }

 private:
  std::filesystem::path path_ =
      std::filesystem::temp_directory_path() / ("gearqc-" + Uuid::random().text());
};

}  // namespace gearqc::test
