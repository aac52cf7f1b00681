#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace re2 {
class RE2;
}

namespace gearqc::drivers {

/// A user's regular expression for a line of bytes, which need not be UTF-8. Cheap to copy.
class Pattern {
 public:
  /// Holds the text of each group. It points into the pattern and the line.
  class Match {
   public:
    Match(const re2::RE2& expression, std::vector<std::string_view> groups)
        : expression_{&expression}, groups_{std::move(groups)} {}

    /// Returns `otherwise` if the pattern has no group of that name.
    std::string_view group(const std::string& name, std::string_view otherwise = "") const;
    /// Returns the whole line if the pattern has no group.
    std::string_view first_group() const { return groups_.at(groups_.size() > 1 ? 1 : 0); }

   private:
    const re2::RE2* expression_;
    std::vector<std::string_view> groups_;
  };

  /// Throws InputError.
  explicit Pattern(std::string_view expression);

  bool has_group(const std::string& name) const;
  bool occurs_in(std::string_view line) const;
  /// The pattern must match the whole line.
  std::optional<Match> match(std::string_view line) const;

 private:
  std::shared_ptr<const re2::RE2> expression_;
};

}  // namespace gearqc::drivers
