#include "simulator/virtual_port.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/poll.h>
#include <sys/types.h>
#include <termios.h>
#include <unistd.h>

#include <fmt/core.h>

#include <gearqc/metrology/units.hpp>

namespace gearqc::simulator {
namespace {

namespace fs = std::filesystem;

bool polls(int fd, short event) {
  pollfd watched{.fd = fd, .events = event};
  return ::poll(&watched, 1, 0) > 0 && (watched.revents & event) != 0;
}

void make_room_for(const fs::path& link) {
  std::error_code error;
  const bool is_ours = fs::read_symlink(link, error).parent_path() == "/dev/pts";
  if (link.string().starts_with("/dev/") || (fs::exists(fs::symlink_status(link)) && !is_ours)) {
    throw InputError{fmt::format(
        R"({} is not the simulator's to replace; in a copy of the configuration, set "port" to a )"
        R"(new path, such as "sim/micrometer")",
        link.string())};
  }
  fs::create_directories(link.parent_path());
  fs::remove(link);
}

}  // namespace

VirtualPort::VirtualPort(fs::path link)
    : link_{std::move(link)}, master_{::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)} {
  std::array<char, 64> name{};
  if (!master_ || ::grantpt(master_.get()) != 0 || ::unlockpt(master_.get()) != 0 ||
      ::ptsname_r(master_.get(), name.data(), name.size()) != 0) {
    throw InputError{"cannot make a pseudo-terminal: " + error_text()};
  }
  terminal_ = name.data();
  {
    // Opening and closing the other end also makes this one hang up until someone opens it again.
    const FileDescriptor other_end = open_other_end();
    termios modes{};
    ::tcgetattr(other_end.get(), &modes);
    ::cfmakeraw(&modes);
    ::tcsetattr(other_end.get(), TCSANOW, &modes);
  }
  make_room_for(link_);
  fs::create_symlink(terminal_, link_);
}

VirtualPort::~VirtualPort() {
  std::error_code ignored;
  if (fs::read_symlink(link_, ignored) == terminal_) {
    fs::remove(link_, ignored);
  }
}

bool VirtualPort::is_listened_to() const {
  return !polls(master_.get(), POLLHUP);
}

bool VirtualPort::has_unread_bytes() const {
  return polls(open_other_end().get(), POLLIN);
}

void VirtualPort::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const auto written = ::write(master_.get(), bytes.data(), bytes.size());
    if (written < 0) {
      throw InputError{fmt::format("cannot write to {}: {}", link_.string(), error_text())};
    }
    bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

std::string VirtualPort::read() const {
  std::array<char, 4096> block{};
  const auto size =
      polls(master_.get(), POLLIN) ? ::read(master_.get(), block.data(), block.size()) : 0;
  return {block.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

FileDescriptor VirtualPort::open_other_end() const {
  return FileDescriptor{::open(terminal_.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)};
}

}  // namespace gearqc::simulator
