#pragma once

#include <span>

#include "record/result.hpp"
#include "report/html.hpp"
#include "report/language.hpp"
#include "spc/summary.hpp"

// The parts of the station page that the daemon draws.
namespace gearqc::report {

/// A finished gear's characteristics, notes and charts.
Html result_view(const ResultRecord& record, const Language& language = {});

/// The control charts of one part.
Html spc_view(std::span<const spc::ChartSummary> charts, const Language& language = {});

}  // namespace gearqc::report
