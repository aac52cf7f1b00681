#include "codec/format1.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <utility>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "codec/commands.hpp"
#include "codec/json.hpp"
#include "codec/limits_json.hpp"
#include "config/config.hpp"
#include "config/load.hpp"
#include "record/reading.hpp"
#include "support/wording.hpp"

namespace gearqc::codec::format1 {
namespace {

/// Format 1 stored the part's YAML, and beside it what the plan took from elsewhere.
config::PartPtr part_from(const Json& json) {
  config::Part part = *config::part_from_definition(json.at("id"), json.at("definition"));
  json.at("accuracy").get_to(part.plan.accuracy);
  part.plan.guard_band = json.at("guard_band");
  auto given_limits = std::move(part.spc.given);
  part.spc = spc_settings_from(json.at("spc"));
  part.spc.given = std::move(given_limits);
  std::ranges::transform(json.at("gauges"), std::back_inserter(part.gauges), identity_from);
  for (std::size_t i = 0; i < part.plan.steps.size(); ++i) {
    StepPlan& step = part.plan.steps[i];
    const Json& saved = json.at("steps").at(i);
    step.spec.uncertainty = figure_at(saved, "uncertainty", step.unit);
    step.spec.resolution = figure_at(saved, "resolution", step.unit);
    const Json& criteria = saved.at("criteria");
    for (Criterion& criterion : step.criteria) {
      // This release may have a characteristic that format 1 did not know.
      if (const auto one = criteria.find(criterion.symbol->name); one != criteria.end()) {
        criterion = exact_criterion_from(*one, *criterion.symbol);
      }
    }
  }
  return std::make_shared<config::Part>(std::move(part));
}

/// Joins the points of each trace, which format 1 stored as single readings.
std::vector<Take> takes_from(const std::vector<std::string>& readings) {
  std::vector<Take> takes;
  std::shared_ptr<TraceSeries> trace;
  for (const std::string& text : readings) {
    const Json json = Json::parse(text);
    if (json.at("continues") == false || takes.empty()) {
      takes.push_back({.id = uuid_from(json.at("id")),
                       .time = time_from(json.at("time")),
                       .step = json.at("step"),
                       .order = std::ssize(takes),
                       .value = quantity_from(json),
                       .decimals = optional_at<int>(json, "decimals")});
      continue;
    }
    Take& take = takes.back();
    if (!take.trace) {
      take.trace = trace = std::make_shared<TraceSeries>(TraceSeries{take.id, {take.value}});
      take.point_ids = {take.id};
    }
    trace->values.push_back(quantity_from(json));
    take.point_ids.push_back(uuid_from(json.at("id")));
  }
  return takes;
}

/// Format 1 knew only each gauge's last reading before its latest zero.
bool precedes_zero(const Inspection& gear, std::size_t step, const Json& memory) {
  const auto last_before = optional_at(memory, "zeroed_after", uuid_from);
  return std::ranges::any_of(std::span{gear.steps}.subspan(step), [&](const StepSeries& later) {
    return std::ranges::any_of(later.takes(), [&](const Take& take) {
      return (take.point_ids.empty() ? take.id : take.point_ids.back()) == last_before;
    });
  });
}

void add_sources(Inspection& gear, const Json& gauges) {
  const config::Part& part = *gear.part;
  for (std::size_t step = 0; step < gear.steps.size(); ++step) {
    const auto gauge = config::find_identity(part.gauges, gear.instrument_of(step));
    if (!gauge || gear.steps[step].empty()) {
      continue;
    }
    const Json memory = gauges.value(gauge->id, Json::object());
    const bool is_older = precedes_zero(gear, step, memory);
    const StepSpec& spec = part.plan.steps[step].spec;
    gear.steps[step].source = std::make_shared<SeriesSource>(
        SeriesSource{.gauge = *gauge,
                     .position_gauge = config::find_identity(part.gauges, part.steps[step].against),
                     .zero_count = is_older ? -1 : 0,
                     .zero = is_older ? std::nullopt : optional_at(memory, "zero", quantity_from),
                     .resolution = spec.resolution,
                     .uncertainty = spec.uncertainty});
  }
}

std::string fingerprint_of(const std::string& command) {
  try {
    return decode_request(command).fingerprint;
  } catch (const InputError&) {
    return "";  // Format 1 cut a long command short.
  }
}

std::vector<spc::Sample> samples_from(const Json& flat) {
  std::vector<spc::Sample> samples(flat.size() / 2);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    samples[i] = {.result = flat.at(2 * i), .value = flat.at(2 * i + 1)};
  }
  return samples;
}

/// Format 1 had no gear numbers. Each chart gets a run of its own, in the order of its samples.
void number_samples(spc::Chart& chart, spc::GearNumber& last) {
  std::map<std::uint64_t, spc::GearNumber> numbers;
  const auto number = [&](spc::Sample& sample) {
    const auto [entry, is_new] = numbers.emplace(sample.result, last + 1);
    last += is_new ? 1 : 0;
    sample.gear = entry->second;
  };
  if (!chart.baseline.empty()) {
    // A baseline that was begun again is younger than some of the recent samples.
    const auto start =
        std::ranges::find(chart.recent, chart.baseline.front().result, &spc::Sample::result);
    std::for_each(chart.recent.begin(), start == chart.recent.end() ? chart.recent.begin() : start,
                  number);
  }
  std::ranges::for_each(chart.baseline, number);
  std::ranges::for_each(chart.recent, number);
}

}  // namespace

Inspection decode_gear(std::string_view header, const std::vector<std::string>& readings,
                       std::string_view gauges) {
  const Json json = Json::parse(header);
  Inspection gear =
      Inspection::begin(part_from(json.at("part")), labels_in(json), time_from(json.at("started")));
  gear.id = uuid_from(json.at("id"));
  gear.auto_started = json.at("auto_started");
  for (Take& take : takes_from(readings)) {
    gear.steps.at(take.step).push_back(std::move(take));
  }
  add_sources(gear, gauges.empty() ? Json::object() : Json::parse(gauges));
  if (const auto result = optional_at(json, "result", uuid_from)) {
    gear.judgement = {*result, gear.judge(gear.started).result.verdict};
  }
  return gear;
}

GaugeMemories decode_gauges(std::string_view text) {
  const Json json = Json::parse(text);
  GaugeMemories gauges;
  for (const auto& entry : json.items()) {
    const Json& one = entry.value();
    gauges[entry.key()] = {.zero = optional_at(one, "zero", quantity_from),
                           .zeroed_on = {one.at("zeroed_on")},
                           .awaits_zero = one.at("awaits_zero"),
                           .usual_decimals = optional_at<int>(one, "usual_decimals"),
                           .last_press = one.at("last_press")};
  }
  return gauges;
}

std::vector<RememberedReply> decode_replies(std::string_view text) {
  std::vector<RememberedReply> replies;
  for (const Json& one : Json::parse(text)) {
    replies.push_back({std::ssize(replies) + 1,
                       one.at("id"),
                       fingerprint_of(one.at("gist")),
                       {one.at("ok"), verbatim(text_at(one, "message"))}});
  }
  return replies;
}

spc::PartCharts decode_charts(std::string_view text) {
  spc::PartCharts charts{.last_gear = 1};
  for (const Json& one : Json::parse(text)) {
    spc::Chart chart{one.at("basis"), samples_from(one.at("baseline")),
                     samples_from(one.at("recent")), one.at("gaps")};
    number_samples(chart, charts.last_gear);
    charts.charts[{text_at(one, "step"), text_at(one, "symbol")}] = std::move(chart);
  }
  return charts;
}

}  // namespace gearqc::codec::format1
