#include "web/guard.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include <unistd.h>

#include <gearqc/metrology/units.hpp>

#include "ports/address.hpp"
#include "support/text.hpp"

namespace gearqc::web {
namespace {

constexpr std::size_t shortest_token = 16;

bool is_fit_for_a_cookie(char c) {
  return text::is_digit(c) || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '-' ||
         c == '_';
}

}  // namespace

Guard::Guard(const config::Web& settings)
    : settings_{settings},
      token_{settings.token ? text::trim(settings.token->read()) : ""},
      cookie_{text::concat("gearqc", settings.listen.port, "=")} {
  if (settings.token &&
      (token_.size() < shortest_token || !std::ranges::all_of(token_, is_fit_for_a_cookie))) {
    throw InputError{text::concat(
        "the web token must be ", shortest_token,
        R"( or more letters, digits, "-" and "_"; make one with "openssl rand -hex 16")")};
  }
  std::array<char, 256> name{};
  ::gethostname(name.data(), name.size() - 1);
  settings_.hosts.insert(settings_.hosts.end(), {"localhost", text::lower(name.data()),
                                                 text::lower(name.data()) + ".local"});
}

std::optional<Response> Guard::stop(const Request& request) const {
  const std::string host = text::lower(request.header("host"));
  if (!knows(host)) {
    return Response{403, R"(This station does not go by that name; add it to "web.hosts".)"};
  }
  const std::string origin = text::lower(request.header("origin"));
  const std::string site = request.header("sec-fetch-site");
  const bool follows_a_link =
      request.method == "GET" && request.header("sec-fetch-dest") == "document";
  if ((!origin.empty() && origin != "http://" + host && origin != "https://" + host) ||
      (site.ends_with("-site") && !follows_a_link)) {
    return Response{403, "Other sites may not use this station."};
  }
  if (token_.empty() || request.path == "/healthz") {
    return std::nullopt;
  }
  if (request.path == "/" && is_the_token(request.parameter("token"))) {
    // Out of the address bar, and into a cookie that no script and no other site's request gets.
    return Response{.status = 303,
                    .headers = {{"Location", "/"},
                                {"Set-Cookie",
                                 cookie_ + token_ + "; HttpOnly; SameSite=Lax; Max-Age=34560000"}}};
  }
  if (!has_the_token(request)) {
    return Response{.status = 401,
                    .body = "This station needs its token. Open /?token=… once.",
                    .headers = {{"WWW-Authenticate", "Bearer"}}};
  }
  return std::nullopt;
}

/// Another site can point a name of its own at this machine, but not an address in figures.
bool Guard::knows(const std::string& host) const {
  try {
    const auto named = drivers::HostPort::parse(host, 80);
    return std::ranges::count(settings_.hosts, named.host) > 0 ||
           (named.is_numeric() && (named.is_loopback() || !settings_.listen.is_loopback()));
  } catch (const InputError&) {
    return false;
  }
}

/// Takes as long whichever character is wrong.
bool Guard::is_the_token(std::string_view offered) const {
  unsigned difference = offered.size() == token_.size() ? 0 : 1;
  for (std::size_t i = 0; i < std::min(offered.size(), token_.size()); ++i) {
    difference |= static_cast<unsigned char>(offered[i] ^ token_[i]);
  }
  return difference == 0;
}

bool Guard::has_the_token(const Request& request) const {
  const auto holds_it = [this](std::string_view field, std::string_view prefix) {
    field = text::trim(field);
    return text::consume(field, prefix) && is_the_token(field);
  };
  const std::string cookies = request.header("cookie");
  return holds_it(request.header("authorization"), "Bearer ") ||
         std::ranges::any_of(text::split(cookies, ';'),
                             [&](std::string_view cookie) { return holds_it(cookie, cookie_); });
}

}  // namespace gearqc::web
