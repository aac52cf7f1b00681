#include <filesystem>
#include <optional>
#include <string_view>

#include <gearqc/metrology/units.hpp>

#include "config/config.hpp"
#include "config/field.hpp"
#include "config/readers.hpp"
#include "config/values.hpp"
#include "ports/address.hpp"
#include "support/text.hpp"

namespace gearqc::config {
namespace {

drivers::HostPort parse_listen(std::string_view text) {
  auto address = drivers::HostPort::parse(text, std::nullopt);
  address.host = address.host == "localhost" ? "127.0.0.1" : address.host;
  if (!address.is_numeric()) {
    throw InputError{
        R"(give an address of this machine in figures, such as "127.0.0.1:8088" or "0.0.0.0:8088")"};
  }
  return address;
}

}  // namespace

std::optional<Web> read_web(const Field& field, const std::filesystem::path& base) {
  if (!field) {
    return std::nullopt;
  }
  const Section keys{field, {"listen", "token_file", "token_credential", "hosts"}};
  Web web{.token = read_secret(keys["token_file"], keys["token_credential"], base)};
  keys.need("listen", "127.0.0.1:8088").read(web.listen, parse_listen);
  for (const auto& host : keys["hosts"].one_or_more()) {
    web.hosts.push_back(text::lower(host.as(parse::label).value_or("")));
  }
  keys.refuse(
      {"listen"}, !web.listen.host.empty() && !web.listen.is_loopback() && !web.token,
      R"(beyond loopback anyone could work the station, so it needs a token; give "token_file")");
  return web;
}

}  // namespace gearqc::config
