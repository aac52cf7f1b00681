#include "say.hpp"

#include <charconv>
#include <string>
#include <string_view>

#include <gearqc/metrology/phrase.hpp>

#include "support/metrology_catalogue.hpp"
#include "support/text.hpp"
#include "support/wording.hpp"

namespace gearqc::inline metrology_wording {

std::string in_english(const Phrase& phrase) {
  if (phrase.code.empty()) {
    return {};
  }
  return render(phrase,
                [](std::string_view code) { return find_wording(metrology_catalogue, code); });
}

double rounded_to(double value, int decimals) {
  // Rounding through text gives the same digits as every other printed number.
  const std::string digits = text::fixed(value, decimals);
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

}  // namespace gearqc::inline metrology_wording
