// A standard of which gearqc knows only what a site's tables say.

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "standards/gost_designation.hpp"
#include "standards/lookup.hpp"
#include "standards/standard.hpp"
#include "standards/table_index.hpp"  // IWYU pragma: keep
#include "standards/tolerance_table.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

using text::concat;

template <class Visit>
void for_each_contents(const ToleranceTables& tables, const std::string& title, Visit visit) {
  const std::string standard = standard_key(title);
  for (const auto& index : tables.indexes()) {
    if (const auto* const contents = index->contents_of(standard)) {
      visit(*contents);
    }
  }
}

class SiteStandard final : public Standard {
 public:
  SiteStandard(std::string title, std::optional<Grades> grades, std::string fit)
      : title_{std::move(title)}, grades_{grades}, fit_{std::move(fit)} {}

  std::string title() const override { return title_; }

  std::string name() const override {
    const std::string grades = grades_ ? name_of(*grades_) : "";
    return std::string{
        text::trim(concat(title_, " ", grades, grades.empty() || fit_.empty() ? "" : "-", fit_))};
  }

  std::optional<std::string> why_not_for(const Gear& /*gear*/) const override {
    return std::nullopt;
  }
  bool is_fully_known() const override { return false; }

  std::vector<int> classes(const ToleranceTables& tables) const override {
    std::set<int> numbers;
    for_each_contents(tables, title_, [&](const auto& contents) {
      numbers.insert(contents.grades.begin(), contents.grades.end());
    });
    return {numbers.begin(), numbers.end()};
  }

  StandardPtr at_class(int number) const override {
    return std::make_shared<SiteStandard>(title_, Grades{number, number, number}, fit_);
  }

 private:
  TableKey key_for(const Symbol& symbol) const override {
    return {.grade = grades_ ? std::optional{grades_->of(symbol)} : std::nullopt, .fit = fit_};
  }

  /// A symbol that the tables have for other gears is missing for this one.
  std::optional<Demand> by_rule(const Query& query) const override {
    bool is_tabulated = false;
    for_each_contents(query.tables, title_, [&](const auto& contents) {
      is_tabulated |= contents.symbols.contains(query.symbol.name);
    });
    if (!is_tabulated) {
      return std::nullopt;
    }
    Lookup tables{query, title_};
    tables.find(query.symbol.name, key_for(query.symbol));
    return tables.demand({}, name());
  }

  std::string title_;
  std::optional<Grades> grades_;
  std::string fit_;
};

StandardPtr with_grades(const std::string& title, std::string_view written) {
  std::string_view rest = text::trim(written);
  for (const std::string_view word : {"grade ", "class "}) {
    text::consume(rest, word);
  }
  const bool has_grades = !rest.empty() && text::is_digit(rest.front());
  const auto grades = has_grades ? take_grades(rest) : std::nullopt;
  if (has_grades != grades.has_value() || rest.find(' ') != std::string_view::npos) {
    throw InputError{
        concat("give one grade or three, and then any fit, as in \"8-7-7-B ", title, "\"")};
  }
  return std::make_shared<SiteStandard>(title, grades, std::string{rest});
}

}  // namespace

StandardPtr read_site_standard(std::string_view designation, const ToleranceTables& tables) {
  const std::string lowered = text::lower(designation);
  const std::string* longest = nullptr;
  for (const auto& table : tables.tables()) {
    for (const auto& title : table->new_standards()) {
      const std::string wanted = text::lower(title);
      const bool is_named =
          lowered == wanted || lowered.starts_with(wanted + " ") || lowered.ends_with(" " + wanted);
      longest = is_named && (!longest || title.size() > longest->size()) ? &title : longest;
    }
  }
  if (!longest) {
    return nullptr;
  }
  return with_grades(*longest, lowered.starts_with(text::lower(*longest))
                                   ? designation.substr(longest->size())
                                   : designation.substr(0, designation.size() - longest->size()));
}

}  // namespace gearqc
