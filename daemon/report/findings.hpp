#pragma once

#include <string_view>

#include <gearqc/metrology/result.hpp>

#include "record/result.hpp"
#include "report/html.hpp"
#include "report/language.hpp"

// The parts of an inspection report that the station page shows too.
namespace gearqc::report {

/// `verdict` is the name of a Verdict, or `withdrawn`.
Html verdict_badge(std::string_view verdict, const Language& language);

Html characteristics_table(const Result& result, const Language& language);

/// Returns list items: the reasons to doubt the verdict, and the advice for the machine setter.
Html notes_on(const ResultRecord& record, const Language& language);

}  // namespace gearqc::report
