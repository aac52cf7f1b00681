#pragma once

#include <filesystem>
#include <vector>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>

namespace gearqc::cli {

/// Reads one series for each of the plan's steps from a table as people save it. Each reading is
/// checked as the daemon checks it. Throws InputError, with the row and the column.
std::vector<Series> read_readings(const std::filesystem::path& file, const Plan& plan);

}  // namespace gearqc::cli
