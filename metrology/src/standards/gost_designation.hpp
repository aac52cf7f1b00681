#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc {

enum class GostEdition : std::uint8_t { gost_1643, pn_79, gost_9178 };

struct Grades {
  int kinematic = 0;
  int smoothness = 0;
  int contact = 0;

  /// Allowances use the smoothness grade.
  int of(const Symbol& symbol) const;
};

/// Cuts `8-` or `8-7-7-` from the front.
std::optional<Grades> take_grades(std::string_view& rest);
std::string name_of(Grades grades);

/// `8-7-7-Ba/V-128`, taken apart.
struct GostDesignation {
  GostEdition edition = GostEdition::gost_1643;
  Grades grades;
  char mating = 0;
  char tolerance_kind = 0;
  /// It is 1 to 6 for the classes I to VI, where the designation names one.
  std::optional<int> centre_distance_class;
  std::optional<Length> min_backlash;
};

/// Reads a designation in plain ASCII, and checks it against the standard's rules. Throws
/// InputError.
GostDesignation parse_gost_designation(std::string_view designation);

/// Returns the standard, then the designation in its shortest form.
std::string name_of(const GostDesignation& designation);

}  // namespace gearqc
