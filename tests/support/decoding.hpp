#pragma once

#include <string>
#include <string_view>

#include "protocols/decoded.hpp"
#include "protocols/wiring.hpp"

namespace gearqc::test {

/// Such as `1:12.345 noise 2:fault`: each item's channel, and its value or its kind.
std::string summary_of(const drivers::DecodedItems& items);

struct Line {
  Line(const char* driver) : name{driver} {}

  std::string name;
  drivers::Wiring wiring;
  /// What was sent just before.
  std::string request;
};

/// Fails the test unless the bytes decode the same whole, one by one, and cut at every place.
drivers::DecodedItems decode_all(const Line& driver, std::string_view bytes);

inline std::string decoded(const Line& driver, std::string_view bytes) {
  return summary_of(decode_all(driver, bytes));
}

}  // namespace gearqc::test
