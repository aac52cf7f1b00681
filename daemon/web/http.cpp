#include "web/http.hpp"

#include <optional>

#include "support/text.hpp"

namespace gearqc::web {
namespace {

std::string percent_decoded(std::string_view text) {
  std::string out;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (const auto byte =
            text.front() == '%' ? text::parse_hex_byte(text.substr(1)) : std::nullopt) {
      out += *byte;
      text.remove_prefix(2);
    } else {
      out += text.front() == '+' ? ' ' : text.front();
    }
  }
  return out;
}

std::string field_in(const Fields& fields, std::string_view name) {
  const auto found = fields.find(name);
  return found == fields.end() ? "" : found->second;
}

}  // namespace

Request Request::for_target(std::string method, std::string_view target) {
  const auto mark = target.find('?');
  Request request{std::move(method), std::string{target.substr(0, mark)}};
  for (const auto pair :
       text::split(mark == std::string_view::npos ? "" : target.substr(mark + 1), '&')) {
    if (const auto equals = pair.find('='); equals != std::string_view::npos) {
      request.query[percent_decoded(pair.substr(0, equals))] =
          percent_decoded(pair.substr(equals + 1));
    }
  }
  return request;
}

std::string Request::header(std::string_view name) const {
  return field_in(headers, name);
}

std::string Request::parameter(std::string_view name) const {
  return field_in(query, name);
}

}  // namespace gearqc::web
