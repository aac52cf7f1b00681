// The catalogues of all layers.
#include <array>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include <gmock/gmock.h>
#include <re2/re2.h>

#include "common/text_file.hpp"
#include "phrases/report_catalogue.hpp"
#include "phrases/station_catalogue.hpp"
#include "protocols/drivers_catalogue.hpp"
#include "support/metrology_catalogue.hpp"
#include "support/text.hpp"
#include "support/wording.hpp"

namespace gearqc::test {
namespace {

struct LayerCatalogue {
  Catalogue wordings;
  /// The folder whose sources use the codes.
  std::string_view folder;
};

constexpr std::array layer_catalogues{
    LayerCatalogue{metrology_catalogue, "metrology/src"},
    LayerCatalogue{drivers::drivers_catalogue, "drivers/protocols"},
    LayerCatalogue{station_catalogue, "daemon"}};

/// Returns nothing if a brace belongs neither to a placeholder nor to quoted YAML, `{key: value}`.
std::optional<std::set<std::string>> placeholders_in(std::string_view text) {
  static const RE2 piece{R"([^{}]+|\{([a-z][a-z_]*)\}|\{[a-z_]+: [^{}]+\})"};
  std::set<std::string> names;
  re2::StringPiece rest{text};
  for (std::string name; RE2::Consume(&rest, piece, &name);) {
    names.insert(name);
  }
  names.erase("");
  return rest.empty() ? std::optional{names} : std::nullopt;
}

std::string sources_in(std::string_view folder) {
  std::string sources;
  for (const auto& file : std::filesystem::recursive_directory_iterator{
           std::filesystem::path{GEARQC_SOURCE_DIR} / folder}) {
    if (file.is_regular_file() && !file.path().string().ends_with("_catalogue.hpp")) {
      sources += read_text_file(file.path(), megabyte);
    }
  }
  return sources;
}

TEST(Catalogues, TheCheckOfPlaceholdersFindsBadOnes) {
  for (const char* const text : {"{open", "closed}", "{}", "{two words}", "{{nested}}"}) {
    EXPECT_FALSE(placeholders_in(text)) << text;
  }
  EXPECT_EQ(placeholders_in("{a} of {b}; try {format: 7E2}"), (std::set<std::string>{"a", "b"}));
}

TEST(Catalogues, HaveWellFormedPlaceholders) {
  for (const auto& [wordings, folder] : layer_catalogues) {
    for (const auto& [code, singular, plural] : wordings) {
      const auto names = placeholders_in(singular);
      ASSERT_TRUE(names && !singular.empty()) << code;
      if (!plural.empty()) {
        EXPECT_EQ(placeholders_in(plural), names) << code;
        EXPECT_THAT(*names, testing::Contains("count")) << code;
      }
    }
  }
}

TEST(Catalogues, HaveUniqueKebabCaseCodes) {
  std::set<std::string> codes{verbatim("").code};
  for (const auto& [wordings, folder] : layer_catalogues) {
    for (const Wording& wording : wordings) {
      EXPECT_TRUE(RE2::FullMatch(wording.code, "[a-z]+(-[a-z0-9]+)*")) << wording.code;
      EXPECT_TRUE(codes.emplace(wording.code).second) << wording.code;
    }
  }
  // Reports also make codes from the names of verdicts and the like, so only this check applies.
  for (const Wording& wording : report_catalogue) {
    EXPECT_TRUE(codes.emplace(wording.code).second) << wording.code;
  }
}

TEST(Catalogues, HaveNoCodeOrPlaceholderThatTheSourcesDoNotUse) {
  for (const auto& [wordings, folder] : layer_catalogues) {
    const std::string sources = sources_in(folder);
    const auto has = [&](const auto&... parts) {
      return sources.find(text::concat(parts...)) != std::string::npos;
    };
    for (const Wording& wording : wordings) {
      EXPECT_TRUE(has("\"", wording.code, "\"")) << wording.code;
      for (const auto& name : placeholders_in(wording.text).value_or(std::set<std::string>{})) {
        EXPECT_TRUE(has("{\"", name, "\",")) << wording.code << " needs " << name;
      }
    }
  }
}

}  // namespace
}  // namespace gearqc::test
