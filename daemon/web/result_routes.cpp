#include "web/result_routes.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <string_view>
#include <system_error>
#include <utility>

#include "codec/messages.hpp"
#include "common/labels.hpp"
#include "journal/results.hpp"
#include "record/record.hpp"
#include "report/inspection_report.hpp"
#include "report/page_views.hpp"
#include "support/text.hpp"

namespace gearqc::web {
namespace {

constexpr int default_listed = 50;
constexpr int max_listed = 200;

Response list_results(JournalReader& journal, const Request& request) {
  const auto given = [&](std::string_view name) {
    return request.parameter(name).empty() ? std::nullopt : std::optional{request.parameter(name)};
  };
  ResultFilter filter{
      .part = given("part"),
      .verdict = given("verdict"),
      .last = std::clamp(text::parse_int(request.parameter("last")).value_or(default_listed), 1,
                         max_listed)};
  for (const LabelKind& kind : label_kinds) {
    if (auto value = given(kind.key)) {
      filter.labels.emplace(kind.key, std::move(*value));
    }
  }
  if (const auto digits = given("before")) {
    const char* const end = digits->data() + digits->size();
    if (const auto parsed = std::from_chars(digits->data(), end, filter.before.emplace());
        parsed.ptr != end || parsed.ec != std::errc{}) {
      return {400, R"("before" must be a result's seq.)"};
    }
  }
  return json_response(codec::encode_summaries(journal.list_results(filter)));
}

}  // namespace

bool is_a_result_route(const std::string& path) {
  return path == "/api/results" || path.starts_with("/api/results/") ||
         path.starts_with("/results/") || path.starts_with("/view/results/");
}

Response serve_results(const std::filesystem::path& data_dir, const Request& request) {
  const std::string& path = request.path;
  JournalReader journal{data_dir};
  if (path == "/api/results") {
    return list_results(journal, request);
  }
  const StoredResult stored = journal.find_result(path.substr(path.rfind('/') + 1));
  if (path.starts_with("/api/")) {
    return json_response(codec::encode_result(stored));
  }
  return {200,
          path.starts_with("/view/") ? report::result_view(stored.record).markup()
                                     : report::inspection_report(stored),
          "text/html"};
}

}  // namespace gearqc::web
