#pragma once

#include <string>
#include <string_view>

namespace gearqc {

/// Compresses a record's JSON with zlib and a fixed dictionary of common keys.
std::string compress_text(std::string_view text);

/// JSON that was stored without compression is returned as it is. Throws JournalError.
std::string expand_text(std::string_view bytes);

}  // namespace gearqc
