#include <algorithm>
#include <iterator>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/gear.hpp>

#include "config/field.hpp"
#include "config/field_values.hpp"
#include "config/readers.hpp"
#include "config/values.hpp"
#include "support/fields.hpp"

namespace gearqc::config {

std::optional<Gear> read_gear(const Field& field) {
  std::vector<std::string_view> known{"diametral_pitch", "reference_diameter"};
  std::ranges::transform(gear_fields(), std::back_inserter(known), &FieldRow<Gear>::key);
  const Section keys{field, std::move(known)};
  const auto errors_before = field.errors_so_far();
  Gear gear;
  keys.need("teeth", "25");
  if (!keys["diametral_pitch"]) {
    keys.need("module", "3");
  } else if (keys["module"]) {
    keys["diametral_pitch"].error(R"(give "module" or "diametral_pitch", not both)");
  }
  read_fields(keys, gear_fields(), gear);
  keys["diametral_pitch"].read(gear.module, parse::diametral_pitch);
  if (const auto diameter = keys["reference_diameter"].as(parse::length)) {
    if (gear.kind != GearKind::worm || gear.lead_angle) {
      keys["reference_diameter"].error(
          R"(only a worm takes it, in place of "lead_angle"; remove it)");
    }
    gear.lead_angle = lead_angle_of(gear, *diameter);
  }
  const bool whole = keys["teeth"] && (keys["module"] || keys["diametral_pitch"]);
  return whole && field.errors_so_far() == errors_before ? std::optional{gear} : std::nullopt;
}

}  // namespace gearqc::config
