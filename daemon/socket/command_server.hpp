#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "io/event_loop.hpp"
#include "io/file_descriptor.hpp"
#include "io/pinned.hpp"

namespace gearqc {

/// Takes one line from each connection to the command socket, and sends one line back.
class CommandServer : Pinned {
 public:
  using SendLine = std::function<void(const std::string& line)>;
  using Handler = std::function<void(std::string_view line, SendLine reply)>;

  /// A line that is longer than `max_size` is passed on without waiting for its end. Throws
  /// std::system_error.
  CommandServer(EventLoop& loop, std::filesystem::path data_dir, std::size_t max_size,
                Handler handler);
  ~CommandServer();

 private:
  using ClientId = std::uint64_t;

  struct Client {
    std::optional<Stream> stream;
    std::string line;
    bool has_asked = false;
    bool has_a_reply = false;
    bool has_stopped_sending = false;
  };

  void on_accept(FileDescriptor socket);
  void on_bytes(ClientId id, std::string_view bytes);
  void on_half_close(ClientId id);
  void reply(ClientId id, const std::string& line);

  EventLoop* loop_;
  std::filesystem::path data_dir_;
  std::size_t max_size_;
  Handler handler_;
  /// The oldest is first.
  std::map<ClientId, Client> clients_;
  ClientId last_id_ = 0;
  Listener listener_;
};

}  // namespace gearqc
