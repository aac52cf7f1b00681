#pragma once

#include <span>
#include <string>
#include <string_view>

#include <gearqc/metrology/identify.hpp>

#include "calculator/size_sheet.hpp"
#include "config/config.hpp"
#include "ports/device_list.hpp"
#include "protocols/decoded.hpp"

// The output of `--json` that is not also a message of the daemon. Each function returns one line.
namespace gearqc::cli {

std::string encode_size_sheet(const SizeSheet& sheet);
std::string encode_candidates(std::span<const Candidate> candidates);

/// The station's name, and the set-up sheet of each part.
std::string encode_setup_sheets(const config::Config& config);

std::string encode_devices(std::span<const drivers::DeviceInfo> devices);
/// The driver that `listen` has found, and its entry for the configuration.
std::string encode_detection(std::string_view driver, const std::string& yaml);
std::string encode_frame(const drivers::Decoded& frame);

/// `status --follow` prints it in place of a status while the daemon is away.
std::string encode_unreachable(const std::string& cause);

}  // namespace gearqc::cli
