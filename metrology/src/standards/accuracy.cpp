#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <gearqc/metrology/accuracy.hpp>

#include "standards/standard.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

// Whole words come before the letters that they contain.
constexpr auto plain_spellings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"ГОСТ", "GOST"}, {"Гост", "GOST"}, {"гост", "GOST"}, {"А", "A"},      {"В", "B"},
    {"С", "C"},       {"Д", "D"},       {"Е", "E"},       {"Н", "H"},      {"М", "M"},
    {"Р", "P"},       {"І", "I"},       {"а", "a"},       {"в", "b"},      {"с", "c"},
    {"д", "d"},       {"х", "x"},       {"у", "y"},       {"\u2010", "-"}, {"\u2011", "-"},
    {"\u2012", "-"},  {"\u2013", "-"},  {"\u2014", "-"},  {"\u2015", "-"}, {"\u2212", "-"},
    {"\uFF0D", "-"},  {"\u00A0", " "},  {"\u202F", " "},  {"\t", " "},     {"\uFF1A", ":"},
    {"\u3000", " "},
});

}  // namespace

std::string plain(std::string_view designation) {
  std::string out{text::trim(designation)};
  for (const auto& [from, to] : plain_spellings) {
    out = text::replace_all(out, from, to);
  }
  for (std::size_t size = 0; size != out.size();) {
    size = out.size();
    for (const std::string_view loose : {"  ", " -", "- ", " /", "/ ", " :", ": ", "--"}) {
      out = text::replace_all(out, loose, loose.substr(loose[0] == ' ' ? 1 : 0, 1));
    }
  }
  return out;
}

Accuracy Accuracy::parse(std::string_view designation, const ToleranceTables& tables) {
  const std::string written = plain(designation);
  StandardPtr standard = read_site_standard(written, tables);
  for (const auto read : {read_iso_1328, read_din_3967, read_gost}) {
    standard = standard ? standard : read(written);
  }
  return Accuracy{std::move(standard)};
}

std::string Accuracy::name() const {
  return standard_->name();
}

}  // namespace gearqc
