#pragma once

#include <filesystem>
#include <string>

#include "web/http.hpp"

// The routes that read past results.
namespace gearqc::web {

bool is_a_result_route(const std::string& path);

/// It blocks on the disk. Throws InputError if there is no such result.
Response serve_results(const std::filesystem::path& data_dir, const Request& request);

}  // namespace gearqc::web
