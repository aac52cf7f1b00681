#include "socket/command_server.hpp"

#include <utility>

#include <unistd.h>

#include "socket/socket.hpp"

namespace gearqc {
namespace {

constexpr std::size_t max_clients = 64;

}  // namespace

CommandServer::CommandServer(EventLoop& loop, std::filesystem::path data_dir, std::size_t max_size,
                             Handler handler)
    : loop_{&loop},
      data_dir_{std::move(data_dir)},
      max_size_{max_size},
      handler_{std::move(handler)},
      listener_{loop, listen_for_commands(data_dir_),
                std::bind_front(&CommandServer::on_accept, this)} {}

CommandServer::~CommandServer() {
  ::unlink(command_socket(data_dir_).c_str());
}

void CommandServer::on_accept(FileDescriptor socket) {
  if (clients_.size() == max_clients) {
    clients_.erase(clients_.begin());  // Idle connections must not lock the operator out.
  }
  const ClientId id = ++last_id_;
  clients_[id].stream.emplace(
      *loop_, std::move(socket),
      Stream::Handlers{std::bind_front(&CommandServer::on_bytes, this, id),
                       [this, id](const std::string& /*why*/) { clients_.erase(id); },
                       std::bind_front(&CommandServer::on_half_close, this, id)});
}

void CommandServer::on_bytes(ClientId id, std::string_view bytes) {
  Client& client = clients_.at(id);
  if (client.has_asked) {
    return;
  }
  const auto end = bytes.find('\n');
  client.line += bytes.substr(0, end);
  client.has_asked = end != std::string_view::npos || client.line.size() > max_size_;
  if (client.has_asked) {
    handler_(std::exchange(client.line, {}), std::bind_front(&CommandServer::reply, this, id));
  }
}

void CommandServer::on_half_close(ClientId id) {
  Client& client = clients_.at(id);
  client.has_stopped_sending = true;
  if (!client.line.empty()) {
    on_bytes(id, "\n");
  } else if (!client.has_asked || client.has_a_reply) {
    client.stream->end_after_writing();
  }
}

void CommandServer::reply(ClientId id, const std::string& line) {
  const auto found = clients_.find(id);
  if (found == clients_.end()) {
    return;
  }
  Client& client = found->second;
  client.has_a_reply = true;
  client.stream->write(line + "\n");
  if (client.has_stopped_sending) {
    client.stream->end_after_writing();
  }
}

}  // namespace gearqc
