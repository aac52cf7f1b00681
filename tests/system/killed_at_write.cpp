// Preloaded: kills the process at the change to a file whose number KILL_AT_WRITE gives, counted
// from 1. The functions here are those through which SQLite changes its files.
#include <atomic>
#include <csignal>
#include <cstdlib>

#include <fcntl.h>
#include <sys/types.h>
#include <unistd.h>

namespace {

void count_a_change() {
  static std::atomic<long> changes{0};
  const char* const fatal = std::getenv("KILL_AT_WRITE");
  if (fatal != nullptr && ++changes == std::strtol(fatal, nullptr, 10)) {
    ::kill(::getpid(), SIGKILL);
  }
}

}  // namespace

extern "C" ssize_t pwrite64(int fd, const void* buf, size_t n, off64_t offset) {
  count_a_change();
  return ::syscall(SYS_pwrite64, fd, buf, n, offset);
}

extern "C" int fdatasync(int fildes) {
  count_a_change();
  return static_cast<int>(::syscall(SYS_fdatasync, fildes));
}

extern "C" int ftruncate64(int fd, off64_t length) noexcept {
  count_a_change();
  return static_cast<int>(::syscall(SYS_ftruncate, fd, length));
}

extern "C" int unlink(const char* name) noexcept {
  count_a_change();
  return ::unlinkat(AT_FDCWD, name, 0);
}
