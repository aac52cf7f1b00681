#pragma once

#include <string>
#include <string_view>

#include <gearqc/metrology/result.hpp>

#include "report/language.hpp"
#include "spc/summary.hpp"

// The lines of text that go with figures, in HTML and in the terminal.
namespace gearqc::report {

/// Says where the characteristic's limit comes from, and what else is known of its value.
std::string remarks_on(const Characteristic& found, const Language& language);

/// Gives the chart's capability, trend and alarms. `unit` is how the view writes the chart's unit.
std::string remarks_on(const spc::ChartSummary& chart, std::string_view unit,
                       const Language& language);

}  // namespace gearqc::report
