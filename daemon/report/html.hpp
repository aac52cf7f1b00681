#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace gearqc::report {

/// HTML markup. A string that is put into it is escaped, so text cannot turn into markup.
class Html {
 public:
  Html() = default;
  Html(std::string_view text);
  Html(const std::string& text) : Html{std::string_view{text}} {}
  Html(const char* text) : Html{std::string_view{text}} {}

  /// Takes the program's own markup, and does not escape it.
  static Html trusted(std::string markup);

  Html& operator+=(const Html& more);
  friend Html operator+(Html some, const Html& more) { return std::move(some += more); }

  const std::string& markup() const { return markup_; }

 private:
  std::string markup_;
};

using Attributes = std::initializer_list<std::pair<const char*, std::string>>;

Html element(const char* name, Attributes attributes, const Html& content = {});

inline Html element(const char* name, const Html& content) {
  return element(name, {}, content);
}

Html table_row(const std::vector<Html>& cells);
/// `style` is the table's class in the style sheets.
Html table(const char* style, const std::vector<Html>& headings, const Html& rows);

}  // namespace gearqc::report
