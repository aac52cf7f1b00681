// Starrett iQ and CDI indicators: `+  2.1380, MM`.
#include <optional>
#include <string>
#include <string_view>

#include <re2/re2.h>

#include <gearqc/metrology/units.hpp>

#include "protocols/decoded.hpp"
#include "protocols/families.hpp"
#include "protocols/fields.hpp"
#include "protocols/protocol.hpp"
#include "protocols/reason.hpp"
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

std::optional<DecodedItems> parse_starrett(std::string_view line) {
  static const RE2 frame{R"(([+-] *\d*\.\d+), *(IN|MM) *)"};
  static const RE2 refusal{"NOT FOUND|NO ACCESS|OUT OF BOUNDS|NON NUMERIC"};
  std::string number;
  std::string unit;
  if (RE2::FullMatch(line, frame, &number, &unit)) {
    return DecodedItems{decoded_number(number, {}, parse_unit(unit))};
  }
  if (RE2::FullMatch(line, refusal)) {
    return DecodedItems{decoded_fault(reason_of("gauge-refused-command"))};
  }
  return line == "SUCCESS" ? std::optional{DecodedItems{}} : std::nullopt;
}

}  // namespace

Protocol starrett() {
  return {.name = "starrett",
          .names_its_unit = true,
          .parse = parse_starrett,
          .request = [](const Wiring& /*gauge*/) { return std::string{"R\r"}; },
          .zero = [](const Wiring& /*gauge*/) { return std::string{"C\r"}; },
          .encode =
              [](const Shown& shown) {
                return text::concat(signed_field(shown.number, 8, ' '),
                                    shown.unit == Unit::inch ? ", IN" : ", MM", "\r\n");
              }};
}

}  // namespace gearqc::drivers
