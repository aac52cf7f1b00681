#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>

#include "io/file_descriptor.hpp"
#include "protocols/serial_settings.hpp"

struct sp_port;

namespace gearqc::drivers {

/// The message says why a port cannot be used, and how to fix that where it is known.
class PortError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A serial port, a pseudo-terminal or an input device, held exclusively and set up for a gauge.
class Device {
 public:
  /// An input device has no `settings`. It follows links, and throws PortError.
  Device(const std::filesystem::path& path, const std::optional<SerialSettings>& settings);

  bool is_serial_line() const { return line_ != nullptr; }
  void set_dtr(bool on);

  /// Returns a descriptor for reading and writing, which the caller owns.
  FileDescriptor duplicate() const;

 private:
  struct Closer {
    void operator()(sp_port* port) const;
  };

  void set_up_line(const std::filesystem::path& device, const SerialSettings& settings);

  FileDescriptor descriptor_;
  /// It is null for a device that has no line settings.
  std::unique_ptr<sp_port, Closer> line_;
};

}  // namespace gearqc::drivers
