#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/text.hpp"
#include "teeth.hpp"

namespace gearqc {
namespace {

using text::concat;

struct Objections {
  std::vector<Objection> found;

  void require(bool holds, const char* key, const char* message) {
    if (!holds) {
      found.push_back({key, message});
    }
  }
};

void check_ranges(const Gear& gear, Objections& all) {
  if (gear.kind == GearKind::worm) {
    all.require(gear.teeth >= 1 && gear.teeth <= 20, "teeth", "a worm has from 1 to 20 starts");
  } else {
    all.require(gear.teeth >= 3 && gear.teeth <= 10'000, "teeth",
                gear.teeth < 0 ? "must be positive; for an internal gear write \"internal: true\""
                               : "must be from 3 to 10000");
  }
  all.require(gear.module >= 0.05_mm && gear.module <= 100_mm, "module",
              "the module must be from 0.05 to 100 mm");
  all.require(gear.pressure_angle >= 10_deg && gear.pressure_angle <= 45_deg, "pressure_angle",
              "must be from 10 to 45 degrees");
  all.require(std::abs(gear.helix_angle.degrees()) <= 75, "helix_angle",
              "must be at most 75 degrees, counted from the axis");
  all.require(std::abs(gear.profile_shift) <= 5, "profile_shift",
              "must be from -5 to 5; it is the coefficient x, not a length");
  all.require(!gear.face_width || *gear.face_width > Length{}, "face_width", "must be more than 0");
  all.require(!gear.cone_angle || (*gear.cone_angle >= 1_deg && *gear.cone_angle <= 89_deg),
              "cone_angle", "must be from 1 to 89 degrees");
  all.require(!gear.lead_angle || (*gear.lead_angle >= 0.5_deg && *gear.lead_angle <= 50_deg),
              "lead_angle", "the lead angle must be from 0.5 to 50 degrees");
}

void check_kind(const Gear& gear, Objections& all) {
  const bool worm = gear.kind == GearKind::worm;
  all.require(!gear.internal || gear.kind == GearKind::cylindrical, "internal",
              "only a cylindrical gear can be internal");
  all.require(!gear.cone_angle || gear.kind == GearKind::bevel, "cone_angle",
              R"(only a gear with "kind: bevel" has one)");
  all.require(worm == gear.lead_angle.has_value(), "lead_angle",
              worm ? R"(a worm needs its "lead_angle" or its "reference_diameter")"
                   : R"(only a gear with "kind: worm" has one)");
  all.require(!worm || gear.helix_angle == Angle{}, "helix_angle",
              R"(give a worm's "lead_angle" instead)");
  all.require(!worm || gear.profile_shift == 0, "profile_shift", "a worm has none; its wheel may");
}

std::optional<Objection> impossible_tooth(const Gear& gear) {
  const Length tip = tip_diameter(gear);
  Gear standard = gear;
  standard.tip_diameter.reset();
  const char* const key = gear.tip_diameter ? "tip_diameter" : "profile_shift";
  if (abs(tip - tip_diameter(standard)) > gear.module * 2) {
    return Objection{
        key, concat(to_text(tip), " does not fit this gear, whose standard tip diameter is ",
                    to_text(tip_diameter(standard)),
                    "; check the teeth, the module and the profile shift")};
  }
  const Length outer = gear.internal ? root_diameter(gear) : tip;
  if (std::min(tip, root_diameter(gear)) <= Length{} || outer <= base_diameter(gear)) {
    return Objection{gear.lead_angle ? "lead_angle" : key,
                     "leaves the teeth without an involute flank; check its sign and size"};
  }
  if (gear.kind == GearKind::cylindrical && Teeth{gear}.half_tooth_angle(tip.mm()) <= 0) {
    return Objection{key,
                     concat("the teeth come to a point before the tip diameter of ", to_text(tip),
                            "; check profile_shift and pressure_angle, or give the drawing's "
                            "tip_diameter")};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Objection> objections_to(const Gear& gear) {
  Objections all;
  check_ranges(gear, all);
  check_kind(gear, all);
  if (auto objection = all.found.empty() ? impossible_tooth(gear) : std::nullopt) {
    all.found.push_back(std::move(*objection));
  }
  return std::move(all.found);
}

}  // namespace gearqc
