#include "terminal/gear_view.hpp"

#include <array>
#include <cstddef>

#include <fmt/core.h>

#include <gearqc/metrology/units.hpp>

#include "support/text.hpp"

namespace gearqc::cli {

void print_gear(const Gear& gear) {
  // The section in which each kind of gear gives its module, in the order of `GearKind`.
  constexpr std::array sections{"normal", "outer transverse", "axial", "transverse"};
  const bool worm = gear.kind == GearKind::worm;
  fmt::print("  {}{} gear: {} {}, {} module {}, pressure angle {}\n",
             gear.internal ? "internal " : "", name_of(gear.kind), gear.teeth,
             worm ? "start(s)" : "teeth", sections.at(static_cast<std::size_t>(gear.kind)),
             to_text(gear.module), to_text(gear.pressure_angle, Unit::degree));
  fmt::print("  {} angle {}, profile shift {}{}\n", worm ? "lead" : "helix",
             to_text(gear.lead_angle.value_or(gear.helix_angle), Unit::degree),
             text::number(gear.profile_shift),
             gear.cone_angle ? ", cone angle " + to_text(*gear.cone_angle, Unit::degree) : "");
  fmt::print("  diameters: reference {}", to_text(reference_diameter(gear)));
  if (gear.kind == GearKind::cylindrical) {
    fmt::print(", base {}", to_text(base_diameter(gear)));
  }
  if (gear.kind != GearKind::bevel || gear.cone_angle) {
    fmt::print(", tip {}, root {}", to_text(tip_diameter(gear)), to_text(root_diameter(gear)));
  }
  fmt::print("\n");
}

}  // namespace gearqc::cli
