#pragma once

#include <optional>
#include <string>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

// The inspection sizes and limits of a gear that is in no configuration.
namespace gearqc::cli {

struct SizeQuery {
  Gear gear;
  std::vector<std::string> accuracy;
  std::optional<int> span_teeth;
  std::optional<Length> pin;
  std::optional<Length> ball;
  std::optional<Length> centre_distance;
};

/// One way to measure the thickness of the teeth.
struct InspectionSize {
  std::string instruction;
  Criterion criterion;
  std::optional<Length> nominal;

  // Each of these belongs to some sizes only.
  std::optional<int> span_teeth;
  std::optional<Length> probe_diameter;
  std::optional<Length> best_probe_diameter;
  std::optional<Length> caliper_height;
  /// The list is empty if no blocks add up to the nominal.
  std::optional<std::vector<Length>> gauge_blocks;
};

struct SizeSheet {
  Gear gear;
  /// A size is missing if it cannot be measured on this gear.
  std::optional<InspectionSize> span;
  std::optional<InspectionSize> over_pins;
  std::optional<InspectionSize> reference_chord;
  std::optional<InspectionSize> constant_chord;
  /// One for each symbol that the accuracy designations limit.
  std::vector<Criterion> limits;
  std::vector<std::string> warnings;
};

/// Plans each check on the gear, as the daemon would. Throws InputError, which names the option.
SizeSheet calculate_sizes(const SizeQuery& query);

}  // namespace gearqc::cli
