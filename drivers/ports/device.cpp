#include "ports/device.hpp"

#include <array>
#include <cerrno>
#include <cstddef>
#include <string>
#include <string_view>
#include <system_error>

#include <fcntl.h>
#include <linux/input.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include <libserialport.h>

#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

namespace fs = std::filesystem;
using text::concat;

[[noreturn]] void throw_cannot_open(int error, bool is_serial) {
  switch (error) {
    case ENOENT:
    case ENODEV:
    case ENXIO:
      throw PortError{
          R"(it is not there; plug the gauge in, or see "gearqc ports". If it vanishes as soon as it is plugged in, remove brltty)"};
    case EACCES:
    case EPERM:
      throw PortError{is_serial ? "permission denied; add this user to the dialout group"
                                : "permission denied; give the device a line in 70-gearqc.rules, "
                                  "or this user the input group"};
    case EBUSY:
    case EWOULDBLOCK:
      throw PortError{
          "it is in use by another process, such as ModemManager, a terminal or a second gearqcd"};
    default:
      throw PortError{error_text(error)};
  }
}

void require(sp_return result, std::string_view action) {
  if (result != SP_OK) {
    throw PortError{concat("cannot ", action, ": ",
                           result == SP_ERR_FAIL ? error_text() : "the port does not support it")};
  }
}

bool is_pseudo_terminal(int fd) {
  struct stat status{};
  return ::fstat(fd, &status) == 0 && major(status.st_rdev) >= 136 && major(status.st_rdev) <= 143;
}

/// Takes the device exclusively, so that its keystrokes reach no console.
void grab(int fd) {
  if (::ioctl(fd, EVIOCGRAB, 1) == 0) {
    return;
  }
  if (errno == EBUSY) {
    throw_cannot_open(errno, false);
  }
  throw PortError{R"(it is not an input device; see "gearqc ports")"};
}

template <class Change>
void change_terminal(int fd, Change change) {
  termios modes{};
  if (::tcgetattr(fd, &modes) == 0) {
    change(modes);
    // Otherwise an idle read returns 0, as a hang-up does.
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    if (::tcsetattr(fd, TCSANOW, &modes) == 0) {
      return;
    }
  }
  throw PortError{concat("cannot set it up: ", error_text())};
}

}  // namespace

void Device::Closer::operator()(sp_port* port) const {
  sp_close(port);
  sp_free_port(port);
}

Device::Device(const fs::path& path, const std::optional<SerialSettings>& settings) {
  std::error_code error;
  // libserialport does not follow links.
  const fs::path device = fs::canonical(path, error);
  if (error) {
    throw_cannot_open(error.value(), settings.has_value());
  }
  // The device is locked before libserialport opens it, because that resets the line.
  const int access = settings ? O_RDWR : O_RDONLY;
  descriptor_ = FileDescriptor{::open(device.c_str(), access | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)};
  if (!descriptor_ || ::flock(descriptor_.get(), LOCK_EX | LOCK_NB) != 0) {
    throw_cannot_open(errno, settings.has_value());
  }
  if (!settings && !is_pseudo_terminal(descriptor_.get())) {
    grab(descriptor_.get());
    return;
  }
  if (::isatty(descriptor_.get()) == 0) {
    throw PortError{"it is not a serial port; correct \"port\""};
  }
  if (is_pseudo_terminal(descriptor_.get())) {
    change_terminal(descriptor_.get(), [](termios& modes) { ::cfmakeraw(&modes); });
  } else {
    set_up_line(device, *settings);
  }
}

void Device::set_up_line(const fs::path& device, const SerialSettings& settings) {
  sp_port* port = nullptr;
  require(sp_get_port_by_name(device.c_str(), &port), "find it among the serial ports");
  line_.reset(port);
  require(sp_open(port, SP_MODE_READ_WRITE), "open it");
  ::ioctl(descriptor_.get(), TIOCEXCL);

  constexpr std::array parities{SP_PARITY_NONE, SP_PARITY_EVEN, SP_PARITY_ODD};
  const auto& format = settings.format;
  const std::string set_format = concat("set ", to_text(format));
  require(sp_set_baudrate(port, settings.baud), concat("set ", settings.baud, " baud"));
  require(sp_set_bits(port, format.data_bits), set_format);
  require(sp_set_parity(port, parities.at(static_cast<std::size_t>(format.parity))), set_format);
  require(sp_set_stopbits(port, format.stop_bits), set_format);
  require(sp_set_flowcontrol(port, SP_FLOWCONTROL_NONE), "turn flow control off");
  require(sp_set_dtr(port, settings.dtr ? SP_DTR_ON : SP_DTR_OFF), "set DTR");
  require(sp_set_rts(port, settings.rts ? SP_RTS_ON : SP_RTS_OFF), "set RTS");
  // A damaged character must arrive as NUL and spoil its frame: dropped, it would shift the digits.
  change_terminal(descriptor_.get(), [](termios& modes) {
    modes.c_iflag = (modes.c_iflag | INPCK) & ~tcflag_t{IGNPAR | PARMRK};
  });
  // What came before now was read with the wrong settings.
  require(sp_flush(port, SP_BUF_INPUT), "empty it");
}

void Device::set_dtr(bool on) {
  if (line_) {
    // An error is ignored here, because the next read reports a port that is gone.
    sp_set_dtr(line_.get(), on ? SP_DTR_ON : SP_DTR_OFF);
  }
}

FileDescriptor Device::duplicate() const {
  FileDescriptor copy{::fcntl(descriptor_.get(), F_DUPFD_CLOEXEC, 0)};
  if (!copy) {
    throw PortError{error_text()};
  }
  return copy;
}

}  // namespace gearqc::drivers
