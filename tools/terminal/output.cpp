#include "terminal/output.hpp"

#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include <gearqc/metrology/units.hpp>

#include "io/file_descriptor.hpp"
#include "support/text.hpp"

namespace gearqc::cli {
namespace {

void check_may_write(const std::filesystem::path& file) {
  constexpr std::string_view sqlite_mark = "SQLite format 3";
  std::string head(sqlite_mark.size(), '\0');
  if (std::error_code ignored; std::filesystem::is_regular_file(file, ignored)) {
    std::ifstream{file, std::ios::binary}.read(head.data(), std::ssize(head));
  }
  if (head == sqlite_mark || file.filename().string().starts_with("journal.db")) {
    throw InputError{"a journal or its backup is never written over; choose another name"};
  }
  const std::string extension = text::lower(file.extension().string());
  if ((extension == ".yaml" || extension == ".yml") && std::filesystem::exists(file)) {
    throw InputError{"a configuration is never written over; choose another name"};
  }
  if (extension == ".pdf" || extension == ".xlsx" || extension == ".xls") {
    throw InputError{fmt::format(
        "gearqc writes no {} file; a browser prints its .html, and Excel opens its .csv",
        extension)};
  }
}

}  // namespace

Output::Output(std::optional<std::filesystem::path> file) : name_{std::move(file)} {
  if (name_) {
    check_may_write(*name_);
    file_.open(*name_, std::ios::binary);
    finish();
  }
}

std::ostream& Output::stream() {
  return name_ ? file_ : std::cout;
}

void Output::finish() {
  if (!stream().flush()) {
    throw InputError{
        fmt::format("cannot write {}: {}", name_.value_or("the output").string(), error_text())};
  }
}

}  // namespace gearqc::cli
