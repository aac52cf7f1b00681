#pragma once

#include <string_view>

namespace gearqc {

/// Returns a file that is compiled into the program: a style sheet, a file of the station page or
/// the example configuration. The result is empty if no file has that name.
std::string_view built_in_file(std::string_view name);

}  // namespace gearqc
