#include "web/server.hpp"

#include <cstddef>
#include <cstdint>
#include <list>
#include <utility>
#include <vector>

#include <boost/asio/ip/tcp.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>
#include <boost/beast/websocket/stream.hpp>

#include <gearqc/metrology/units.hpp>

#include "io/file_descriptor.hpp"
#include "support/text.hpp"

namespace gearqc::web {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
namespace websocket = boost::beast::websocket;
using namespace std::chrono_literals;
using asio::ip::tcp;
using boost::system::error_code;

constexpr std::size_t max_requests = 48;
constexpr std::size_t max_watchers = 32;
constexpr std::uint32_t longest_part = 8192;
constexpr auto timeout = 15s;
constexpr auto live_interval = 50ms;
constexpr auto sign_of_life = 1s;

Request plain_request(const http::request<http::string_body>& received) {
  Request request =
      Request::for_target(std::string{received.method_string()}, std::string{received.target()});
  for (const auto& field : received) {
    request.headers[text::lower(std::string{field.name_string()})] = std::string{field.value()};
  }
  request.body = received.body();
  return request;
}

http::response<http::string_body> beast_response(Response response) {
  http::response<http::string_body> message{static_cast<http::status>(response.status), 11,
                                            std::move(response.body)};
  response.headers.insert({{"Content-Type", response.type + "; charset=utf-8"},
                           {"Cache-Control", "no-store"},
                           {"Content-Security-Policy",
                            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; "
                            "frame-ancestors 'none'; base-uri 'none'"},
                           {"Cross-Origin-Resource-Policy", "same-origin"},
                           {"Referrer-Policy", "same-origin"},
                           {"X-Content-Type-Options", "nosniff"}});
  for (const auto& [name, value] : response.headers) {
    message.set(name, value);
  }
  message.keep_alive(false);
  message.prepare_payload();
  return message;
}

FileDescriptor listen_on(EventLoop& loop, const drivers::HostPort& address) {
  try {
    return FileDescriptor{tcp::acceptor{
        loop.context(),
        {asio::ip::make_address(address.host), static_cast<std::uint16_t>(address.port)}}
                              .release()};
  } catch (const boost::system::system_error& error) {
    throw InputError{text::concat("web.listen: cannot listen on ", to_text(address), ": ",
                                  error.code().message())};
  }
}

}  // namespace

struct Server::State {
  State(EventLoop& loop, Handlers given) : handlers{std::move(given)}, timer{loop} {}

  using Connections = std::list<std::weak_ptr<Connection>>;

  /// Makes room by closing the oldest, so that idle connections cannot lock the operator out.
  static void admit(Connections& connections, std::size_t most,
                    const std::shared_ptr<Connection>& added);
  void tell_watchers();

  Handlers handlers;
  std::optional<Listener> listener;
  Connections requests;
  Connections watchers;
  Timer timer;
};

/// One request and its response, or one WebSocket. It lives while something of it is under way.
class Server::Connection : public std::enable_shared_from_this<Connection> {
 public:
  Connection(EventLoop& loop, FileDescriptor socket, std::weak_ptr<State> server)
      : server_{std::move(server)},
        stream_{loop.context(), tcp::v6(), socket.release()},
        deadline_{loop} {
    parser_.header_limit(longest_part);
    parser_.body_limit(longest_part);
    stream_.read_message_max(longest_part);
  }

  void read_request() {
    deadline_.start(timeout, [this] { close(); });
    http::async_read(stream_.next_layer(), buffer_, parser_,
                     [self = shared_from_this()](error_code error, std::size_t /*size*/) {
                       self->on_request(error);
                     });
  }

  /// A browser that has not taken the last message misses this one, and gets a later one.
  void tell(const std::string& message) {
    const SteadyTime now = SteadyClock::now();
    if (deadline_.is_running() || (message == told_ && now - told_at_ < sign_of_life)) {
      return;
    }
    told_ = message;
    told_at_ = now;
    deadline_.start(timeout, [this] { close(); });
    stream_.async_write(
        asio::buffer(told_),
        [self = shared_from_this()](error_code /*seen_by_reading*/, std::size_t /*size*/) {
          self->deadline_.cancel();
        });
  }

