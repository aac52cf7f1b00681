#include "exports/export.hpp"

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>

#include <fmt/core.h>

#include <gearqc/metrology/units.hpp>

#include "codec/messages.hpp"
#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "command_line/shared_options.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "config/values.hpp"
#include "exports/csv.hpp"
#include "exports/dfq.hpp"
#include "journal/results.hpp"
#include "record/record.hpp"
#include "support/text.hpp"
#include "terminal/output.hpp"
#include "terminal/progress.hpp"

namespace gearqc::cli {
namespace {

enum class ExportFormat : std::uint8_t { csv, jsonl, dfq };

struct ExportRequest {
  ResultFilter filter{.with_withdrawn = false};
  std::optional<std::filesystem::path> output;
  std::optional<ExportFormat> format;
  bool decimal_comma = false;
  DfqEncoding encoding = DfqEncoding::windows_1252;
};

ExportFormat format_for(const std::filesystem::path& file) {
  const std::string extension = text::lower(file.extension().string());
  if (extension == ".dfq") {
    return ExportFormat::dfq;
  }
  return extension == ".jsonl" ? ExportFormat::jsonl : ExportFormat::csv;
}

void write_json_lines(const Export& job) {
  job.write_each(job.filter, [&](const StoredResult& stored) {
    job.out << codec::encode_result(stored) << '\n';
  });
}

void warn_of_altered_texts(std::size_t count) {
  if (count > 0) {
    fmt::print(stderr,
               "warning: {} texts were too long for their fields, or had letters that Windows-1252 "
               "lacks (see --encoding)\n",
               count);
  }
}

ExitStatus export_results(const Common& common, const ExportRequest& request) {
  const ExportFormat format = request.format.value_or(format_for(request.output.value_or("")));
  if (format == ExportFormat::dfq && request.filter.with_withdrawn) {
    throw InputError{"a DFQ file cannot mark a result as withdrawn; leave out --withdrawn"};
  }
  JournalReader journal = open_journal(common);
  Output output{request.output};
  const std::int64_t count = journal.count_results(request.filter);
  if (count == 0) {
    warn_of_no_match();
  }
  Progress progress{count, request.output.has_value()};
  const Export job{journal, request.filter, output.stream(), [&] { progress.advance(); }};
  switch (format) {
    case ExportFormat::csv:
      write_csv(job, request.decimal_comma ? DecimalMark::comma : DecimalMark::point);
      break;
    case ExportFormat::jsonl:
      write_json_lines(job);
      break;
    case ExportFormat::dfq:
      warn_of_altered_texts(write_dfq(job, request.encoding));
      break;
  }
  output.finish();
  return ExitStatus::done;
}

}  // namespace

void add_export(CommandLine& line) {
  using enum ExportFormat;
  auto [options, request] =
      line.add<ExportRequest>("export", "Write past results for another system", export_results);
  add_filter(options, request.filter);
  add_output(options, request.output);
  options.add("--format", request.format,
              config::parse::one_of<ExportFormat>({{"csv", csv}, {"jsonl", jsonl}, {"dfq", dfq}}),
              "FORMAT", "csv, jsonl or dfq (default: by the file's name, or csv)");
  options.add_flag("--decimal-comma", request.decimal_comma,
                   "CSV with semicolons, for Excel in such locales");
  options.add_flag("--withdrawn", request.filter.with_withdrawn,
                   "Include withdrawn results, marked");
  options.add("--encoding", request.encoding,
              config::parse::one_of<DfqEncoding>(
                  {{"windows-1252", DfqEncoding::windows_1252}, {"utf-8", DfqEncoding::utf_8}}),
              "NAME", "Of DFQ: windows-1252 (default) or utf-8");
}

}  // namespace gearqc::cli
