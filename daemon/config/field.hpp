#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "config/diagnostics.hpp"
#include "config/yaml_tree.hpp"
#include "support/text.hpp"

namespace gearqc::config {

/// A place in a file, where a value may or may not have been given. Reading it reports what is
/// wrong and goes on, so that one run finds every error.
class Field {
 public:
  /// The whole of a file, which with `diagnostics` must outlive the field.
  Field(const Node& root, std::string file, Diagnostics& diagnostics);

  explicit operator bool() const { return node_ != nullptr; }
  const Node& node() const { return *node_; }
  const std::string& key() const { return key_; }
  bool is(Node::Kind kind) const { return node_ != nullptr && node_->kind == kind; }

  /// Parses the value without trimming it, because its blanks and line endings count.
  template <class Parser>
  auto as_it_is(const Parser& parse) const
      -> std::optional<std::invoke_result_t<Parser, std::string_view>> {
    try {
      if (has_scalar()) {
        return parse(node_->text);
      }
    } catch (const InputError& wrong) {
      error(wrong.what());
    }
    return std::nullopt;
  }

  /// The value as `parse` reads its trimmed text. `parse` throws InputError for a wrong one.
  template <class Parser>
  auto as(const Parser& parse) const {
    return as_it_is([&](std::string_view text) { return parse(text::trim(text)); });
  }

  /// Leaves `target` as it is unless a right value was given.
  template <class Target, class Parser>
  void read(Target& target, const Parser& parse) const {
    if (auto value = as(parse)) {
      target =
          std::move(*value);  // NOLINT(bugprone-optional-value-conversion): not every target is one
    }
  }

  /// Returns the items of a list.
  std::vector<Field> items() const;
  /// Returns the items of a list, or else the single value.
  std::vector<Field> one_or_more() const;
  /// Returns the entries of a map whose keys are the user's own names.
  std::vector<Field> entries() const;

  /// The value under `key` in a map. If there is none, a field that points at the map.
  Field child(std::string_view key) const;
  /// Follows a dotted path, in which a list's items are named by their index.
  Field descend(std::string_view path) const;

  template <class... Parts>
  void error(const Parts&... message) const {
    report(Severity::error, text::concat(message...));
  }
  void report(Severity severity, std::string message) const;
  /// Counts the errors in all files, so a caller can tell whether reading a field added any.
  std::size_t errors_so_far() const { return count_errors(*diagnostics_); }

 private:
  friend class Section;

  Field at(const Node::Child& child, std::string path) const;
  bool has_scalar() const;

  const Node* node_;
  std::string key_;
  std::string path_;
  std::string file_;
  Position position_{1, 1};
  Diagnostics* diagnostics_;
};

/// A map with a fixed set of keys. Any other key in it is reported.
class Section {
 public:
  Section(Field map, std::vector<std::string_view> keys);

  Field operator[](std::string_view key) const;
  /// Reports the key if it is missing, with `example` as a value that it could have.
  Field need(std::string_view key, std::string_view example) const;
  /// Reports each of `keys` that is given, if `is_wrong`.
  void refuse(std::initializer_list<std::string_view> keys, bool is_wrong,
              std::string_view why) const;

 private:
  Field map_;
  std::vector<std::string_view> keys_;
  /// Keys that were meant but misspelt, and so are not reported as missing too.
  std::vector<std::string_view> misspelt_;
};

}  // namespace gearqc::config
