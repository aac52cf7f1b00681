#include "protocols/pattern.hpp"

#include <cstddef>

#include <re2/re2.h>

#include <gearqc/metrology/units.hpp>

namespace gearqc::drivers {

Pattern::Pattern(std::string_view expression) {
  RE2::Options options{RE2::Latin1};
  options.set_log_errors(false);
  expression_ = std::make_shared<RE2>(expression, options);
  if (!expression_->ok()) {
    throw InputError{"this is not a regular expression: " + expression_->error()};
  }
}

bool Pattern::has_group(const std::string& name) const {
  return expression_->NamedCapturingGroups().contains(name);
}

bool Pattern::occurs_in(std::string_view line) const {
  return RE2::PartialMatch(line, *expression_);
}

std::optional<Pattern::Match> Pattern::match(std::string_view line) const {
  std::vector<re2::StringPiece> groups(
      static_cast<std::size_t>(expression_->NumberOfCapturingGroups()) + 1);
  if (!expression_->Match(line, 0, line.size(), RE2::ANCHOR_BOTH, groups.data(),
                          static_cast<int>(groups.size()))) {
    return std::nullopt;
  }
  return Match{*expression_, {groups.begin(), groups.end()}};
}

std::string_view Pattern::Match::group(const std::string& name, std::string_view otherwise) const {
  const auto& numbers = expression_->NamedCapturingGroups();
  const auto found = numbers.find(name);
  return found == numbers.end() ? otherwise : groups_.at(static_cast<std::size_t>(found->second));
}

}  // namespace gearqc::drivers
