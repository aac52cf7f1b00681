#include "common/built_in_files.hpp"

#include <map>
#include <string_view>

namespace gearqc {

std::string_view built_in_file(std::string_view name) {
  static const std::map<std::string_view, std::string_view> files{
#include "built_in_files.inc"
  };
  const auto found = files.find(name);
  return found == files.end() ? "" : found->second;
}

}  // namespace gearqc
