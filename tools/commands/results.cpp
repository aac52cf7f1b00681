#include "journal/results.hpp"

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#include <gearqc/metrology/result.hpp>

#include "codec/messages.hpp"
#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "command_line/shared_options.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "record/record.hpp"
#include "record/result.hpp"
#include "report/figures.hpp"
#include "support/text.hpp"
#include "terminal/output.hpp"

namespace gearqc::cli {
namespace {

constexpr std::int64_t default_listed = 50;

struct ResultsRequest {
  ResultFilter filter;
  std::optional<std::filesystem::path> output;
};

bool selects_all(const ResultFilter& filter) {
  return !filter.part && filter.labels.empty() && !filter.verdict && !filter.from && !filter.to &&
         !filter.last;
}

std::string result_line(const StoredResult& stored) {
  const ResultRecord& record = stored.record;
  std::vector<std::string_view> failed;
  for (const Characteristic& found : record.result.characteristics) {
    if (found.verdict == Verdict::fail) {
      failed.push_back(found.criterion.symbol->name);
    }
  }
  const auto lot = record.labels.lot();
  return fmt::format("{}Z  {}  {:<10}  {}  {}{}{}\n",
                     text::replace_all(report::date_and_time(record.time), " ", "T"),
                     record.id.text(),
                     stored.withdrawn ? "withdrawn" : name_of(record.result.verdict), record.part,
                     record.labels.serial().value_or(""), lot ? "  lot " + *lot : "",
                     failed.empty() ? "" : "  fails " + text::join(failed));
}

ExitStatus list_results(const Common& common, const ResultsRequest& request) {
  JournalReader journal = open_journal(common);
  ResultFilter filter = request.filter;
  if (selects_all(filter) && !common.json &&
      journal.count_results({.last = default_listed + 1}) > default_listed) {
    filter.last = default_listed;
    fmt::print(stderr, "The last {}; for others give --last, --part, --lot, --serial or --from.\n",
               default_listed);
  }
  Output output{request.output};
  bool is_first = true;
  output.stream() << (common.json ? "[" : "");
  journal.for_each_result(filter, [&](const StoredResult& stored) {
    if (common.json) {
      output.stream() << (is_first ? "" : ",\n") << codec::encode_result(stored);
    } else {
      output.stream() << result_line(stored);
    }
    is_first = false;
  });
  output.stream() << (common.json ? "]\n" : "");
  if (is_first) {
    warn_of_no_match();
  }
  output.finish();
  return ExitStatus::done;
}

}  // namespace

void add_results(CommandLine& line) {
  auto [options, request] = line.add<ResultsRequest>("results", "List past results", list_results);
  add_filter(options, request.filter);
  add_output(options, request.output);
}

}  // namespace gearqc::cli
