#include "web/site.hpp"

#include <algorithm>

#include "common/log.hpp"
#include "messages/figures.hpp"
#include "messages/spc_json.hpp"
#include "report/charts.hpp"
#include "support/text.hpp"
#include "web/archive.hpp"
#include "web/metrics.hpp"

namespace gearqc::web {
namespace {

constexpr std::size_t most_queries_waiting = 16;

std::optional<Response> page_file(const std::string& path) {
  static const Fields types{{"html", "text/html"}, {"css", "text/css"}, {"js", "text/javascript"}};
  const std::string name = path == "/" ? "index.html" : path.substr(1);
  const std::string_view content = report::built_in_file(name);
  const auto type = types.find(name.substr(name.rfind('.') + 1));
  if (content.empty() || type == types.end()) {
    return std::nullopt;
  }
  return Response{200, std::string{content}, type->second};
}

Response list_parts(const config::Config& config) {
  Json parts = Json::array();
  for (const auto& part : config.parts) {
    parts.push_back({{"id", part->id}, {"name", part->name}});
  }
  return json_response(parts);
}

Response control_charts(const Station& station, const Request& request) {
  const auto messages =
      spc_messages(station.config().station, *station.config().part(request.parameter("part")),
                   station.charts());
  if (request.path == "/api/spc") {
    return json_response(messages);
  }
  report::Html charts;
  for (const Json& spc : messages) {
    const Symbol& symbol = *find_symbol(text_at(spc, "symbol"));
    if (!symbol.deviation && !spc.at("points").empty() &&
        !(spc.at("lower").is_null() && spc.at("upper").is_null())) {
      charts += element(
          "div", {{"class", spc.at("rules_broken").empty() ? "" : "alarm"}},
          report::control_chart(spc) +
              report::element("p", text::replace_all(summary_of_chart(spc), " um ", " µm ")) +
              report::dispersion_chart(spc));
    }
  }
  return {200, charts.markup(), "text/html"};
}

}  // namespace

void Site::configure(const std::optional<config::Web>& settings) {
  auto guard = settings ? std::optional{Guard{*settings}} : std::nullopt;
  const auto address = settings ? std::optional{settings->listen} : std::nullopt;
  if (address != address_) {
    // The old listener would be in the way of one on the same port.
    if (!address || (address_ && address_->port == address->port)) {
      server_.reset();
    }
    try {
      listen_on(address);
    } catch (const InputError&) {
      listen_on(server_ ? std::nullopt : address_);
      throw;
    }
  }
  address_ = address;
  guard_ = std::move(guard);
}

void Site::listen_on(const std::optional<drivers::HostPort>& address) {
  if (address) {
    server_ = std::make_unique<Server>(
        *loop_, *address,
        Server::Handlers{[this](const Request& request) { return guard_->stop(request); },
                         std::bind_front(&Site::route, this),
                         [this] { return encode({}, std::nullopt, backend_.overview()); }});
    logging::info("the station page is at http://{}/", to_text(*address));
  }
}

void Site::route(const Request& request, const Respond& respond) {
  const bool is_command = request.path == "/api/command";
  if (is_command ? request.method != "POST" : request.method != "GET" && request.method != "HEAD") {
    respond({.status = 405,
             .body = "That method is not allowed here.",
             .headers = {{"Allow", is_command ? "POST" : "GET, HEAD"}}});
  } else if (is_command && !request.header("content-type").starts_with("application/json")) {
    respond(
        {415, "A command is sent as application/json."});  // which a form on another site cannot do
  } else if (is_command) {
    backend_.on_command(request.body, [respond](const std::string& reply) {
      respond({200, reply, "application/json"});
    });
  } else if (is_in_the_archive(request.path)) {
    from_journal(request, respond);
  } else {
    try {
      respond(from_memory(request).value_or(Response{404, "There is no such page."}));
    } catch (const InputError& error) {
      respond({404, error.what()});
    }
  }
}

std::optional<Response> Site::from_memory(const Request& request) const {
  const Overview overview = backend_.overview();
  const std::string& path = request.path;
  if (path == "/healthz") {
    return overview.status.fault ? Response{503, "fault\n"} : Response{200, "ok\n"};
  }
  if (path == "/metrics") {
    return Response{200, metrics_of(overview), "text/plain; version=0.0.4"};
  }
  if (path == "/api/status") {
    return Response{200, encode({true, overview.station.next_action()}, std::nullopt, overview),
                    "application/json"};
  }
  if (path == "/api/parts") {
    return list_parts(overview.station.config());
  }
  if (path == "/api/spc" || path == "/view/spc") {
    return control_charts(overview.station, request);
  }
  return path.starts_with('/') ? page_file(path) : std::nullopt;
}

void Site::from_journal(const Request& request, const Respond& respond) {
  if (queries_waiting_ == most_queries_waiting) {
    respond({503, "Too many queries are waiting."});
    return;
  }
  ++queries_waiting_;
  // `respond` holds the connection, which must be let go on the loop's thread.
  reader_.post([this, request, respond = Respond{respond},
                data_dir = backend_.overview().station.config().data_dir]() mutable {
    loop_->post([this, respond = std::exchange(respond, nullptr),
                 response = from_archive(data_dir, request)]() mutable {
      --queries_waiting_;
      respond(std::move(response));
    });
  });
}

}  // namespace gearqc::web
