#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "support/wording.hpp"

namespace gearqc {

/// One kind of label that a gear can have.
struct LabelKind {
  /// Its name in messages, commands, flags, barcode patterns, filters and exports.
  std::string_view key;
  /// Its heading in an inspection report.
  Wording caption;
  /// The help text of its flag.
  std::string_view help;
};

/// To add a label, add a row at the end.
inline constexpr auto label_kinds = std::to_array<LabelKind>({
    {"serial", {"label-serial", "Serial number"}, "The gear's serial number"},
    {"lot", {"label-lot", "Lot"}, "The gear's lot"},
    {"operator", {"label-operator", "Operator"}, "Who measures the gear"},
});

/// The texts that tell one gear from the others of its part, by key.
struct Labels : std::map<std::string, std::string, std::less<>> {
  using map::map;

  std::optional<std::string> get(std::string_view key) const {
    const auto found = find(key);
    return found == end() ? std::nullopt : std::optional{found->second};
  }

  // With the part, these two identify a gear.
  std::optional<std::string> serial() const { return get("serial"); }
  std::optional<std::string> lot() const { return get("lot"); }
};

}  // namespace gearqc
