#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace gearqc::drivers {

struct HostPort {
  /// An IPv6 address is stored without its brackets.
  std::string host;
  int port = 0;

  /// Parses `host:port` or `[::1]:port`. Throws InputError, which does not repeat the text.
  static HostPort parse(std::string_view text, std::optional<int> usual_port);

  bool is_loopback() const;
  /// Returns true for an IP address, and false for a host name.
  bool is_numeric() const;

  friend bool operator==(const HostPort&, const HostPort&) = default;
};

struct UsbId {
  /// The vendor and product ids are in lower case, as in `0403:6001`.
  std::string product;
  /// An empty serial number matches any device.
  std::string serial;

  friend bool operator==(const UsbId&, const UsbId&) = default;
};

using PortAddress = std::variant<std::filesystem::path, HostPort, UsbId>;

std::string to_text(const HostPort& address);
std::string to_text(const PortAddress& address);

/// Parses `tcp://host:port`, or a path from `base`. Throws InputError.
PortAddress parse_port(std::string_view text, const std::filesystem::path& base);

}  // namespace gearqc::drivers
