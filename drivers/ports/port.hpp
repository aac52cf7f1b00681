#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/connector.hpp"
#include "io/event_loop.hpp"
#include "io/file_descriptor.hpp"
#include "io/pinned.hpp"
#include "ports/address.hpp"
#include "ports/device.hpp"
#include "protocols/serial_settings.hpp"

namespace gearqc::drivers {

/// Keeps a gauge's port open, and waits for one that is missing or unplugged.
class Port : Pinned {
 public:
  struct Settings {
    PortAddress address;
    /// An input device has none.
    std::optional<SerialSettings> serial;
  };

  struct Handlers {
    std::function<void()> on_open;
    std::function<void(std::string_view bytes)> on_bytes;
    /// It is called when the port is lost, and whenever the reason why it stays closed changes.
    std::function<void(const std::string& why)> on_closed;
  };

  /// Makes its first attempt once the loop runs.
  Port(EventLoop& loop, Settings settings, Handlers handlers);

  bool is_open() const { return stream_.has_value(); }
  /// Returns whether the port is open, and has line settings and modem lines.
  bool is_serial_line() const { return device_ && device_->is_serial_line(); }
  /// Both do nothing while the port is closed.
  void write(std::string_view bytes);
  void set_dtr(bool on);

 private:
  void open();
  void attach(FileDescriptor descriptor);
  void close(const std::string& why);

  EventLoop* loop_;
  Settings settings_;
  Handlers handlers_;
  std::optional<Connector> connector_;
  std::optional<Device> device_;
  std::optional<Stream> stream_;
  Timer retry_;
  std::string why_closed_;
};

}  // namespace gearqc::drivers
