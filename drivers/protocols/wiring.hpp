#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace gearqc::drivers {

enum class Role : std::uint8_t { gauge, foot_switch, scanner };

/// A line-based protocol that the user describes.
struct TextFormat {
  /// This is an RE2 expression. Its groups are `value` (or else the first), `unit` and `channel`.
  std::string pattern;
  /// Lines that hold this are faults.
  std::string error_pattern;
  /// If it is empty, a carriage return or a line feed ends a line.
  std::string terminator;

  friend bool operator==(const TextFormat&, const TextFormat&) = default;
};

struct RegisterMap {
  enum class Encoding : std::uint8_t { sign_magnitude, twos_complement, unsigned_binary };

  struct Write {
    int address = 0;
    int value = 0;

    friend bool operator==(Write, Write) = default;
  };

  int device = 1;
  int function = 3;
  int first = 0;
  int count = 2;
  Encoding encoding = Encoding::sign_magnitude;
  bool low_word_first = false;
  std::optional<Write> zero;

  friend bool operator==(const RegisterMap&, const RegisterMap&) = default;
};

/// What a protocol needs to know of one device on its line.
struct Wiring {
  Role role = Role::gauge;
  std::optional<int> channel;
  TextFormat text;
  RegisterMap modbus;

  friend bool operator==(const Wiring&, const Wiring&) = default;
};

}  // namespace gearqc::drivers
