#pragma once

#include <cstdint>

#include "config/instrument.hpp"
#include "protocols/decoded.hpp"
#include "station/inputs.hpp"

namespace gearqc {

/// Turns one gauge's numbers into readings: by its unit, its scale, and round its encoder's wrap.
class Scaler {
 public:
  /// Throws InputError for a value that is out of all range.
  Reading reading_of(const config::Instrument& gauge, const drivers::Decoded& item);

 private:
  /// Nearest to the count before it, which at first is 0.
  std::int64_t unwrapped(std::int64_t count, std::int64_t wrap);

  std::int64_t last_count_ = 0;
};

}  // namespace gearqc
