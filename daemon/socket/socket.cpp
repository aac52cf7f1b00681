#include "socket/socket.hpp"

#include <cerrno>
#include <iterator>
#include <string>
#include <system_error>

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <fmt/core.h>

namespace gearqc {
namespace {

namespace fs = std::filesystem;

constexpr const char* socket_name = "control.sock";

void require(bool succeeded, const fs::path& data_dir) {
  if (!succeeded) {
    const int error = errno;
    throw std::system_error{error, std::generic_category(), command_socket(data_dir).string()};
  }
}

/// Makes a socket, and calls `bind` or `connect` on it.
template <class Attach>
FileDescriptor attached_socket(const fs::path& data_dir, Attach attach) {
  FileDescriptor socket{::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)};
  // An address holds 107 bytes. By way of the open folder, a path of any length fits.
  const FileDescriptor folder{::open(data_dir.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC)};
  require(socket && folder, data_dir);
  sockaddr_un address{.sun_family = AF_UNIX};
  std::string path = command_socket(data_dir).string();
  if (path.size() >= sizeof address.sun_path) {
    path = fmt::format("/proc/self/fd/{}/{}", folder.get(), socket_name);
  }
  path.copy(std::data(address.sun_path), sizeof address.sun_path - 1);
  require(attach(socket.get(), reinterpret_cast<const sockaddr*>(&address),
                 socklen_t{sizeof address}) == 0,
          data_dir);
  return socket;
}

}  // namespace

fs::path command_socket(const fs::path& data_dir) {
  return data_dir / socket_name;
}

FileDescriptor listen_for_commands(const fs::path& data_dir) {
  const fs::path path = command_socket(data_dir);
  ::unlink(path.c_str());
  FileDescriptor socket = attached_socket(data_dir, ::bind);
  // Nobody can connect before `listen`, and so before the mode is right.
  require(::chmod(path.c_str(), 0660) == 0 && ::listen(socket.get(), SOMAXCONN) == 0, data_dir);
  return socket;
}

FileDescriptor connect_for_commands(const fs::path& data_dir) {
  return attached_socket(data_dir, ::connect);
}

}  // namespace gearqc
