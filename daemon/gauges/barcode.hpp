#pragma once

#include <string>

#include "station/command.hpp"

namespace gearqc {

/// Reads a scanned line by the scanner's pattern. If that fails, the scan says why.
command::Scan parse_barcode(const std::string& pattern, const std::string& line);

}  // namespace gearqc
