#pragma once

#include <cstddef>
#include <exception>
#include <string>
#include <string_view>
#include <utility>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "phrases/report_catalogue.hpp"
#include "phrases/station_catalogue.hpp"
#include "support/wording.hpp"

namespace gearqc {

using Code = CodeIn<station_catalogue, report_catalogue>;

/// A code that is in no catalogue does not compile.
inline Phrase say(Code code, Arguments args = {}) {
  return make_phrase(code.text(), args);
}

/// Looks in the catalogues of all layers. Returns null for a code of another release.
const Wording* find_english(std::string_view code);

std::string english(const Phrase& phrase);

/// Says how many similar notices were suppressed before this one, if any were.
Phrase with_suppressed(Phrase notice, std::size_t count);

/// An input that is refused, with the reason as data.
class Refusal : public InputError {
 public:
  explicit Refusal(Phrase reason) : InputError{english(reason)}, reason_{std::move(reason)} {}

  const Phrase& reason() const { return reason_; }

 private:
  Phrase reason_;
};

/// The reason of a Refusal, or else the exception's own text in a phrase.
Phrase cause_of(const std::exception& error);

}  // namespace gearqc
