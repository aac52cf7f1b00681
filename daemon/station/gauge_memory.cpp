#include "station/gauge_memory.hpp"

#include <fmt/core.h>

#include "ports/address.hpp"
#include "protocols/wiring.hpp"

namespace gearqc {

// Journals store both texts, so a change of their form would invalidate every zero.
GaugeSetup GaugeSetup::of(const config::Instrument& gauge) {
  const drivers::Wiring& wiring = gauge.wiring;
  const drivers::RegisterMap& map = wiring.modbus;
  return {fmt::format("{} {} {} {} {} {} {} {}", gauge.driver->name, to_text(gauge.port),
                      wiring.channel.value_or(-1), map.device, name_of(gauge.unit),
                      gauge.scale ? gauge.scale->value() : 1, gauge.counts_per_turn.value_or(0),
                      gauge.serial_number.value_or("")),
          fmt::format("{} {} {} {} {} {} {}", map.function, map.first, map.count,
                      static_cast<int>(map.encoding), map.low_word_first, gauge.wrap.value_or(0),
                      wiring.text.pattern)};
}

bool GaugeSetup::holds_for(const config::Instrument& gauge) const {
  const GaugeSetup now = of(gauge);
  return (connection.empty() || connection == now.connection) &&
         (decoding.empty() || decoding == now.decoding);
}

}  // namespace gearqc
