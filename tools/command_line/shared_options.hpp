#pragma once

#include <filesystem>
#include <optional>

#include "command_line/options.hpp"
#include "common/labels.hpp"
#include "journal/results.hpp"

// Groups of options that several commands have.
namespace gearqc::cli {

/// Adds one option for each kind of label.
void add_labels(const Options& options, Labels& labels);

void add_filter(const Options& options, ResultFilter& filter);

void add_output(const Options& options, std::optional<std::filesystem::path>& file);

/// Tells the user that the filter has matched no result.
void warn_of_no_match();

}  // namespace gearqc::cli
