#pragma once

#include <string>

#include "record/record.hpp"
#include "report/language.hpp"

namespace gearqc::report {

/// The inspection report of one gear: an HTML file for A4 that needs no other file.
std::string inspection_report(const StoredResult& stored, const Language& language = {});

}  // namespace gearqc::report
