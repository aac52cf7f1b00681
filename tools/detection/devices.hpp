#pragma once

#include <string>
#include <vector>

#include "ports/device_list.hpp"

namespace gearqc::cli {

/// Returns the serial ports, and then the input devices.
inline std::vector<drivers::DeviceInfo> all_devices() {
  auto devices = drivers::list_devices(drivers::DeviceKind::serial);
  const auto keyboards = drivers::list_devices(drivers::DeviceKind::input);
  devices.insert(devices.end(), keyboards.begin(), keyboards.end());
  return devices;
}

inline std::string kind_name_of(const drivers::DeviceInfo& device) {
  return device.kind == drivers::DeviceKind::serial ? "serial" : "input";
}

/// Returns the path to write in a configuration: one that survives a replug, if there is one.
inline std::string port_name_of(const drivers::DeviceInfo& device) {
  return device.stable_path.value_or(device.path).string();
}

}  // namespace gearqc::cli
