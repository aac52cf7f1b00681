#include "report/html.hpp"

#include <array>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace gearqc::report {
namespace {

Html row_of(const char* cell_name, const std::vector<Html>& cells) {
  Html row;
  for (const Html& content : cells) {
    row += element(cell_name, content);
  }
  return element("tr", row);
}

}  // namespace

Html::Html(std::string_view text) {
  constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  for (const char c : text) {
    if (const auto special = std::string_view{"&<>\"'"}.find(c);
        special != std::string_view::npos) {
      markup_ += entities.at(special);
    } else {
      markup_ += c;
    }
  }
}

Html Html::trusted(std::string markup) {
  Html html;
  html.markup_ = std::move(markup);
  return html;
}

Html& Html::operator+=(const Html& more) {
  markup_ += more.markup_;
  return *this;
}

Html element(const char* name, Attributes attributes, const Html& content) {
  std::string markup = std::string{"<"} + name;
  for (const auto& [key, value] : attributes) {
    markup.append(" ").append(key).append("=\"").append(Html{value}.markup()).append("\"");
  }
  return Html::trusted(
      markup.append(">").append(content.markup()).append("</").append(name).append(">"));
}

Html table_row(const std::vector<Html>& cells) {
  return row_of("td", cells);
}

Html table(const char* style, const std::vector<Html>& headings, const Html& rows) {
  return element("table", {{"class", style}},
                 element("thead", row_of("th", headings)) + element("tbody", rows));
}

}  // namespace gearqc::report
