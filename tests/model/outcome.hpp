#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <string_view>

// Counts what has happened in a run, so that a rule that never takes effect is noticed.
namespace gearqc::model {

/// Every outcome that is written anywhere as `"a gear passes"_seen`, and how often it was noted.
inline std::map<std::string_view, std::size_t>& outcomes() {
  static std::map<std::string_view, std::size_t> counts;
  return counts;
}

struct Counter {
  std::size_t* count = nullptr;
};

template <std::size_t size>
struct OutcomeName {
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): it is made from a string literal.
  consteval OutcomeName(const char (&literal)[size]) { std::ranges::copy(literal, text.begin()); }

  std::array<char, size> text{};
};

/// It is listed when the program starts, whether the code that names it ever runs or not.
template <OutcomeName name>
inline const Counter listed_outcome{&outcomes()[name.text.data()]};

template <OutcomeName name>
Counter operator""_seen() {
  return listed_outcome<name>;
}

/// Returns `result`, so that a rule can end with it.
inline bool note(Counter outcome, bool result = true) {
  ++*outcome.count;
  return result;
}

}  // namespace gearqc::model
