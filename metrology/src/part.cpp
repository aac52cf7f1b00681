#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/fields.hpp"

namespace gearqc {
namespace {

struct ToOptionValue {
  OptionValue operator()(bool flag) const { return std::string{flag ? "true" : "false"}; }
  OptionValue operator()(Angle angle) const { return Quantity{angle}; }
  OptionValue operator()(const auto& other) const { return other; }
};

}  // namespace

std::vector<std::string_view> words_for(SizesJudged /*choice*/) {
  return {"mean", "each"};
}

std::vector<std::string_view> words_for(Chord /*choice*/) {
  return {"reference", "constant"};
}

std::vector<std::string_view> words_for(Input /*choice*/) {
  return {"pitches", "positions", "angles"};
}

std::vector<std::string_view> words_for(Flank /*choice*/) {
  return {"leading", "trailing"};
}

std::vector<std::pair<std::string_view, OptionValue>> options_of(const StepSpec& spec) {
  std::vector<std::pair<std::string_view, OptionValue>> options;
  for (const auto& row : step_options()) {
    if (const auto value = row.get(spec)) {
      options.emplace_back(row.key, std::visit(ToOptionValue{}, *value));
    }
  }
  return options;
}

}  // namespace gearqc
