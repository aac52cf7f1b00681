// US Digital's QSB quadrature counter: `r0E00000400!`, with or without blanks and a timestamp.
#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <re2/re2.h>

#include "protocols/decoded.hpp"
#include "protocols/families.hpp"
#include "protocols/fields.hpp"
#include "protocols/protocol.hpp"
#include "protocols/reason.hpp"
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

std::optional<DecodedItems> parse_qsb(std::string_view line) {
  static const RE2 frame{R"([rs] ?0E ?([[:xdigit:]]{8})(?: ?[[:xdigit:]]{8})? ?!)"};
  static const RE2 other_register{R"([rw] ?[[:xdigit:] ]{10,20}!)"};
  std::uint32_t count = 0;
  if (RE2::FullMatch(line, frame, RE2::Hex(&count))) {
    return DecodedItems{decoded_value({std::bit_cast<std::int32_t>(count), 0})};
  }
  if (line.starts_with("QSB-")) {
    return DecodedItems{decoded_loss(Decoded::Loss::zero, reason_of("counter-was-reset"))};
  }
  return RE2::FullMatch(line, other_register) ? std::optional{DecodedItems{}} : std::nullopt;
}

std::string encode_qsb(const Shown& shown) {
  return text::concat("r0E", text::hex(static_cast<std::uint32_t>(shown.number.digits), 8),
                      "!\r\n");
}

}  // namespace

Protocol usdigital_qsb() {
  return {.name = "usdigital-qsb",
          .serial = {.baud = 230400},
          .sends_counts = true,
          .parse = parse_qsb,
          .request = [](const Wiring& /*gauge*/) { return std::string{"R0E\r\n"}; },
          .start_streaming = "S0E\r\n",
          .encode = encode_qsb};
}

}  // namespace gearqc::drivers
