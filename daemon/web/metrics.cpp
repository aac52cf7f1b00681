#include "web/metrics.hpp"

#include <cstdint>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#include <gearqc/metrology/result.hpp>

#include "record/event.hpp"
#include "support/text.hpp"

namespace gearqc::web {
namespace {

std::string label(std::string_view name, std::string_view value) {
  return fmt::format(R"({}="{}")", name,
                     text::replace_all(text::replace_all(value, "\\", "\\\\"), "\"", "\\\""));
}

class Exposition {
 public:
  void family(std::string_view name, std::string_view help) {
    name_ = name;
    text_ += fmt::format("# HELP gearqc_{0} {1}\n# TYPE gearqc_{0} {2}\n", name, help,
                         name.ends_with("_total") ? "counter" : "gauge");
  }

  template <class Number>
  void sample(Number value, const std::vector<std::string>& labels = {}) {
    text_ += fmt::format("gearqc_{}{} {}\n", name_,
                         labels.empty() ? "" : "{" + text::join(labels, ",") + "}",
                         static_cast<std::int64_t>(value));
  }

  const std::string& text() const { return text_; }

 private:
  std::string_view name_;
  std::string text_;
};

}  // namespace

std::string metrics_of(const Status& status, const Tally& tally) {
  Exposition out;
  out.family("info", "The station and its release.");
  out.sample(1, {label("station", status.station), label("version", status.version)});
  out.family("fault", "1 while the station cannot record or deliver.");
  out.sample(status.health.fault.has_value());
  out.family("broker_connected", "1 while the broker is connected.");
  out.sample(status.broker && status.broker->is_connected);
  out.family("backlog_messages", "Durable messages that the broker has not acknowledged.");
  out.sample(status.health.backlog.value_or(0));
  out.family("instrument_up", "1 while the instrument's port is open and it reports no fault.");
  for (const auto& [id, instrument] : status.instruments) {
    out.sample(instrument.status.state == InstrumentStatus::State::online,
               {label("instrument", id)});
  }
  out.family("readings_total", "Readings journalled since the daemon started.");
  for (const auto& [key, count] : tally.readings) {
    out.sample(count,
               {label("instrument", key.first), label("accepted", key.second ? "true" : "false")});
  }
  out.family("unrecorded_readings_total",
             "Readings refused because the journal could not take them.");
  out.sample(tally.unrecorded);
  out.family("results_total", "Gears judged since the daemon started.");
  for (const auto& [key, count] : tally.results) {
    out.sample(count, {label("part", key.first), label("verdict", name_of(key.second))});
  }
  out.family("events_total", "Events since the daemon started.");
  for (const auto& [kind, count] : tally.events) {
    out.sample(count, {label("kind", name_of(kind))});
  }
  return out.text();
}

}  // namespace gearqc::web
