#include "client/daemon_client.hpp"

#include <chrono>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include "codec/commands.hpp"
#include "codec/status.hpp"
#include "io/event_loop.hpp"
#include "io/file_descriptor.hpp"
#include "phrases/say.hpp"
#include "socket/socket.hpp"

namespace gearqc::cli {
namespace {

constexpr std::chrono::seconds reply_timeout{15};

FileDescriptor connect_to_daemon(const std::filesystem::path& data_dir) {
  try {
    return connect_for_commands(data_dir);
  } catch (const std::system_error& error) {
    throw Unreachable{fmt::format("cannot reach the daemon at {}; {}", error.what(),
                                  error.code() == std::errc::permission_denied
                                      ? "add this user to the daemon's group"
                                      : "is gearqcd running with this configuration?")};
  }
}

/// Returns what has arrived when the line ends, the daemon hangs up or the time is over.
std::string exchange_lines(const std::filesystem::path& data_dir, const std::string& request) {
  EventLoop loop;
  std::string received;
  const auto on_bytes = [&](std::string_view bytes) {
    received += bytes;
    if (received.ends_with('\n')) {
      received.pop_back();
      loop.stop();
    }
  };
  Stream stream{loop, connect_to_daemon(data_dir), {on_bytes, [&](const std::string& /*why*/) {
                                                      loop.stop();
                                                    }}};
  stream.write(request + "\n");
  Timer timeout{loop};
  timeout.start(reply_timeout, [&] { loop.stop(); });
  loop.run();
  return received;
}

}  // namespace

void Answer::throw_if_refused() const {
  if (!reply.ok) {
    throw Refusal{reply.message};
  }
}

Answer ask_daemon(const std::filesystem::path& data_dir, const Command& command) {
  std::string line = exchange_lines(data_dir, codec::encode_command(command));
  auto decoded = codec::decode_reply(line);
  if (!decoded) {
    throw Unreachable{
        R"(the daemon did not answer; see with "gearqc status" whether the command was carried out)"};
  }
  return {std::move(line), std::move(decoded->reply), std::move(decoded->status)};
}

}  // namespace gearqc::cli
