#include "report/language.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/text.hpp"

namespace gearqc::report {

std::string Language::join(std::span<const Phrase> phrases, std::string_view separator) const {
  std::vector<std::string> texts(phrases.size());
  std::ranges::transform(phrases, texts.begin(),
                         [this](const Phrase& phrase) { return (*this)(phrase); });
  return text::join(texts, separator);
}

std::string Language::term(std::string_view group, std::string_view word) const {
  const Wording* const wording = find(text::concat(group, "-", word));
  return std::string{wording ? wording->text : word};
}

std::string Language::meaning(const Symbol& symbol) const {
  const Wording* const wording = find(text::concat("meaning-", symbol.name));
  return std::string{wording ? wording->text : symbol.meaning};
}

}  // namespace gearqc::report
