// Devices are listed from sysfs, because libserialport's own list leaves out input devices.
#include "ports/device_list.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <system_error>

#include "ports/device.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

namespace fs = std::filesystem;

fs::path device_root() {
  const char* const root = std::getenv("GEARQC_DEVICE_ROOT");
  return root ? root : "/";
}

/// Returns an empty string if the file is missing, as it is once the device is unplugged.
std::string attribute(const fs::path& file) {
  std::string line;
  std::getline(std::ifstream{file}, line);
  return std::string{text::trim(line)};
}

std::vector<fs::path> listing(const fs::path& folder) {
  std::vector<fs::path> paths;
  std::error_code error;
  for (fs::directory_iterator entry{folder, error}; !error && entry != fs::directory_iterator{};
       entry.increment(error)) {
    paths.push_back(entry->path());
  }
  std::ranges::sort(paths);
  return paths;
}

fs::path resolved(const fs::path& path) {
  std::error_code ignored;
  return fs::canonical(path, ignored);
}

bool is_of_kind(const fs::path& entry, DeviceKind kind) {
  if (kind == DeviceKind::serial) {
    // The kernel lists ports that have no hardware behind them with type 0.
    return !resolved(entry / "device").empty() && attribute(entry / "type") != "0";
  }
  constexpr unsigned long repeats_keys = 1UL << 0x14U;
  return entry.filename().string().starts_with("event") &&
         (std::strtoul(attribute(entry / "device/capabilities/ev").c_str(), nullptr, 16) &
          repeats_keys) != 0;
}

UsbId usb_id_in(const fs::path& folder) {
  return {text::concat(attribute(folder / "idVendor"), ":", attribute(folder / "idProduct")),
          attribute(folder / "serial")};
}

bool fits(const UsbId& found, const UsbId& wanted) {
  return found.product == wanted.product &&
         (wanted.serial.empty() || found.serial == wanted.serial);
}

void describe_usb(const fs::path& entry, DeviceInfo& device) {
  for (fs::path folder = resolved(entry / "device"); folder.has_relative_path();
       folder = folder.parent_path()) {
    if (!attribute(folder / "idVendor").empty()) {
      device.usb = usb_id_in(folder);
      device.description = text::trim(
          text::concat(attribute(folder / "manufacturer"), " ", attribute(folder / "product")));
      return;
    }
  }
}

bool is_on_the_bus(const UsbId& wanted) {
  return std::ranges::any_of(
      listing(device_root() / "sys/bus/usb/devices"),
      [&](const fs::path& folder) { return fits(usb_id_in(folder), wanted); });
}

}  // namespace

std::vector<DeviceInfo> list_devices(DeviceKind kind) {
  const bool serial = kind == DeviceKind::serial;
  const auto links = listing(device_root() / (serial ? "dev/serial/by-id" : "dev/input/by-id"));
  std::vector<DeviceInfo> devices;
  for (const auto& entry :
       listing(device_root() / (serial ? "sys/class/tty" : "sys/class/input"))) {
    if (!is_of_kind(entry, kind)) {
      continue;
    }
    DeviceInfo& device = devices.emplace_back(
        DeviceInfo{.kind = kind,
                   .path = device_root() / (serial ? "dev" : "dev/input") / entry.filename(),
                   .description = attribute(entry / "device/name")});
    describe_usb(entry, device);
    if (const auto link = std::ranges::find(links, resolved(device.path), resolved);
        link != links.end()) {
      device.stable_path = *link;
    }
  }
  return devices;
}

fs::path find_device(DeviceKind kind, const UsbId& wanted) {
  auto devices = list_devices(kind);
  std::erase_if(
      devices, [&](const DeviceInfo& device) { return !device.usb || !fits(*device.usb, wanted); });
  if (devices.size() == 1) {
    return devices.front().path;
  }
  if (!devices.empty()) {
    throw PortError{
        R"(several devices have that id; add "serial", or take a path from "gearqc ports")"};
  }
  throw PortError{is_on_the_bus(wanted) ? "it is plugged in but has no port; brltty may have "
                                          "claimed it, or the kernel has no driver bound to it"
                                        : R"(it is not plugged in; "gearqc ports" lists what is)"};
}

}  // namespace gearqc::drivers
