#pragma once

#include <span>
#include <string>
#include <string_view>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "phrases/say.hpp"
#include "support/wording.hpp"

namespace gearqc::report {

/// The language of a view. Every word that the view shows comes through it. The default is English.
struct Language {
  /// The value of HTML's `lang` attribute.
  std::string tag = "en";
  FindWording find = find_english;

  std::string operator()(const Phrase& phrase) const { return render(phrase, find); }
  std::string operator()(Code code, Arguments args = {}) const { return (*this)(say(code, args)); }

  std::string join(std::span<const Phrase> phrases, std::string_view separator) const;

  /// Translates a word of the messages, such as `gap` in the group `place`. A word that the
  /// catalogue does not have stays as it is.
  std::string term(std::string_view group, std::string_view word) const;

  std::string verdict(Verdict verdict) const { return term("verdict", name_of(verdict)); }
  std::string unit(Unit unit) const { return term("unit", name_of(unit)); }
  /// The English text is the symbol's own. Another language has it under `meaning-<name>`.
  std::string meaning(const Symbol& symbol) const;
};

}  // namespace gearqc::report