  void close() {
    if (stream_.next_layer().is_open()) {
      const FileDescriptor closing{stream_.next_layer().release()};
    }
  }

 private:
  void on_request(error_code error) {
    const auto server = server_.lock();
    if (error || !server) {
      const bool is_too_large =
          error == http::error::header_limit || error == http::error::body_limit;
      respond(is_too_large ? Response{413, text::concat("A request's head and body may each be ",
                                                        longest_part, " bytes.")}
                           : Response{400, "That is no HTTP request."});
      return;
    }
    const Request request = plain_request(parser_.get());
    if (auto refusal = server->handlers.stop(request)) {
      respond(std::move(*refusal));
    } else if (request.path == "/live" && websocket::is_upgrade(parser_.get())) {
      stream_.async_accept(parser_.get(), [self = shared_from_this()](error_code failure) {
        self->on_upgraded(failure);
      });
    } else {
      server->handlers.on_request(request, [self = shared_from_this()](Response response) {
        self->respond(std::move(response));
      });
    }
  }

  void respond(Response response) {
    response_ = beast_response(std::move(response));
    if (parser_.is_header_done() && parser_.get().method() == http::verb::head) {
      response_.body().clear();
    }
    http::async_write(
        stream_.next_layer(), response_,
        [self = shared_from_this()](error_code /*closed_anyway*/, std::size_t /*size*/) {});
  }

  void on_upgraded(error_code error) {
    const auto server = server_.lock();
    if (error || !server) {
      return;
    }
    deadline_.cancel();
    std::erase_if(server->requests, [this](const auto& one) { return one.lock().get() == this; });
    State::admit(server->watchers, max_watchers, shared_from_this());
    server->tell_watchers();
    await_close();
  }

  /// The page sends nothing here; reading answers its pings and notices its end.
  void await_close() {
    buffer_.clear();
    stream_.async_read(buffer_,
                       [self = shared_from_this()](error_code error, std::size_t /*size*/) {
                         error ? self->close() : self->await_close();
                       });
  }

  std::weak_ptr<State> server_;
  websocket::stream<tcp::socket, false> stream_;
  Timer deadline_;
  boost::beast::flat_buffer buffer_;
  http::request_parser<http::string_body> parser_;
  http::response<http::string_body> response_;
  std::string told_;
  SteadyTime told_at_;
};

void Server::State::admit(Connections& connections, std::size_t most,
                          const std::shared_ptr<Connection>& added) {
  std::erase_if(connections, [](const auto& one) { return one.expired(); });
  if (connections.size() == most) {
    connections.front().lock()->close();
    connections.pop_front();
  }
  connections.emplace_back(added);
}

void Server::State::tell_watchers() {
  std::erase_if(watchers, [](const auto& one) { return one.expired(); });
  if (watchers.empty()) {
    return;
  }
  const std::string message = handlers.live();
  for (const auto& watcher : watchers) {
    watcher.lock()->tell(message);
  }
  timer.start(live_interval, [this] { tell_watchers(); });
}

Server::Server(EventLoop& loop, const drivers::HostPort& address, Handlers handlers)
    : state_{std::make_shared<State>(loop, std::move(handlers))} {
  state_->listener.emplace(loop, listen_on(loop, address), [this, &loop](FileDescriptor socket) {
    const auto connection = std::make_shared<Connection>(loop, std::move(socket), state_);
    State::admit(state_->requests, max_requests, connection);
    connection->read_request();
  });
}

Server::~Server() {
  for (const auto& watcher : state_->watchers) {
    if (const auto connection = watcher.lock()) {
      connection->close();
    }
  }
}

}  // namespace gearqc::web
