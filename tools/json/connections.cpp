#include <span>
#include <string>
#include <string_view>

#include <gearqc/metrology/units.hpp>

#include "codec/json.hpp"
#include "detection/devices.hpp"
#include "json/encode.hpp"
#include "ports/address.hpp"
#include "ports/device_list.hpp"
#include "protocols/decoded.hpp"

namespace gearqc::cli {

std::string encode_devices(std::span<const drivers::DeviceInfo> devices) {
  codec::Json list = codec::Json::array();
  for (const drivers::DeviceInfo& device : devices) {
    const drivers::UsbId usb = device.usb.value_or(drivers::UsbId{});
    list.push_back({{"kind", kind_name_of(device)},
                    {"port", port_name_of(device)},
                    {"device", device.path.string()},
                    {"usb", usb.product},
                    {"serial", usb.serial},
                    {"description", device.description}});
  }
  return codec::to_line(list);
}

std::string encode_detection(std::string_view driver, const std::string& yaml) {
  return codec::to_line({{"driver", driver}, {"yaml", yaml}});
}

std::string encode_frame(const drivers::Decoded& frame) {
  const bool is_value = frame.kind == drivers::Decoded::Kind::value;
  return codec::to_line({{"raw", frame.raw},
                         {"value", is_value ? codec::Json(frame.number.value()) : codec::Json()},
                         {"unit", frame.unit ? name_of(*frame.unit) : ""},
                         {"channel", codec::or_null(frame.channel)},
                         {"detail", frame.detail}});
}

std::string encode_unreachable(const std::string& cause) {
  return codec::to_line({{"unreachable", cause}});
}

}  // namespace gearqc::cli
