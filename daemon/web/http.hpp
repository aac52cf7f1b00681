#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>

// Requests and responses, without Beast.
namespace gearqc::web {

using Fields = std::map<std::string, std::string, std::less<>>;

struct Request {
  std::string method;
  std::string path;
  /// Names and values are percent-decoded.
  Fields query;
  /// Their names are in lower case.
  Fields headers;
  std::string body;

  static Request for_target(std::string method, std::string_view target);

  /// Both return an empty string for a name that is missing.
  std::string header(std::string_view name) const;
  std::string parameter(std::string_view name) const;
};

struct Response {
  unsigned status = 200;
  std::string body;
  std::string type = "text/plain";
  Fields headers;
};

inline Response json_response(std::string body) {
  return {200, std::move(body), "application/json"};
}

using Respond = std::function<void(Response)>;

}  // namespace gearqc::web
