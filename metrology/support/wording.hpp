#pragma once

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

// How phrases are made and rendered. Each layer keeps its own catalogue of wordings.
namespace gearqc {

/// One entry of a catalogue. `{name}` in the text stands for the argument of that name.
struct Wording {
  std::string_view code;
  std::string_view text;
  /// If it is given, it replaces `text` whenever the argument `count` is not 1.
  std::string_view plural;
};

using Catalogue = std::span<const Wording>;

/// A code that the compiler has found in one of the catalogues.
template <const auto&... catalogues>
class CodeIn {
 public:
  consteval CodeIn(const char* code) : text_{code} {
    if (((std::ranges::find(catalogues, text_, &Wording::code) == catalogues.end()) && ...)) {
      throw std::logic_error{"this code is in no catalogue"};
    }
  }

  std::string_view text() const { return text_; }

 private:
  std::string_view text_;
};

/// A phrase's argument, made from any type that has one obvious meaning.
struct Named : Phrase::Argument {
  Named(const char* key, std::integral auto count)
      : Argument{key, static_cast<std::int64_t>(count)} {}
  Named(const char* key, std::floating_point auto number) : Argument{key, double{number}} {}
  Named(const char* key, std::string_view text) : Argument{key, std::string{text}} {}
  Named(const char* key, Figure figure) : Argument{key, figure} {}
  /// The value is shown in the unit of readings, such as mm or degrees.
  Named(const char* key, Quantity quantity)
      : Argument{key, Figure{quantity, reading_unit(quantity)}} {}
  Named(const char* key, Length length) : Argument{key, Figure{length}} {}
  Named(const char* key, std::chrono::milliseconds duration) : Argument{key, duration} {}
  Named(const char* key, std::chrono::sys_days day) : Argument{key, day} {}
  Named(const char* key, Phrase phrase) : Argument{key, std::vector{std::move(phrase)}} {}
  Named(const char* key, std::vector<Phrase> phrases) : Argument{key, std::move(phrases)} {}
};

using Arguments = std::initializer_list<Named>;

Phrase make_phrase(std::string_view code, Arguments args);

/// Text that has no code of its own, such as a user's reason or a sentence that an earlier release
/// stored. It is rendered unchanged.
Phrase verbatim(std::string_view text);

/// Returns null for a code that it does not know.
using FindWording = std::function<const Wording*(std::string_view code)>;

/// An unknown code is rendered as itself. A list of phrases is joined with semicolons.
std::string render(const Phrase& phrase, const FindWording& find);

/// Returns null if the catalogue does not have the code.
const Wording* find_wording(Catalogue catalogue, std::string_view code);

/// `2026-12-19`
std::string to_text(std::chrono::sys_days day);
/// `200 ms` or `15 min`, in the largest unit that divides the duration.
std::string to_text(std::chrono::milliseconds duration);

}  // namespace gearqc
