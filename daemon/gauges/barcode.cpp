#include "gauges/barcode.hpp"

#include <optional>
#include <utility>

#include <gearqc/metrology/units.hpp>

#include "common/labels.hpp"
#include "config/values.hpp"
#include "phrases/say.hpp"
#include "protocols/fields.hpp"
#include "protocols/pattern.hpp"
#include "support/text.hpp"

namespace gearqc {

command::Scan parse_barcode(const std::string& pattern, const std::string& line) {
  const drivers::Pattern expression{pattern};
  const auto match = expression.match(line);
  const std::string shown = text::in_quotes(drivers::printable(line));
  if (!match) {
    return {.error = say("barcode-does-not-match", {{"barcode", shown}})};
  }
  const auto group = [&](const std::string& name) -> std::optional<std::string> {
    const auto text = text::trim(match->group(name));
    return text.empty() ? std::nullopt : std::optional{config::parse::label(text)};
  };
  try {
    command::Scan scan{group("part")};
    for (const LabelKind& kind : label_kinds) {
      if (auto value = group(std::string{kind.key})) {
        scan.labels.emplace(kind.key, std::move(*value));
      }
    }
    return scan;
  } catch (const InputError& error) {
    return {.error = say("barcode-not-usable", {{"barcode", shown}, {"detail", error.what()}})};
  }
}

}  // namespace gearqc
