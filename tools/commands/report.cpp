#include <filesystem>
#include <optional>
#include <string>

#include "codec/messages.hpp"
#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "command_line/shared_options.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "record/record.hpp"
#include "report/inspection_report.hpp"
#include "terminal/output.hpp"

namespace gearqc::cli {
namespace {

struct ReportRequest {
  std::string result;
  std::optional<std::filesystem::path> output;
};

ExitStatus write_report(const Common& common, const ReportRequest& request) {
  const StoredResult stored = open_journal(common).find_result(request.result);
  Output output{request.output};
  output.stream() << (common.json ? codec::encode_result(stored) + "\n"
                                  : report::inspection_report(stored));
  output.finish();
  return ExitStatus::done;
}

}  // namespace

void add_report(CommandLine& line) {
  auto [options, request] = line.add<ReportRequest>(
      "report", "Write a result's inspection report, as HTML", write_report);
  options.add("id", request.result, "ID", "The result's id, its beginning, or last").require();
  add_output(options, request.output);
}

}  // namespace gearqc::cli
