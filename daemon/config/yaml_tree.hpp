#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "config/diagnostics.hpp"

namespace gearqc::config {

/// A YAML value. Scalars stay text: `010`, `no` and `2,5` mean what their key says they mean.
struct Node {
  enum class Kind : std::uint8_t { empty, scalar, list, map };

  struct Child {
    /// It is empty for an item of a list.
    std::string key;
    Position position;
    std::shared_ptr<const Node> value;
  };

  Kind kind = Kind::empty;
  std::string text;
  std::vector<Child> children;
  /// How many values it holds, and how deep, with aliases written out.
  std::size_t weight = 1;
  std::size_t height = 0;
};

/// Reports what yaml-cpp lets pass, such as a repeated key or an open quote. Gives null if the
/// text cannot be read at all.
std::shared_ptr<const Node> parse_yaml(const std::string& source, const std::string& file,
                                       Diagnostics& diagnostics);

}  // namespace gearqc::config
