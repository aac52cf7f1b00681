#include "gauges/barcode.hpp"

#include "config/values.hpp"
#include "protocols/fields.hpp"
#include "protocols/pattern.hpp"

namespace gearqc {

Command command_of_barcode(const std::string& pattern, const std::string& line) {
  const drivers::Pattern expression{pattern};
  const auto match = expression.match(line);
  const std::string shown = text::concat("the barcode ", text::in_quotes(drivers::printable(line)));
  if (!match) {
    throw InputError{shown + R"( does not match "pattern")"};
  }
  const auto group = [&](const char* name) -> std::optional<std::string> {
    const auto text = text::trim(match->group(name));
    return text.empty() ? std::nullopt : std::optional{config::parse::label(text)};
  };
  try {
    return {.verb = Command::Verb::scan,
            .argument = group("part").value_or(""),
            .labels = {group("serial"), group("lot"), group("operator")}};
  } catch (const InputError& error) {
    throw InputError{text::concat(shown, " ", error.what())};
  }
}

}  // namespace gearqc
