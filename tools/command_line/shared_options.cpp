#include "command_line/shared_options.hpp"

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include <fmt/core.h>

#include <gearqc/metrology/result.hpp>

#include "common/time.hpp"
#include "config/values.hpp"
#include "support/text.hpp"

namespace gearqc::cli {
namespace {

void add_label(const Options& options, const LabelKind& kind, Labels& labels,
               std::string_view help) {
  const auto read = [&labels, key = std::string{kind.key}](std::string_view text) {
    labels[key] = text;
  };
  options.add_reader(text::concat("--", kind.key), read, "TEXT", std::string{help});
}

/// A date without a time of day includes that whole day.
WallTime parse_end_time(std::string_view text) {
  return config::parse::time(text) +
         std::chrono::days{text.find(':') == std::string_view::npos ? 1 : 0};
}

std::string parse_verdict(std::string_view text) {
  using enum Verdict;
  return std::string{name_of(config::parse::one_of<Verdict>({{"pass", pass},
                                                             {"fail", fail},
                                                             {"uncertain", uncertain},
                                                             {"incomplete", incomplete},
                                                             {"unjudged", unjudged}})(text))};
}

}  // namespace

void add_labels(const Options& options, Labels& labels) {
  for (const LabelKind& kind : label_kinds) {
    add_label(options, kind, labels, kind.help);
  }
}

void add_filter(const Options& options, ResultFilter& filter) {
  options.add("--part", filter.part, "PART", "Only this part");
  for (const LabelKind& kind : label_kinds) {
    add_label(options, kind, filter.labels, "Only this " + text::lower(kind.caption.text));
  }
  options.add("--verdict", filter.verdict, parse_verdict, "VERDICT",
              "Only pass, fail, uncertain, incomplete or unjudged");
  options.add("--from,--since", filter.from, config::parse::time, "TIME",
              "Such as 2027-03-01 or 2027-03-01T06:00+01:00; by default in UTC");
  options.add("--to,--until", filter.to, parse_end_time, "TIME",
              "Before this time, or up to the end of this day");
  options.add("--last", filter.last, config::parse::integer_in(1, 1'000'000'000), "N",
              "Only the newest N");
}

void add_output(const Options& options, std::optional<std::filesystem::path>& file) {
  options.add("-o,--output", file, "FILE", "In place of standard output");
}

void warn_of_no_match() {
  fmt::print(stderr, "No result matches. A part, a lot or a serial number must be given whole.\n");
}

}  // namespace gearqc::cli
