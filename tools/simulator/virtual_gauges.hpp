#pragma once

#include <filesystem>
#include <map>
#include <string_view>

#include <gearqc/metrology/units.hpp>

#include "config/instrument.hpp"
#include "simulator/virtual_port.hpp"

namespace gearqc::simulator {

/// Gauges on pseudo-terminals. Each call waits for the daemon, and throws Interrupted.
class VirtualGauges {
 public:
  /// Throws InputError for a port that is not a path.
  void plug_in(const config::Instrument& gauge);
  void await_daemon() const;

  /// Returns once the daemon has read the bytes, so that no gauge overtakes another.
  void send(const config::Instrument& gauge, std::string_view bytes) const;
  void await_request(const config::Instrument& gauge, std::string_view request) const;

  /// Sends the gauge's frame for `value`. A gauge that is polled first waits for the request.
  void show(const config::Instrument& gauge, Quantity value) const;

 private:
  const VirtualPort& port_of(const config::Instrument& gauge) const;

  std::map<std::filesystem::path, VirtualPort> ports_;
};

}  // namespace gearqc::simulator
