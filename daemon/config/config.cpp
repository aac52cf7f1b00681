#include "config/config.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace gearqc::config {

const Instrument* Config::find_instrument(std::string_view id) const {
  const auto found = std::ranges::find(instruments, id, &Instrument::id);
  return found == instruments.end() ? nullptr : &*found;
}

PartPtr Config::part(std::string_view id) const {
  std::vector<std::string_view> ids;
  for (const auto& known : parts) {
    if (known->id == id) {
      return known;
    }
    ids.emplace_back(known->id);
  }
  throw InputError{
      text::concat("unknown part ", text::in_quotes(id), "; ", text::suggest(id, ids))};
}

std::string why_no_gauge(std::string_view id, const std::vector<Instrument>& instruments) {
  std::vector<std::string_view> known;
  for (const auto& instrument : instruments) {
    if (instrument.is_a_gauge()) {
      known.emplace_back(instrument.id);
    }
  }
  return text::concat("unknown instrument ", text::in_quotes(id), "; ", text::suggest(id, known));
}

std::vector<std::vector<Instrument>> Config::instruments_by_port() const {
  std::vector<std::vector<Instrument>> groups;
  for (const auto& instrument : instruments) {
    const auto group = std::ranges::find_if(
        groups, [&](const auto& sharing) { return sharing.front().port == instrument.port; });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(instrument);
  }
  return groups;
}

}  // namespace gearqc::config
