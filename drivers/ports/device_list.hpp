#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "ports/address.hpp"

namespace gearqc::drivers {

enum class DeviceKind : std::uint8_t { serial, input };

struct DeviceInfo {
  DeviceKind kind = DeviceKind::serial;
  std::filesystem::path path;
  /// udev keeps this link to the device, whatever the device's name becomes.
  std::optional<std::filesystem::path> stable_path;
  std::optional<UsbId> usb;
  std::string description;
};

/// Returns the serial ports, or the input devices that act as keyboards. It reads `sys` and `dev`
/// under the root that the environment names in GEARQC_DEVICE_ROOT, or else under `/`.
std::vector<DeviceInfo> list_devices(DeviceKind kind);

/// Returns the one device with that id. Throws PortError.
std::filesystem::path find_device(DeviceKind kind, const UsbId& wanted);

}  // namespace gearqc::drivers
