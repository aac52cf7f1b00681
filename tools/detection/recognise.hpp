#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "protocols/decoded.hpp"
#include "protocols/protocol.hpp"
#include "protocols/serial_settings.hpp"
#include "protocols/wiring.hpp"

namespace gearqc::cli {

/// What listening can find out about a gauge.
struct Recognised {
  const drivers::Protocol* driver = nullptr;
  drivers::Wiring wiring;
  /// It sends seven bits with even parity, and was read as eight.
  bool has_parity = false;
  /// The first value.
  drivers::Decoded value;
};

/// Finds the driver that decodes the most values and the least noise from `heard`. If none fits but
/// the bytes are lines with a number, that is `text`. If `only` is given, no other is tried.
std::optional<Recognised> recognise(std::string_view heard, const drivers::Protocol* only);

std::string without_parity(std::string_view bytes);

/// Returns an entry for `instruments`. `serial` is empty where the line has no settings.
std::string yaml_for(const Recognised& gauge, const std::string& port,
                     const std::optional<drivers::SerialSettings>& serial);

}  // namespace gearqc::cli
