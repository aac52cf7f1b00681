#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "station/command.hpp"
#include "station/inputs.hpp"

// Commands as JSON, one on a line.
namespace gearqc::codec {

inline constexpr std::size_t max_command_size = 4096;

/// Throws InputError.
std::string encode_command(const Command& command);

/// Fills in the command, the id and the fingerprint. Throws InputError.
Request decode_request(std::string_view line);

/// Works also for a command that is wrong, so that its sender can recognise the reply.
std::optional<std::string> id_of_command(std::string_view line);

}  // namespace gearqc::codec
