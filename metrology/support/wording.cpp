#include "support/wording.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/text.hpp"

namespace gearqc {
namespace {

constexpr Wording verbatim_wording{"text", "{text}"};

struct ArgumentRenderer {
  const FindWording& find;

  std::string operator()(std::int64_t count) const { return std::to_string(count); }
  std::string operator()(double number) const { return text::number(number); }
  std::string operator()(const std::string& words) const { return words; }
  std::string operator()(const Figure& figure) const { return to_text(figure.value, figure.unit); }
  std::string operator()(std::chrono::milliseconds duration) const { return to_text(duration); }
  std::string operator()(std::chrono::sys_days day) const { return to_text(day); }
  std::string operator()(const std::vector<Phrase>& phrases) const {
    std::vector<std::string> sentences(phrases.size());
    std::ranges::transform(phrases, sentences.begin(),
                           [&](const Phrase& phrase) { return render(phrase, find); });
    return text::join(sentences, "; ");
  }
};

const Phrase::Argument::Value* find_argument(const Phrase& phrase, std::string_view name) {
  const auto found = std::ranges::find(phrase.args, name, &Phrase::Argument::name);
  return found == phrase.args.end() ? nullptr : &found->value;
}

std::string_view choose_form(const Wording& wording, const Phrase& phrase) {
  const auto* const count = std::get_if<std::int64_t>(find_argument(phrase, "count"));
  return wording.plural.empty() || (count != nullptr && *count == 1) ? wording.text
                                                                     : wording.plural;
}

}  // namespace

Phrase make_phrase(std::string_view code, Arguments args) {
  return {std::string{code}, {args.begin(), args.end()}};
}

Phrase verbatim(std::string_view text) {
  return make_phrase(verbatim_wording.code, {{"text", text}});
}

std::string render(const Phrase& phrase, const FindWording& find) {
  const Wording* const wording =
      phrase.code == verbatim_wording.code ? &verbatim_wording : find(phrase.code);
  if (!wording) {
    return phrase.code;
  }
  std::string sentence;
  std::string_view rest = choose_form(*wording, phrase);
  for (std::size_t open = rest.find('{'); open != std::string_view::npos; open = rest.find('{')) {
    const std::size_t close = rest.find('}', open);
    const auto* const value = close == std::string_view::npos
                                  ? nullptr
                                  : find_argument(phrase, rest.substr(open + 1, close - open - 1));
    sentence += rest.substr(0, open);
    sentence += value ? std::visit(ArgumentRenderer{find}, *value) : "{";
    rest.remove_prefix((value ? close : open) + 1);
  }
  return sentence.append(rest);
}

const Wording* find_wording(Catalogue catalogue, std::string_view code) {
  const auto found = std::ranges::find(catalogue, code, &Wording::code);
  return found == catalogue.end() ? nullptr : &*found;
}

std::string to_text(std::chrono::sys_days day) {
  const std::chrono::year_month_day date{day};
  const auto two_digits = [](unsigned number) {
    return text::concat(number < 10 ? "0" : "", number);
  };
  return text::concat(int{date.year()}, "-", two_digits(unsigned{date.month()}), "-",
                      two_digits(unsigned{date.day()}));
}

std::string to_text(std::chrono::milliseconds duration) {
  using namespace std::chrono_literals;
  for (const auto& [unit, name] :
       {std::pair<std::chrono::milliseconds, const char*>{1h, "h"}, {1min, "min"}, {1s, "s"}}) {
    if (duration >= unit && duration % unit == 0ms) {
      return text::concat(duration / unit, " ", name);
    }
  }
  return text::concat(duration.count(), " ms");
}

}  // namespace gearqc
