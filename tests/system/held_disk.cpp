// Preloaded: while the file that HELD_DISK_FILE names exists, a sync adds a byte to it and waits.
#include <cstdlib>
#include <fstream>
#include <ios>

#include <sys/syscall.h>
#include <unistd.h>

extern "C" int fdatasync(int fildes) {
  const char* const file = std::getenv("HELD_DISK_FILE");
  if (file != nullptr && ::access(file, F_OK) == 0) {
    std::fstream{file, std::ios::in | std::ios::out} << '.';
    while (::access(file, F_OK) == 0) {
      ::usleep(1000);
    }
  }
  return static_cast<int>(::syscall(SYS_fdatasync, fildes));
}
