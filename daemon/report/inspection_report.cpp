#include "report/inspection_report.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/built_in_files.hpp"
#include "common/labels.hpp"
#include "common/overloaded.hpp"
#include "config/instrument.hpp"
#include "phrases/say.hpp"
#include "record/result.hpp"
#include "report/charts.hpp"
#include "report/figures.hpp"
#include "report/findings.hpp"
#include "report/html.hpp"
#include "support/fields.hpp"
#include "support/text.hpp"
#include "support/wording.hpp"

namespace gearqc::report {
namespace {

constexpr int max_data_decimals = 4;
/// The first rows of `label_kinds` identify the gear, so they follow its part.
constexpr std::size_t identifying_labels = 2;

Html definition(const std::string& caption, const Html& content) {
  return element("div", element("dt", caption) + element("dd", content));
}

Html fact(const std::string& caption, const std::string& value) {
  return definition(caption, value.empty() ? "–" : value);
}

/// Returns the fewest decimals that show every value exactly.
int decimals_for(const std::vector<Quantity>& values, Unit unit) {
  int decimals = 0;
  for (const Quantity value : values) {
    decimals = std::max(decimals, Decimal::parse(text::number(value.in(unit)))->decimals);
  }
  return decimals;
}

class ReportWriter {
 public:
  ReportWriter(const StoredResult& stored, const Language& language)
      : stored_{stored}, record_{stored.record}, language_{language} {}

  Html document() const {
    return element("html", {{"lang", language_.tag}},
                   element("head", head()) + element("body", body()));
  }

 private:
  Html head() const {
    const std::string title = language_(
        "report-title", {{"part", record_.part}, {"serial", record_.labels.serial().value_or("")}});
    return Html::trusted(
               R"(<meta charset="utf-8"><meta name="viewport" content="width=device-width">)") +
           element("title", title) +
           element("style", Html::trusted(text::concat(built_in_file("shared.css"),
                                                       built_in_file("inspection_report.css"))));
  }

  Html body() const {
    return heading() + identity() + section("section-gear", gear_data()) +
           section("section-deviations", characteristics_table(record_.result, language_)) +
           section("section-conclusion", conclusion()) + result_charts(record_, language_) +
           section("section-instruments", instruments()) + section("section-readings", readings()) +
           signatures() +
           element("footer", language_("report-footer", {{"id", record_.id.text()}}));
  }

  Html section(Code title, const Html& content) const {
    return element("section", element("h2", language_(title)) + content);
  }

  Html heading() const {
    const Verdict verdict = record_.result.verdict;
    Html heading = element(
        "header", element("h1", language_("report-heading")) +
                      verdict_badge(stored_.withdrawn ? "withdrawn" : name_of(verdict), language_));
    if (stored_.withdrawn) {
      heading += element("p", {{"class", "warning"}},
                         language_("report-withdrawn", {{"verdict", language_.verdict(verdict)},
                                                        {"reason", *stored_.withdrawn}}));
    }
    return heading;
  }

  Html labels(std::span<const LabelKind> kinds) const {
    Html facts;
    for (const LabelKind& kind : kinds) {
      facts += fact(language_(make_phrase(kind.caption.code, {})),
                    record_.labels.get(kind.key).value_or(""));
    }
    return facts;
  }

  Html identity() const {
    const std::string part =
        record_.part_name == record_.part
            ? record_.part
            : language_("part-with-name", {{"name", record_.part_name}, {"part", record_.part}});
    const std::string time = language_("time-in-utc", {{"time", date_and_time(record_.time)}});
    const std::span<const LabelKind> kinds{label_kinds};
    return element("dl", fact(language_("caption-part"), part) +
                             labels(kinds.first(identifying_labels)) +
                             fact(language_("caption-measured"), time) +
                             fact(language_("caption-station"), stored_.origin.station) +
                             labels(kinds.subspan(identifying_labels)));
  }

  std::string with_unit(std::optional<Quantity> value) const {
    if (!value) {
      return "";
    }
    const Unit unit = reading_unit(*value);
    return text::concat(text::number(value->in(unit), max_data_decimals), " ",
                        language_.unit(unit));
  }

  /// Returns an empty string for a field that is not a number.
  std::string number_in(const FieldValue& field) const {
    return std::visit(
        Overloaded{
            [](int count) { return std::to_string(count); },
            [](double number) { return text::number(number, max_data_decimals); },
            [this](Quantity length) { return with_unit(length); },
            [](Angle angle) { return text::number(angle.degrees(), max_data_decimals) + "°"; },
            [](const auto& /*other*/) { return std::string{}; }},
        field);
  }

  Html gear_data() const {
    const Gear& gear = record_.plan.gear;
    const std::string kind = language_.term("kind", name_of(gear.kind));
    Html facts = fact(language_("caption-kind"),
                      gear.internal ? language_("internal-gear", {{"kind", kind}}) : kind);
    for (const FieldRow<Gear>& row : gear_fields()) {
      const auto field = row.get(gear);
      if (const std::string number = field ? number_in(*field) : ""; !number.empty()) {
        facts += fact(language_.term("field", row.key), number);
      }
    }
    return element(
        "dl", facts + fact(language_("caption-accuracy"), text::join(record_.plan.accuracy, "; ")));
  }

