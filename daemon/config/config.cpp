#include "config/config.hpp"

#include <algorithm>

#include "phrases/say.hpp"
#include "support/text.hpp"

namespace gearqc::config {

const Instrument* Config::find_instrument(std::string_view id) const {
  const auto found = std::ranges::find(instruments, id, &Instrument::id);
  return found == instruments.end() ? nullptr : &*found;
}

PartPtr Config::find_part(std::string_view id) const {
  const auto found = std::ranges::find(parts, id, &Part::id);
  return found == parts.end() ? nullptr : *found;
}

PartPtr Config::part(std::string_view id) const {
  if (auto found = find_part(id)) {
    return found;
  }
  std::vector<std::string_view> ids(parts.size());
  std::ranges::transform(parts, ids.begin(), &Part::id);
  throw Refusal{say("unknown-part", {{"part", id}, {"hint", text::suggest(id, ids)}})};
}

std::optional<Identity> find_identity(const std::vector<Identity>& gauges, std::string_view id) {
  const auto found = std::ranges::find(gauges, id, &Identity::id);
  return found == gauges.end() ? std::nullopt : std::optional{*found};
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
