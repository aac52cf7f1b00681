#include "terminal/status_view.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include <fmt/core.h>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/labels.hpp"
#include "phrases/say.hpp"
#include "record/record.hpp"
#include "report/figures.hpp"
#include "support/reading_text.hpp"
#include "support/text.hpp"
#include "terminal/table.hpp"

namespace gearqc::cli {
namespace {

using report::Language;

void print_line(const std::string& line) {
  fmt::print("{}\n", line);
}

/// Returns `pinion, serial A-17, lot 4`. Another language has each word under `key-<key>`.
std::string describe_gear(const std::string& part, const Labels& labels, const Language& language) {
  std::string gear = part;
  for (const LabelKind& kind : label_kinds) {
    if (const auto value = labels.get(kind.key)) {
      gear += text::concat(", ", language.term("key", kind.key), " ", *value);
    }
  }
  return gear;
}

std::vector<std::string> broker_row(const BrokerStatus& broker, Seq backlog,
                                    const Language& language) {
  return {
      language("status-broker"),
      language(broker.is_connected ? Code{"state-online"} : Code{"state-offline"}),
      language(broker.detail.empty() ? Code{"status-backlog"} : Code{"status-backlog-and-cause"},
               {{"address", broker.address}, {"count", backlog}, {"cause", broker.detail}})};
}

std::vector<std::string> instrument_row(const std::string& id, const Status::Instrument& instrument,
                                        const Language& language) {
  const auto& [state, detail] = instrument.status;
  return {id, language.term("state", name_of(state)),
          instrument.zero ? language("status-zero",
                                     {{"detail", detail}, {"zero", reading_text(*instrument.zero)}})
                          : language(detail)};
}

void print_steps(const InspectionStatus& inspection, const Language& language) {
  Table table{"<><"};
  for (const InspectionStatus::Step& step : inspection.steps) {
    table.add({step.name,
               language("status-progress", {{"taken", step.taken}, {"count", step.needed}}),
               step.instrument});
  }
  table.print("  ");
}

/// Whether `refusal` only repeats `alert`, with or without the instrument that caused it.
bool repeats(const Phrase& refusal, const std::optional<Phrase>& alert) {
  if (!alert || refusal.code != Code{"from-source"}.text()) {
    return refusal == alert;
  }
  return std::ranges::count(refusal.args, Phrase::Argument{"text", std::vector{*alert}}) > 0;
}

void print_alerts(const InspectionStatus& inspection, const Language& language) {
  const auto& hold = inspection.hold;
  if (hold) {
    print_line(language("status-hold", {{"reason", *hold}}));
  }
  if (inspection.warning) {
    print_line(language("status-warning", {{"reason", *inspection.warning}}));
  }
  const auto& refusal = inspection.refusal;
  if (refusal && !repeats(*refusal, hold) && !repeats(*refusal, inspection.warning)) {
    const std::string line = language("status-refused", {{"reason", *refusal}});
    // A refusal during a hold ends with the hold's reason, which is shown just above it.
    print_line(hold ? text::replace_all(line, ": " + language(*hold), "") : line);
  }
}

}  // namespace

void print_health(const Status& status, const Language& language) {
  print_line(
      language("status-station", {{"station", status.station}, {"version", status.version}}));
  Table table{"<<<"};
  if (status.broker) {
    table.add(broker_row(*status.broker, status.health.backlog.value_or(0), language));
  }
  for (const auto& [id, instrument] : status.instruments) {
    table.add(instrument_row(id, instrument, language));
  }
  table.print("  ");
  if (const auto& fault = status.health.fault) {
    print_line(language("status-fault", {{"reason", *fault}}));
  }
  if (const auto& error = status.health.config_error) {
    print_line(language("status-reload-refused", {{"reason", *error}}));
  }
}

void print_work(const Status& status, const Language& language) {
  const InspectionStatus& inspection = status.inspection;
  if (const auto& last = inspection.last_result) {
    print_line(language("status-last-gear",
                        {{"gear", last->part + (last->serial ? " " + *last->serial : "")},
                         {"verdict", language.verdict(last->verdict)}}));
  }
  for (const ParkedGear& gear : status.parked) {
    print_line(
        language("status-parked", {{"gear", describe_gear(gear.part, gear.labels, language)}}));
  }
  if (inspection.part) {
    const bool is_ready = inspection.state == InspectionStatus::State::ready;
    print_line(
        language(is_ready ? Code{"status-ready"} : Code{"status-measuring"},
                 {{"gear", describe_gear(inspection.part->id, inspection.labels, language)}}));
  }
  print_steps(inspection, language);
  print_alerts(inspection, language);
  print_line(language("status-next", {{"next", inspection.next}}));
}

void print_live_value(const Status& status, const Language& language) {
  const auto& gauge = status.gauge;
  if (!gauge || !gauge->value) {
    return;
  }
  print_line(language(gauge->band == Limit{} ? Code{"status-value"} : Code{"status-value-and-band"},
                      {{"instrument", gauge->instrument},
                       {"value", report::figure(gauge->value, gauge->unit)},
                       {"unit", name_of(gauge->unit)},
                       {"lower", report::figure(gauge->band.lower, gauge->unit)},
                       {"upper", report::figure(gauge->band.upper, gauge->unit)}}));
}

}  // namespace gearqc::cli
