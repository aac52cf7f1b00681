#include "phrases/say.hpp"

#include <map>

#include "common/labels.hpp"
#include "protocols/drivers_catalogue.hpp"
#include "support/metrology_catalogue.hpp"

namespace gearqc {

const Wording* find_english(std::string_view code) {
  static const auto wordings = [] {
    std::map<std::string_view, const Wording*> all;
    for (const Catalogue catalogue :
         {Catalogue{metrology_catalogue}, Catalogue{drivers::drivers_catalogue},
          Catalogue{station_catalogue}, Catalogue{report_catalogue}}) {
      for (const Wording& wording : catalogue) {
        all.emplace(wording.code, &wording);
      }
    }
    for (const LabelKind& kind : label_kinds) {
      all.emplace(kind.caption.code, &kind.caption);
    }
    return all;
  }();
  const auto found = wordings.find(code);
  return found == wordings.end() ? nullptr : found->second;
}

std::string english(const Phrase& phrase) {
  return render(phrase, find_english);
}

Phrase with_suppressed(Phrase notice, std::size_t count) {
  if (count == 0) {
    return notice;
  }
  return say("more-suppressed", {{"text", std::move(notice)}, {"count", count}});
}

Phrase cause_of(const std::exception& error) {
  if (const auto* const refusal = dynamic_cast<const Refusal*>(&error)) {
    return refusal->reason();
  }
  if (dynamic_cast<const InputError*>(&error)) {
    return say("invalid-input", {{"detail", error.what()}});
  }
  return say("internal-error", {{"detail", error.what()}});
}

}  // namespace gearqc
