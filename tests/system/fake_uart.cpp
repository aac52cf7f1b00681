// Preloaded into the daemon, this makes a pseudo-terminal pass for a serial port, so that the
// libserialport path runs in tests. It keeps the line settings and modem lines that a
// pseudo-terminal refuses, and writes each change to the file named by FAKE_UART_LOG.
#include <chrono>
#include <cstdarg>
#include <cstdlib>
#include <fstream>
#include <ios>
#include <map>
#include <string_view>

#include <dlfcn.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/types.h>
#include <termios.h>
#include <unistd.h>

namespace {

constexpr tcflag_t format_bits = CSIZE | PARENB | PARODD | CSTOPB;

struct Line {
  tcflag_t format = CS8;
  int modem = 0;
  termios modes{};
};

template <class Function>
Function* real(const char* name) {
  return reinterpret_cast<Function*>(::dlsym(RTLD_NEXT, name));
}

bool is_pseudo_terminal(const struct stat& status) {
  return S_ISCHR(status.st_mode) && major(status.st_rdev) == 136;
}

Line* line_of(int fd) {
  static std::map<dev_t, Line> lines;
  struct stat status{};
  const bool known =
      real<int(int, struct stat*)>("fstat")(fd, &status) == 0 && is_pseudo_terminal(status);
  return known ? &lines[status.st_rdev] : nullptr;
}

bool is_its_sysfs_entry(std::string_view path) {
  return path.starts_with("/sys/class/tty/pts/");
}

void log_state(const Line& line) {
  const std::map<speed_t, int> bauds{{B2400, 2400},    {B4800, 4800},   {B9600, 9600},
                                     {B19200, 19200},  {B38400, 38400}, {B57600, 57600},
                                     {B230400, 230400}};
  const auto baud = bauds.find(::cfgetispeed(&line.modes));
  const auto has = [&](tcflag_t bit) { return (line.format & bit) != 0; };
  const char parity = has(PARODD) ? 'O' : 'E';
  const char* const file = std::getenv("FAKE_UART_LOG");
  std::ofstream{file ? file : "/dev/null", std::ios::app}
      << std::chrono::steady_clock::now().time_since_epoch() / std::chrono::milliseconds{1} << ' '
      << (baud == bauds.end() ? 0 : baud->second) << ' ' << ((line.format & CSIZE) == CS7 ? 7 : 8)
      << (has(PARENB) ? parity : 'N') << (has(CSTOPB) ? 2 : 1)
      << " dtr=" << ((line.modem & TIOCM_DTR) != 0) << " rts=" << ((line.modem & TIOCM_RTS) != 0)
      << " parity_check=" << ((line.modes.c_iflag & (INPCK | IGNPAR)) == INPCK) << '\n';
}

}  // namespace

// The names and signatures below are the C library's.
// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {

int fstat(int fd, struct stat* status) {
  const int result = real<int(int, struct stat*)>("fstat")(fd, status);
  if (result == 0 && is_pseudo_terminal(*status)) {
    status->st_rdev = makedev(188, minor(status->st_rdev));  // ttyUSB
  }
  return result;
}

int __lxstat(int /*version*/, const char* path, struct stat* status) {
  return ::lstat(is_its_sysfs_entry(path) ? "/proc/self" : path, status);
}

ssize_t readlink(const char* path, char* target, std::size_t size) {
  if (is_its_sysfs_entry(path)) {
    return static_cast<ssize_t>(std::string_view{"../../devices/platform/uart"}.copy(target, size));
  }
  return real<ssize_t(const char*, char*, std::size_t)>("readlink")(path, target, size);
}

int tcgetattr(int fd, termios* modes) {
  const int result = real<int(int, termios*)>("tcgetattr")(fd, modes);
  if (const Line* const line = line_of(fd)) {
    modes->c_cflag = (modes->c_cflag & ~format_bits) | line->format;
  }
  return result;
}

int tcsetattr(int fd, int when, const termios* modes) {
  termios passed_on = *modes;
  if (Line* const line = line_of(fd)) {
    line->format = modes->c_cflag & format_bits;
    line->modes = *modes;
    log_state(*line);
    passed_on.c_cflag = (modes->c_cflag & ~format_bits) | CS8;
  }
  return real<int(int, int, const termios*)>("tcsetattr")(fd, when, &passed_on);
}

int ioctl(int fd, unsigned long request, ...) {
  va_list arguments;
  va_start(arguments, request);
  int* const bits = va_arg(arguments, int*);
  va_end(arguments);
  Line* const line =
      request == TIOCMGET || request == TIOCMBIS || request == TIOCMBIC ? line_of(fd) : nullptr;
  if (!line) {
    return real<int(int, unsigned long, ...)>("ioctl")(fd, request, bits);
  }
  if (request == TIOCMGET) {
    *bits = line->modem;
  } else {
    line->modem = request == TIOCMBIS ? line->modem | *bits : line->modem & ~*bits;
    log_state(*line);
  }
  return 0;
}

}  // extern "C"
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
