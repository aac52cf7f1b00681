#pragma once

#include <string>
#include <string_view>

#include "config/config.hpp"

// A part with its resolved plan. A gear is finished on this plan, whatever has become of the
// configuration, the tolerance tables or the YAML reader since it began.
namespace gearqc::codec {

std::string encode_part(const config::Part& part);
/// Throws if the text is not as it should be.
config::PartPtr decode_part(std::string_view text);

}  // namespace gearqc::codec
