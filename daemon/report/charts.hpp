#pragma once

#include "record/result.hpp"
#include "report/html.hpp"
#include "report/language.hpp"
#include "spc/summary.hpp"

// The charts of the inspection report and of the station page.
namespace gearqc::report {

/// Draws every chart that the result's methods give.
Html result_charts(const ResultRecord& record, const Language& language);

/// Draws the values or the subgroups' means, with their control limits and their tolerance.
Html location_chart(const spc::ChartSummary& chart, const Language& language);

/// Draws the ranges or the standard deviations. It is empty until they have limits.
Html variation_chart(const spc::ChartSummary& chart, const Language& language);

}  // namespace gearqc::report
