#include "standards/gost_designation.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "support/text.hpp"

namespace gearqc {
namespace {

using text::concat;

struct Mating {
  char letter;
  char default_tolerance_kind;
  int coarsest_smoothness;
};

constexpr std::array matings{Mating{'A', 'a', 12}, Mating{'B', 'b', 11}, Mating{'C', 'c', 9},
                             Mating{'D', 'd', 8},  Mating{'E', 'h', 7},  Mating{'H', 'h', 7}};
constexpr std::string_view tolerance_kinds = "xyzabcdh";
constexpr std::array<std::string_view, 6> roman{"I", "II", "III", "IV", "V", "VI"};

struct Spelling {
  std::string_view text;
  GostEdition edition;
};

// Longer spellings come before those that they begin with.
constexpr std::array spellings{
    Spelling{"gost 1643-81", GostEdition::gost_1643},
    Spelling{"gost1643-81", GostEdition::gost_1643},
    Spelling{"gost 1643", GostEdition::gost_1643},
    Spelling{"gost 9178-81", GostEdition::gost_9178},
    Spelling{"gost 9178", GostEdition::gost_9178},
    Spelling{"pn-79/m-88522.01", GostEdition::pn_79},
    Spelling{"pn-79/m-88522/01", GostEdition::pn_79},
    Spelling{"pn-79/m-88522", GostEdition::pn_79},
    Spelling{"pn-79", GostEdition::pn_79},
};

[[noreturn]] void throw_unreadable(std::string_view designation) {
  throw InputError{concat(
      "cannot read ", text::in_quotes(designation),
      R"(; write it as in "8-7-7-Ba GOST 1643-81", "7-C PN-79/M-88522.01", "ISO 1328-1:2013 class 7", )"
      R"("ISO 1328-1:1995 grade 7" or "DIN 3967 cd25". Another standard needs its table under "tolerance_tables")")};
}

std::string letter(char c) {
  return {&c, 1};
}

const Mating& mating_of(char wanted) {
  const auto* const found = std::ranges::find(matings, wanted, &Mating::letter);
  if (found == matings.end()) {
    throw InputError{concat("there is no mating type ", text::in_quotes(letter(wanted)),
                            "; it is a capital A, B, C, D, E or H")};
  }
  return *found;
}

char usual_tolerance_kind(const GostDesignation& d) {
  return d.edition == GostEdition::gost_9178 ? text::lower(letter(d.mating)).front()
                                             : mating_of(d.mating).default_tolerance_kind;
}

/// Cuts the standard's name from either end.
GostEdition take_edition(std::string_view& rest) {
  const std::string lowered = text::lower(rest);
  for (const auto& [name, edition] : spellings) {
    if (lowered.ends_with(name)) {
      rest = text::trim(rest.substr(0, rest.size() - name.size()));
      return edition;
    }
    if (lowered.starts_with(concat(name, " "))) {
      rest = text::trim(rest.substr(name.size()));
      return edition;
    }
  }
  return GostEdition::gost_1643;
}

/// Takes the `V-128` of `7-Ca/V-128`.
bool take_centre_distance(std::string_view rest, GostDesignation& out) {
  const auto parts = text::split(rest, '-');
  const auto* const numeral = std::ranges::find(roman, parts.front());
  if (numeral == roman.end() || parts.size() > 2) {
    return false;
  }
  out.centre_distance_class = static_cast<int>(numeral - roman.begin()) + 1;
  if (parts.size() == 2) {
    const auto backlash = text::parse_int(parts.back());
    if (!backlash) {
      return false;
    }
    out.min_backlash = Length::from_um(*backlash);
  }
  return true;
}

void check_rules(const GostDesignation& designation) {
  const Grades& d = designation.grades;
  for (const int grade : {d.kinematic, d.smoothness, d.contact}) {
    if (grade < 3 || grade > 12) {
      throw InputError{concat("grade ", grade, " has no tolerances; grades run from 3 to 12")};
    }
  }
  if (designation.edition == GostEdition::gost_9178) {
    // Of this standard's rules only the mating types are known.
    if (std::string_view{"DEFGH"}.find(designation.mating) == std::string_view::npos) {
      throw InputError{"the mating type of GOST 9178-81 is a capital D, E, F, G or H"};
    }
    return;
  }
  if (d.smoothness < d.kinematic - 2 || d.smoothness > d.kinematic + 1) {
    throw InputError{concat("smoothness grade ", d.smoothness, " does not go with kinematic grade ",
                            d.kinematic, ": it may be at most two grades finer or one coarser")};
  }
  if (d.contact > d.smoothness + 1) {
    throw InputError{concat("contact grade ", d.contact, " does not go with smoothness grade ",
                            d.smoothness, ": it may be at most one grade coarser")};
  }
  if (const int coarsest = mating_of(designation.mating).coarsest_smoothness;
      d.smoothness > coarsest) {
    throw InputError{concat("mating type ", letter(designation.mating),
                            " allows smoothness grades 3 to ", coarsest, ", not ", d.smoothness,
                            "; check the drawing")};
  }
  if (tolerance_kinds.find(designation.tolerance_kind) == std::string_view::npos) {
    throw InputError{concat("there is no tolerance kind ",
                            text::in_quotes(letter(designation.tolerance_kind)),
                            "; it is a small x, y, z, a, b, c, d or h")};
  }
}

}  // namespace

int Grades::of(const Symbol& symbol) const {
  if (symbol.norm == Norm::kinematic) {
    return kinematic;
  }
  return symbol.norm == Norm::contact ? contact : smoothness;
}

std::optional<Grades> take_grades(std::string_view& rest) {
  std::vector<int> grades;
  while (const auto grade = text::parse_int(text::consume_digits(rest))) {
    grades.push_back(*grade);
    if (!text::consume(rest, "-")) {
      text::consume(rest, " ");
    }
  }
  if (grades.size() != 1 && grades.size() != 3) {
    return std::nullopt;
  }
  return Grades{grades.front(), grades[grades.size() / 2], grades.back()};
}

std::string name_of(Grades grades) {
  const auto [kinematic, smoothness, contact] = grades;
  return smoothness == kinematic && contact == kinematic
             ? concat(kinematic)
             : concat(kinematic, "-", smoothness, "-", contact);
}

GostDesignation parse_gost_designation(std::string_view designation) {
  std::string_view rest = designation;
  GostDesignation out{.edition = take_edition(rest)};
  const auto grades = take_grades(rest);
  if (!grades) {
    throw_unreadable(designation);
  }
  out.grades = *grades;
  const auto slash = rest.find('/');
  const std::string fit = text::replace_all(rest.substr(0, slash), " ", "");
  const bool is_ascii = std::ranges::all_of(fit, [](char c) { return c >= 'A' && c <= 'z'; });
  if (fit.empty() || fit.size() > 2 || !is_ascii ||
      (slash != std::string_view::npos && !take_centre_distance(rest.substr(slash + 1), out))) {
    throw_unreadable(designation);
  }
  out.mating = fit.front();
  out.tolerance_kind = fit.size() == 2 ? fit.back() : usual_tolerance_kind(out);
  check_rules(out);
  return out;
}

std::string name_of(const GostDesignation& d) {
  constexpr std::array titles{"GOST 1643-81", "PN-79/M-88522.01", "GOST 9178-81"};
  std::string name = concat(titles.at(static_cast<std::size_t>(d.edition)), " ", name_of(d.grades),
                            "-", letter(d.mating));
  if (d.tolerance_kind != usual_tolerance_kind(d)) {
    name += d.tolerance_kind;
  }
  if (d.centre_distance_class) {
    name += concat("/", roman.at(static_cast<std::size_t>(*d.centre_distance_class - 1)));
  }
  if (d.min_backlash) {
    name += concat("-", d.min_backlash->um());
  }
  return name;
}

}  // namespace gearqc