  Html conclusion() const {
    Html norms;
    for (const Norm norm : all_norms) {
      norms += definition(language_.term("norm", name_of(norm)),
                          verdict_badge(name_of(record_.result.verdict_on(norm)), language_));
    }
    Html classes;
    for (const auto& [standard, number] : record_.result.achieved) {
      classes += element(
          "li", number ? language_("conclusion-class", {{"standard", standard}, {"class", *number}})
                       : language_("conclusion-no-class", {{"standard", standard}}));
    }
    return element("dl", {{"class", "norms"}}, norms) +
           element("ul", classes + notes_on(record_, language_));
  }

  Html calibration_of(const config::Identity& gauge) const {
    return Html{gauge.calibration_due ? to_text(*gauge.calibration_due) : ""} +
           (gauge.is_overdue(record_.time) ? element("strong", " " + language_("gauge-overdue"))
                                           : Html{});
  }

  Html instruments() const {
    const bool has_a_zero = std::ranges::any_of(
        record_.sources, [](const StepSource& source) { return source.zero.has_value(); });
    std::vector<Html> headings{
        language_("column-step"),         language_("column-instrument"),
        language_("column-gauge-serial"), language_("column-resolution"),
        language_("column-uncertainty"),  language_("column-calibration-due")};
    if (has_a_zero) {
      headings.emplace_back(language_("column-zero-offset"));
    }
    Html rows;
    for (std::size_t i = 0; i < record_.plan.steps.size(); ++i) {
      const StepSpec& step = record_.plan.steps[i].spec;
      const StepSource& source = record_.sources.at(i);
      const config::Identity gauge = source.gauge.value_or(config::Identity{source.instrument});
      std::vector<Html> cells{step.name,
                              gauge.id,
                              gauge.serial_number.value_or(""),
                              with_unit(step.resolution),
                              with_unit(step.uncertainty),
                              calibration_of(gauge)};
      if (has_a_zero) {
        cells.emplace_back(with_unit(source.zero));
      }
      rows += table_row(cells);
    }
    return table("plain", headings, rows);
  }

  /// Says what is needed to compute the step's figures from its readings.
  std::vector<Phrase> notes_on_readings(const StepPlan& step, std::size_t taken) const {
    std::vector<Phrase> notes{
        say(step.unit == Unit::yes_no ? Code{"readings-count"} : Code{"readings-count-in-unit"},
            {{"taken", taken}, {"count", step.readings}, {"unit", language_.unit(step.unit)}})};
    if (step.nominal.value_or(Length{}) != Length{}) {
      notes.push_back(say("readings-nominal", {{"size", with_unit(step.nominal)}}));
    }
    if (step.spec.zero == Zero::on_master && step.spec.master != Length{}) {
      notes.push_back(say("readings-master", {{"size", with_unit(step.spec.master)}}));
    }
    if (step.spec.scale != 1) {
      notes.push_back(say("readings-scale", {{"scale", number_in(step.spec.scale)}}));
    }
    if (step.thermal_factor != 1) {
      notes.push_back(say("readings-corrected"));
    }
    return notes;
  }

  Html readings_of(const StepPlan& step, const Series& series) const {
    const auto& [values, positions] = series;
    const int decimals = decimals_for(values, step.unit);
    Html cells;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const std::string place = positions.empty()
                                    ? std::to_string(i + 1)
                                    : text::number(positions.at(i).in(reading_unit(positions[i])));
      const std::string value = step.unit == Unit::yes_no
                                    ? language_.term("finding", to_text(values[i], step.unit))
                                    : text::fixed(values[i].in(step.unit), decimals);
      cells += element("li", element("small", place) + value);
    }
    return element("h3", language_("readings-heading",
                                   {{"step", step.spec.name},
                                    {"instruction", step.instruction_phrase},
                                    {"notes", notes_on_readings(step, values.size())}})) +
           element("ol", {{"class", "readings"}}, cells);
  }

  Html readings() const {
    Html steps;
    for (std::size_t i = 0; i < record_.plan.steps.size(); ++i) {
      steps += readings_of(record_.plan.steps[i], record_.series.at(i));
    }
    return steps;
  }

  Html signatures() const {
    return element("div", {{"class", "signatures"}},
                   element("div", language_("signature-measured")) +
                       element("div", language_("signature-checked")) +
                       element("div", language_("signature-date")));
  }

  const StoredResult& stored_;
  const ResultRecord& record_;
  const Language& language_;
};

}  // namespace

std::string inspection_report(const StoredResult& stored, const Language& language) {
  return "<!DOCTYPE html>\n" + ReportWriter{stored, language}.document().markup() + "\n";
}

}  // namespace gearqc::report
