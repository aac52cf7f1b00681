#include "web/site.hpp"

#include <exception>

#include <gearqc/metrology/units.hpp>

#include "codec/status.hpp"
#include "common/built_in_files.hpp"
#include "common/log.hpp"
#include "report/page_views.hpp"
#include "spc/history.hpp"
#include "spc/summary.hpp"
#include "web/metrics.hpp"
#include "web/result_routes.hpp"

namespace gearqc::web {
namespace {

constexpr std::size_t max_views_waiting = 16;

std::optional<Response> page_file(const std::string& path) {
  static const Fields types{{"html", "text/html"}, {"css", "text/css"}, {"js", "text/javascript"}};
  const std::string name = path == "/" ? "index.html" : path.substr(1);
  const std::string_view content = built_in_file(name);
  const auto type = types.find(name.substr(name.rfind('.') + 1));
  if (content.empty() || type == types.end()) {
    return std::nullopt;
  }
  return Response{200, std::string{content}, type->second};
}

Response serve_charts(const config::ConfigPtr& config, const spc::History& history,
                      const Request& request) {
  const auto charts = spc::summarise(*config->part(request.parameter("part")), history);
  if (request.path == "/api/spc") {
    return json_response(codec::encode_charts(config->station, charts));
  }
  return {200, report::spc_view(charts).markup(), "text/html"};
}

/// No exception from one request reaches the loop.
Response or_error_page(const std::function<Response()>& make) {
  try {
    return make();
  } catch (const InputError& error) {
    return {404, error.what()};
  } catch (const std::exception& error) {
    return {500, error.what()};
  }
}

}  // namespace

void Site::prepare_change(const std::optional<config::Web>& settings) {
  prepared_ = {};
  if (!settings) {
    return;
  }
  Setup next{settings->listen, Guard{*settings}};
  if (next.address != current_.address || !current_.server) {
    // The old listener would be in the way of a new one on the same port.
    if (current_.address && current_.address->port == next.address->port) {
      current_.server.reset();
    }
    try {
      next.server = listen_on(*next.address);
    } catch (const InputError&) {
      restore_server();
      throw;
    }
  }
  prepared_ = std::move(next);
}

void Site::finish_change(bool is_adopted) {
  if (!is_adopted) {
    prepared_ = {};
    restore_server();
    return;
  }
  if (prepared_.server) {
    logging::info("the station page is at http://{}/", to_text(*prepared_.address));
  } else if (prepared_.address) {
    prepared_.server = std::move(current_.server);
  }
  current_ = std::exchange(prepared_, {});
}

void Site::restore_server() {
  try {
    if (current_.address && !current_.server) {
      current_.server = listen_on(*current_.address);
    }
  } catch (const InputError& error) {
    logging::error("the station page is not available until the next reload: {}", error.what());
  }
}

std::unique_ptr<Server> Site::listen_on(const drivers::HostPort& address) {
  const auto stop = [this, address](const Request& request) -> std::optional<Response> {
    if (current_.address != address) {
      return Response{503, "The configuration is being reloaded."};
    }
    return current_.guard->stop(request);
  };
  return std::make_unique<Server>(
      *loop_, address, Server::Handlers{stop, std::bind_front(&Site::route, this), [this] {
                                          return codec::encode_reply({}, std::nullopt,
                                                                     backend_.status());
                                        }});
}

void Site::route(const Request& request, const Respond& respond) {
  const bool is_command = request.path == "/api/command";
  const Bench& bench = backend_.bench();
  if (is_command ? request.method != "POST" : request.method != "GET" && request.method != "HEAD") {
    respond({.status = 405,
             .body = "That method is not allowed here.",
             .headers = {{"Allow", is_command ? "POST" : "GET, HEAD"}}});
  } else if (is_command && !request.header("content-type").starts_with("application/json")) {
    // A form on another site cannot send this type.
    respond({415, "A command is sent as application/json."});
  } else if (is_command) {
    backend_.on_command(request.body,
                        [respond](const std::string& reply) { respond(json_response(reply)); });
  } else if (is_a_result_route(request.path)) {
    off_the_loop(std::bind_front(serve_results, bench.config->data_dir, request), respond);
  } else if (request.path == "/api/spc" || request.path == "/view/spc") {
    off_the_loop(std::bind_front(serve_charts, bench.config, bench.charts, request), respond);
  } else {
    respond(or_error_page(
        [&] { return from_memory(request).value_or(Response{404, "There is no such page."}); }));
  }
}

std::optional<Response> Site::from_memory(const Request& request) const {
  const std::string& path = request.path;
  if (path == "/healthz") {
    return backend_.status().health.fault ? Response{503, "fault\n"} : Response{200, "ok\n"};
  }
  if (path == "/metrics") {
    return Response{200, metrics_of(backend_.status(), backend_.tally()),
                    "text/plain; version=0.0.4"};
  }
  if (path == "/api/status") {
    const Status status = backend_.status();
    return json_response(codec::encode_reply({true, status.inspection.next}, std::nullopt, status));
  }
  if (path == "/api/labels") {
    return json_response(codec::encode_label_kinds());
  }
  if (path == "/api/parts") {
    return json_response(codec::encode_parts(*backend_.bench().config));
  }
  return path.starts_with('/') ? page_file(path) : std::nullopt;
}

void Site::off_the_loop(std::function<Response()> make, const Respond& respond) {
  if (views_waiting_ == max_views_waiting) {
    respond({503, "Too many queries are waiting."});
    return;
  }
  ++views_waiting_;
  // `respond` holds the connection, which must be released on the loop's thread.
  viewer_.post([this, make = std::move(make), respond = Respond{respond}]() mutable {
    loop_->post([this, respond = std::exchange(respond, nullptr),
                 response = or_error_page(make)]() mutable {
      --views_waiting_;
      respond(std::move(response));
    });
  });
}

}  // namespace gearqc::web
