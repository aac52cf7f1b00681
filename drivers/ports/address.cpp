#include "ports/address.hpp"

#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <gearqc/metrology/units.hpp>

#include "support/text.hpp"

namespace gearqc::drivers {

HostPort HostPort::parse(std::string_view text, std::optional<int> usual_port) {
  text.remove_suffix(text.ends_with('/') ? 1 : 0);
  const bool in_brackets = text.starts_with('[');
  const auto colon = text.find(':', in_brackets ? text.find(']') : 0);
  std::string_view host = text.substr(0, colon);
  if (in_brackets && host.ends_with(']')) {
    host = host.substr(1, host.size() - 2);
  }
  const auto port =
      colon == std::string_view::npos ? usual_port : text::parse_int(text.substr(colon + 1));
  if (host.empty() || host.find_first_of("/@ ?#[]") != std::string_view::npos || port < 1 ||
      port > 65535 || text.find('@') != std::string_view::npos) {
    throw InputError{"give a host and then, after a colon, a port from 1 to 65535"};
  }
  return {std::string{host}, *port};
}

bool HostPort::is_numeric() const {
  in6_addr address{};
  return ::inet_pton(AF_INET, host.c_str(), &address) == 1 ||
         ::inet_pton(AF_INET6, host.c_str(), &address) == 1;
}

bool HostPort::is_loopback() const {
  return host == "localhost" || host == "::1" || (host.starts_with("127.") && is_numeric());
}

std::string to_text(const HostPort& address) {
  const bool is_ipv6 = address.host.find(':') != std::string::npos;
  return text::concat(is_ipv6 ? "[" : "", address.host, is_ipv6 ? "]:" : ":", address.port);
}

std::string to_text(const PortAddress& address) {
  if (const auto* const server = std::get_if<HostPort>(&address)) {
    return "tcp://" + to_text(*server);
  }
  if (const auto* const usb = std::get_if<UsbId>(&address)) {
    return text::concat("USB ", usb->product, usb->serial.empty() ? "" : " serial ", usb->serial);
  }
  return std::get<std::filesystem::path>(address).string();
}

PortAddress parse_port(std::string_view text, const std::filesystem::path& base) {
  if (text::consume(text, "tcp://")) {
    return HostPort::parse(text, std::nullopt);
  }
  if (text.empty() || text.find("://") != std::string_view::npos) {
    throw InputError{R"(a port is a path, "tcp://host:port" or {usb: "0403:6001"})"};
  }
  return (base / text).lexically_normal();
}

}  // namespace gearqc::drivers
