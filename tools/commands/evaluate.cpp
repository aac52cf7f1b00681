#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>

#include <fmt/core.h>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "codec/messages.hpp"
#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "command_line/shared_options.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "common/labels.hpp"
#include "common/time.hpp"
#include "config/config.hpp"
#include "config/instrument.hpp"
#include "reading_table/reading_table.hpp"
#include "record/record.hpp"
#include "record/result.hpp"
#include "report/figures.hpp"
#include "report/inspection_report.hpp"
#include "report/remarks.hpp"
#include "support/text.hpp"
#include "support/wording.hpp"
#include "terminal/output.hpp"
#include "terminal/table.hpp"

namespace gearqc::cli {
namespace {

struct EvaluateRequest {
  /// The default is the only part.
  std::optional<std::string> part;
  std::filesystem::path table;
  Labels labels;
  std::optional<std::filesystem::path> report;
};

ResultRecord judge_table(const config::Part& part, const EvaluateRequest& request) {
  try {
    const std::filesystem::path file = request.table == "-" ? "/dev/stdin" : request.table;
    ResultRecord record =
        draft_result(part, request.labels, read_readings(file, part.plan), Moment::now().wall);
    record.result = evaluate(record.plan, record.series);
    return record;
  } catch (const InputError& error) {
    throw InputError{fmt::format("{}: {}", request.table.string(), error.what())};
  }
}

void print_characteristics(const Result& result) {
  Table table{"<<>>><<<"};
  table.add({"step", "", "value", "lower", "upper", "", "verdict", ""});
  for (const Characteristic& found : result.characteristics) {
    const report::Figures figures = report::figures_of(found);
    table.add({found.step, std::string{found.criterion.symbol->name}, figures.value + found.text,
               figures.lower, figures.upper, std::string{figures.unit},
               std::string{name_of(found.verdict)}, report::remarks_on(found, {})});
  }
  table.print();
}

void print_conclusion(const ResultRecord& record) {
  for (std::size_t i = 0; i < record.plan.steps.size(); ++i) {
    const StepPlan& step = record.plan.steps[i];
    if (const std::size_t taken = record.series[i].values.size(); taken < step.readings) {
      fmt::print("Step {} has only {} of its {} readings.\n", step.spec.name, taken, step.readings);
    }
  }
  for (const config::Identity& gauge : record.instruments) {
    if (gauge.is_overdue(record.time)) {
      fmt::print("The calibration of {} was due on {}.\n", gauge.id,
                 to_text(*gauge.calibration_due));
    }
  }
  for (const Advice& advice : record.result.advice) {
    fmt::print("{}.\n", advice.text);
  }
  for (const auto& [standard, number] : record.result.achieved) {
    fmt::print("By {} what was measured meets {}.\n", standard,
               number ? fmt::format("class {}", *number) : "no class");
  }
  fmt::print("{}: {}\n", text::trim(record.part + " " + record.labels.serial().value_or("")),
             name_of(record.result.verdict));
}

ExitStatus evaluate_table(const Common& common, const EvaluateRequest& request) {
  const config::ConfigPtr config = load_config(common, Warnings::hidden);
  if (!request.part && config->parts.size() != 1) {
    throw InputError{"name the part with --part"};
  }
  const config::PartPtr part = request.part ? config->part(*request.part) : config->parts.front();
  const StoredResult judged{judge_table(*part, request), {.station = config->station}};
  if (request.report) {
    Output output{request.report};
    output.stream() << report::inspection_report(judged);
    output.finish();
  }
  if (common.json) {
    fmt::print("{}\n", codec::encode_result(judged));
  } else {
    print_characteristics(judged.record.result);
    fmt::print("\n");
    print_conclusion(judged.record);
  }
  return judged.record.result.verdict == Verdict::pass ? ExitStatus::done : ExitStatus::not_passed;
}

}  // namespace

void add_evaluate(CommandLine& line) {
  auto [options, request] = line.add<EvaluateRequest>(
      "evaluate", "Judge a table of readings, without the daemon", evaluate_table);
  options.add("--part", request.part, "PART", "The part's id (default: the only one)");
  options
      .add("file", request.table, "FILE",
           "A column for each step, headed by its name; - for standard input")
      .require();
  options.add("--report", request.report, "FILE", "Write the inspection report too, as HTML");
  add_labels(options, request.labels);
}

}  // namespace gearqc::cli
