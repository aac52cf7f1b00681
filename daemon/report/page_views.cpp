#include "report/page_views.hpp"

#include <span>

#include "report/charts.hpp"
#include "report/findings.hpp"
#include "report/remarks.hpp"

namespace gearqc::report {
namespace {

/// A size is left out, because the chart of its deviation shows the same.
bool is_worth_drawing(const spc::ChartSummary& chart) {
  return chart.symbol->deviation == nullptr && !chart.points.empty() &&
         (chart.tolerance.lower || chart.tolerance.upper);
}

}  // namespace

Html result_view(const ResultRecord& record, const Language& language) {
  return characteristics_table(record.result, language) +
         element("ul", notes_on(record, language)) + result_charts(record, language);
}

Html spc_view(std::span<const spc::ChartSummary> charts, const Language& language) {
  Html view;
  for (const spc::ChartSummary& chart : charts) {
    if (is_worth_drawing(chart)) {
      view +=
          element("div", {{"class", chart.rules_broken.empty() ? "" : "alarm"}},
                  location_chart(chart, language) +
                      element("p", remarks_on(chart, language.unit(chart.symbol->unit), language)) +
                      variation_chart(chart, language));
    }
  }
  return view;
}

}  // namespace gearqc::report
