#include "ports/port.hpp"

#include <chrono>
#include <filesystem>
#include <utility>
#include <variant>

#include "ports/device_list.hpp"

namespace gearqc::drivers {
namespace {

constexpr std::chrono::milliseconds retry_interval{500};

}  // namespace

Port::Port(EventLoop& loop, Settings settings, Handlers handlers)
    : loop_{&loop}, settings_{std::move(settings)}, handlers_{std::move(handlers)}, retry_{loop} {
  retry_.start({}, [this] { open(); });
}

void Port::write(std::string_view bytes) {
  if (stream_) {
    stream_->write(bytes);
  }
}

void Port::set_dtr(bool on) {
  if (device_) {
    device_->set_dtr(on);
  }
}

void Port::open() {
  if (const auto* const server = std::get_if<HostPort>(&settings_.address)) {
    connector_.emplace(
        *loop_, server->host, server->port,
        Connector::Handlers{
            [this](FileDescriptor socket) { attach(std::move(socket)); },
            [this](const std::string& why) {
              close(why + "; check the device server, and that nothing else is connected to it");
            }});
    return;
  }
  try {
    const auto* const usb = std::get_if<UsbId>(&settings_.address);
    const DeviceKind kind = settings_.serial ? DeviceKind::serial : DeviceKind::input;
    device_.emplace(
        usb ? find_device(kind, *usb) : std::get<std::filesystem::path>(settings_.address),
        settings_.serial);
    attach(device_->duplicate());
  } catch (const PortError& error) {
    close(error.what());
  }
}

void Port::attach(FileDescriptor descriptor) {
  stream_.emplace(*loop_, std::move(descriptor),
                  Stream::Handlers{handlers_.on_bytes, [this](const std::string& why) {
                                     close("it was unplugged (" + why + ")");
                                   }});
  why_closed_.clear();
  handlers_.on_open();
}

void Port::close(const std::string& why) {
  // The port is closed at once. While a dead descriptor is open, the adapter comes back under
  // another name.
  stream_.reset();
  device_.reset();
  retry_.start(retry_interval, [this] { open(); });
  if (std::exchange(why_closed_, why) != why) {
    handlers_.on_closed(why);
  }
}

}  // namespace gearqc::drivers
