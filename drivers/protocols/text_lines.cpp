// Any other gauge whose frames are lines, by the user's own pattern.
#include "protocols/text_lines.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <gearqc/metrology/units.hpp>

#include "protocols/decoded.hpp"
#include "protocols/families.hpp"
#include "protocols/fields.hpp"
#include "protocols/pattern.hpp"
#include "protocols/protocol.hpp"
#include "protocols/reason.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

/// Keyboard gauges send a bare number with its decimal mark, and perhaps a unit.
constexpr const char* plain_number = R"( *(?P<value>[+-]? *\d*[.,]\d+) *(?P<unit>[A-Za-z]*) *)";

class TextParser {
 public:
  explicit TextParser(const TextFormat& format)
      : frame_{format.pattern.empty() ? plain_number : format.pattern},
        error_{format.error_pattern.empty() ? std::nullopt
                                            : std::optional<Pattern>{format.error_pattern}} {}

  std::optional<DecodedItems> operator()(std::string_view line) const {
    // A user's own terminator may leave parts of the line ending, which are removed here.
    line.remove_prefix(std::min(line.size(), line.find_first_not_of("\r\n")));
    line = line.substr(0, line.find_last_not_of("\r\n") + 1);
    const auto match = frame_.match(line);
    const auto channel =
        match ? text::parse_int(text::trim(match->group("channel"))) : std::nullopt;
    if (error_ && error_->occurs_in(line)) {
      return DecodedItems{decoded_fault(reason_of("line-matches-error-pattern"), channel)};
    }
    if (!match) {
      return std::nullopt;
    }
    const auto unit_name = text::trim(match->group("unit"));
    if (!unit_name.empty() && !parse_unit(unit_name)) {
      return DecodedItems{decoded_fault(reason_of("line-unit-unknown"), channel)};
    }
    const auto number = match->group("value", match->first_group());
    return DecodedItems{
        decoded_number(text::concat(match->group("sign"), number), channel, parse_unit(unit_name))};
  }

 private:
  Pattern frame_;
  std::optional<Pattern> error_;
};

}  // namespace

LineDecoder::Grammar text_grammar(const Wiring& wiring) {
  LineDecoder::Grammar grammar{.terminator = wiring.text.terminator};
  if (wiring.role == Role::scanner) {
    grammar.noise_reason = reason_of("noise-not-a-barcode");
    grammar.parse = [](std::string_view line) {
      return DecodedItems{{.kind = Decoded::Kind::text, .detail = std::string{text::trim(line)}}};
    };
  } else {
    grammar.noise_reason = wiring.text.pattern.empty() ? reason_of("noise-not-a-number")
                                                       : reason_of("noise-not-the-pattern");
    grammar.parse = TextParser{wiring.text};
  }
  return grammar;
}

Protocol text_lines() {
  return {.name = "text", .custom_decoder = [](const Wiring& wiring) -> std::unique_ptr<Decoder> {
            return std::make_unique<LineDecoder>(text_grammar(wiring));
          }};
}

}  // namespace gearqc::drivers
