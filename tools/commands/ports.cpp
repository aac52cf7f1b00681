#include <cstdio>
#include <vector>

#include <fmt/core.h>

#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "detection/devices.hpp"
#include "json/encode.hpp"
#include "ports/address.hpp"
#include "ports/device_list.hpp"
#include "protocols/fields.hpp"
#include "terminal/table.hpp"

namespace gearqc::cli {
namespace {

void print_devices(const std::vector<drivers::DeviceInfo>& devices) {
  Table table{"<<<<<<"};
  table.add({"kind", "port", "now", "usb", "serial", ""});
  for (const drivers::DeviceInfo& device : devices) {
    const drivers::UsbId usb = device.usb.value_or(drivers::UsbId{});
    table.add({kind_name_of(device), port_name_of(device), device.path.filename().string(),
               usb.product, drivers::printable(usb.serial),
               drivers::printable(device.description)});
  }
  table.print();
}

ExitStatus list_ports(const Common& common) {
  const auto devices = all_devices();
  if (common.json) {
    fmt::print("{}\n", encode_devices(devices));
  } else if (devices.empty()) {
    fmt::print(stderr,
               "No serial port or input device is plugged in. If an adapter's port vanishes at "
               "once, remove brltty.\n");
  } else {
    print_devices(devices);
    fmt::print(stderr, "\nNext: gearqc listen PORT, and press the gauge's data button.\n");
  }
  return ExitStatus::done;
}

}  // namespace

void add_ports(CommandLine& line) {
  line.add_plain("ports", "List serial ports and input devices", list_ports);
}

}  // namespace gearqc::cli
