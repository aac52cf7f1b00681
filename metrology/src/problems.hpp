#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/plan.hpp>

#include "support/text.hpp"

namespace gearqc {

/// Collects problems under one key of a part.
class Problems {
 public:
  explicit Problems(std::vector<Problem>& all) : all_{&all}, first_{all.size()} {}

  Problems under(std::string_view key) const {
    Problems inner{*all_};
    inner.path_ = path_to(key);
    return inner;
  }

  template <class... Parts>
  void error(std::string_view key, const Parts&... message) const {
    all_->push_back({Severity::error, path_to(key), text::concat(message...)});
  }

  template <class... Parts>
  void warning(std::string_view key, const Parts&... message) const {
    all_->push_back({Severity::warning, path_to(key), text::concat(message...)});
  }

  /// Only errors added since this object was made count.
  bool any_error() const {
    return std::ranges::any_of(std::span{*all_}.subspan(first_), [](const Problem& problem) {
      return problem.severity == Severity::error;
    });
  }

 private:
  std::string path_to(std::string_view key) const {
    return text::concat(path_, path_.empty() || key.empty() ? "" : ".", key);
  }

  std::vector<Problem>* all_;
  std::size_t first_;
  std::string path_;
};

}  // namespace gearqc
