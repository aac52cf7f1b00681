#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "config/config.hpp"
#include "web/http.hpp"

namespace gearqc::web {

/// Keeps other sites, and those without the token, away from the station.
class Guard {
 public:
  /// Reads the token. Throws InputError.
  explicit Guard(const config::Web& settings);

  /// The answer to a request that may go no further.
  std::optional<Response> stop(const Request& request) const;

 private:
  bool knows(const std::string& host) const;
  bool is_the_token(std::string_view offered) const;
  bool has_the_token(const Request& request) const;

  config::Web settings_;
  std::string token_;
  /// Its name includes the port, because a browser shares cookies between a host's ports.
  std::string cookie_;
};

}  // namespace gearqc::web
