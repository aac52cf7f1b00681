#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace gearqc {

class Uuid {
 public:
  static Uuid random();
  /// Throws std::invalid_argument.
  static Uuid from_text(std::string_view text);

  std::string text() const;

  /// The id that lies `count` after this one. A record with several messages stores one id, and
  /// derives the others from it.
  Uuid plus(std::size_t count) const;

  friend auto operator<=>(const Uuid&, const Uuid&) = default;

 private:
  std::array<std::uint8_t, 16> bytes_{};
};

}  // namespace gearqc
