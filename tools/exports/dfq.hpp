#pragma once

#include <cstddef>
#include <cstdint>

#include "exports/export.hpp"

namespace gearqc::cli {

enum class DfqEncoding : std::uint8_t { windows_1252, utf_8 };

/// Writes the Q-DAS ASCII transfer format, in keyed lines. Returns how many texts were shortened,
/// or had letters that the encoding lacks.
std::size_t write_dfq(const Export& job, DfqEncoding encoding);

}  // namespace gearqc::cli
