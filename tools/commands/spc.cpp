#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <fmt/core.h>

#include <gearqc/metrology/units.hpp>

#include "codec/status.hpp"
#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "config/config.hpp"
#include "journal/results.hpp"
#include "phrases/say.hpp"
#include "report/figures.hpp"
#include "report/remarks.hpp"
#include "spc/history.hpp"
#include "spc/summary.hpp"
#include "station/command.hpp"
#include "terminal/table.hpp"

namespace gearqc::cli {
namespace {

struct SpcRequest {
  std::optional<std::string> part;
  bool resets = false;
  std::optional<std::string> symbol;
  std::optional<std::string> reason;
};

void add_chart_rows(Table& table, const spc::ChartSummary& chart) {
  const std::string unit{name_of(chart.symbol->unit)};
  const auto figure = [&](std::optional<double> value) {
    return report::figure(value, chart.symbol->unit);
  };
  const auto& limits = chart.limits;
  table.add({chart.step, std::string{chart.symbol->name}, limits ? figure(limits->lower) : "",
             limits ? figure(limits->centre) : "", limits ? figure(limits->upper) : "", unit,
             report::remarks_on(chart, unit, {})});
  if (const auto& variation = chart.variation; variation && chart.subgroup > 1) {
    const bool is_range = variation->kind == spc::ChartSummary::Variation::Kind::range;
    table.add({"", is_range ? "  range" : "  deviation", figure(variation->lines.lower),
               figure(variation->lines.centre), figure(variation->lines.upper), unit,
               variation->is_exceeded ? "EXCEEDED" : ""});
  }
}

void print_charts(const config::Part& part, const std::vector<spc::ChartSummary>& charts) {
  fmt::print("{}{}\n", part.id, charts.empty() ? ": no results are charted" : "");
  if (part.spc.sampling.subgroup > 1) {
    fmt::print("  means of {} gears\n", part.spc.sampling.subgroup);
  }
  if (charts.empty()) {
    return;
  }
  Table table{"<<>>><<"};
  table.add({"step", "", "LCL", "centre", "UCL", "", ""});
  std::set<std::string> estimators;
  for (const spc::ChartSummary& chart : charts) {
    add_chart_rows(table, chart);
    if (chart.capability) {
      estimators.insert(english(chart.capability->estimator));
    }
  }
  table.print("  ");
  for (const std::string& estimator : estimators) {
    fmt::print("  {}\n", estimator);
  }
}

ExitStatus show_charts(const Common& common, const std::optional<std::string>& only_part) {
  const config::ConfigPtr config = load_config(common, Warnings::hidden);
  const spc::History history = JournalReader{config->data_dir}.charts();
  std::vector<spc::ChartSummary> all;
  for (const config::PartPtr& part :
       only_part ? std::vector{config->part(*only_part)} : config->parts) {
    auto charts = spc::summarise(*part, history);
    if (common.json) {
      std::ranges::move(charts, std::back_inserter(all));
    } else {
      print_charts(*part, charts);
    }
  }
  if (common.json) {
    fmt::print("{}\n", codec::encode_charts(config->station, all));
  }
  return ExitStatus::done;
}

ExitStatus show_or_reset_charts(const Common& common, const SpcRequest& request) {
  if (request.resets) {
    return send_command(
        common, command::SpcReset{request.part.value_or(""), request.symbol, request.reason});
  }
  return show_charts(common, request.part);
}

}  // namespace

void add_spc(CommandLine& line) {
  auto [options, request] = line.add<SpcRequest>(
      "spc", "Show control limits and capability, or reset them", show_or_reset_charts);
  options.add("--part", request.part, "PART", "Default: every part");
  options.add_flag("--reset", request.resets, "Begin the part's charts again, with a new baseline");
  options.add("--symbol", request.symbol, "SYMBOL", "Reset only this one");
  options.add("--reason", request.reason, "TEXT", "Why it is reset");
}

}  // namespace gearqc::cli
