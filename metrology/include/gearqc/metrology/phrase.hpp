#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include <gearqc/metrology/units.hpp>

namespace gearqc {

/// A value together with the unit in which people read it.
struct Figure {
  Quantity value;
  Unit unit = Unit::millimetre;

  friend bool operator==(const Figure&, const Figure&) = default;
};

/// Text for people, as data: a stable code and typed arguments. A catalogue turns it into a
/// sentence.
struct Phrase {
  struct Argument;

  /// For example `span-over-wrong-teeth`. It is empty when there is nothing to say.
  std::string code;
  std::vector<Argument> args;

  friend bool operator==(const Phrase& a, const Phrase& b);
};

struct Phrase::Argument {
  /// A string is a name or a user's own text, and is never translated.
  using Value = std::variant<std::int64_t, double, std::string, Figure, std::chrono::milliseconds,
                             std::chrono::sys_days, std::vector<Phrase>>;

  std::string name;
  Value value;

  friend bool operator==(const Argument&, const Argument&) = default;
};

inline bool operator==(const Phrase& a, const Phrase& b) {
  return a.code == b.code && a.args == b.args;
}

}  // namespace gearqc
