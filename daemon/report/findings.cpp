#include "report/findings.hpp"

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "phrases/say.hpp"
#include "report/figures.hpp"
#include "report/remarks.hpp"
#include "support/text.hpp"
#include "support/wording.hpp"

namespace gearqc::report {
namespace {

/// Lowers the index of a symbol such as `F_vW`. In a name such as `contact_length`, the underscore
/// only separates words.
Html with_subscript(const std::string& label) {
  constexpr std::size_t max_symbol_size = 3;
  const std::size_t underscore = label.find('_');
  if (underscore > max_symbol_size) {
    return text::replace_all(label, "_", " ");
  }
  return Html{label.substr(0, underscore)} +
         element("sub", text::replace_all(label.substr(underscore + 1), "_", " "));
}

Html characteristic_row(const Characteristic& found, const Language& language) {
  const Symbol& symbol = *found.criterion.symbol;
  const Figures figures = figures_of(found);
  const std::string meaning = language.meaning(symbol);
  const std::string nominal =
      figures.nominal.empty() ? "" : language("remark-nominal", {{"value", figures.nominal}});
  return table_row(
      {found.step,
       with_subscript(found.criterion.label) +
           element("small", meaning == symbol.name ? "" : meaning) + element("small", nominal),
       figures.value + language.term("finding", found.text), figures.lower, figures.upper,
       language.term("unit", figures.unit), verdict_badge(name_of(found.verdict), language),
       element("small", remarks_on(found, language))});
}

}  // namespace

Html verdict_badge(std::string_view verdict, const Language& language) {
  // The shapes tell verdicts apart on paper without colour.
  static const std::map<std::string_view, std::string_view> shapes{{"pass", "✔ "},
                                                                   {"fail", "✖ "},
                                                                   {"uncertain", "▲ "},
                                                                   {"incomplete", "◐ "},
                                                                   {"withdrawn", "⊘ "}};
  const auto shape = shapes.find(verdict);
  return element(
      "span", {{"class", text::concat("verdict ", verdict)}},
      text::concat(shape == shapes.end() ? "" : shape->second, language.term("verdict", verdict)));
}

Html characteristics_table(const Result& result, const Language& language) {
  Html rows;
  for (const Characteristic& found : result.characteristics) {
    rows += characteristic_row(found, language);
  }
  return table("characteristics",
               {language("column-step"), language("column-characteristic"),
                language("column-value"), language("column-lower"), language("column-upper"), "",
                language("column-verdict"), language("column-limit-source")},
               rows);
}

Html notes_on(const ResultRecord& record, const Language& language) {
  Html notes;
  const auto warn = [&](Code code, Arguments args) {
    notes += element("li", element("strong", language(code, args)));
  };
  for (std::size_t i = 0; i < record.plan.steps.size(); ++i) {
    const StepPlan& step = record.plan.steps[i];
    if (const std::size_t taken = record.series.at(i).values.size(); taken < step.readings) {
      warn("conclusion-step-unfinished",
           {{"step", step.spec.name}, {"taken", taken}, {"count", step.readings}});
    }
  }
  for (const Characteristic& found : record.result.characteristics) {
    if (found.criterion.limit_missing || found.verdict == Verdict::uncertain) {
      warn("conclusion-in-doubt",
           {{"symbol", found.criterion.label}, {"remarks", remarks_on(found, language)}});
    }
  }
  if (record.has_an_overdue_gauge()) {
    warn("conclusion-overdue", {});
  }
  // A phrase writes its units as messages do, and a report has the usual sign for micrometres.
  const std::string micrometres = " " + language.unit(Unit::micrometre);
  for (const Advice& advice : record.result.advice) {
    const std::string sentence = language("conclusion-advice", {{"advice", advice.phrase}});
    notes += element("li", text::replace_all(sentence, " um", micrometres));
  }
  return notes;
}

}  // namespace gearqc::report
