#pragma once

#include <cstdint>

#include "exports/export.hpp"

namespace gearqc::cli {

enum class DecimalMark : std::uint8_t { point, comma };

/// Writes one row for each characteristic. With a decimal comma, semicolons separate the columns.
void write_csv(const Export& job, DecimalMark mark);

}  // namespace gearqc::cli
