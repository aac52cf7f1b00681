#include "simulator/machine.hpp"

#include <cmath>
#include <cstddef>
#include <map>
#include <numbers>
#include <random>
#include <string_view>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>

namespace gearqc::simulator {
namespace {

constexpr double turn = 2 * std::numbers::pi;

/// One step's view of a gear and its errors. `at` is a place on it, as a share of the step's
/// readings, which for most steps is a share of a turn.
struct CutGear {
  const Gear& gear;
  const Machine& machine;
  const StepPlan& step;
  Length thickness;
  double eccentricity_phase = 0;
  double indexing_phase = 0;

  /// Too little infeed leaves the teeth thick.
  Length infeed_missing() const { return thickness / (2 * tan(gear.pressure_angle)); }
  Length size_error() const { return infeed_missing() * *step.per_infeed; }

  Length radial_error(double at) const {
    return machine.eccentricity * std::cos(turn * (at - eccentricity_phase));
  }
  Length indexing_error(double at) const {
    return machine.indexing * std::sin(turn * (at - indexing_phase));
  }
  /// The marks that the tool leaves on every tooth.
  Length tooth_ripple(double at) const { return 2_um * std::sin(turn * gear.teeth * at); }

  /// The error of a leading flank, along the reference circle.
  Length position_error(double at) const {
    return radial_error(at) * tan(gear.pressure_angle) - radial_error(at - 0.25) +
           indexing_error(at);
  }

  Length pitch_error(double at) const {
    return position_error(at) - position_error(at - 1.0 / gear.teeth);
  }

  /// A little slope, which the blank's eccentricity causes, and a little crowning.
  Length trace(double at) const {
    return machine.eccentricity * (0.3 * at) + 2_um * (4 * at * (1 - at));
  }

  Quantity as_angle(Length arc) const {
    return Angle::from_radians(2 * (arc / reference_diameter(gear)));
  }

  /// Returns a value well within the first characteristic's limits.
  Quantity within_limits(Quantity otherwise, Quantity spare) const {
    const auto& [lower, upper] = step.criteria.front().limit;
    if (lower && upper) {
      return (*lower + *upper) * 0.5;
    }
    if (lower || upper) {
      return lower ? *lower + spare : *upper * 0.5;
    }
    return otherwise;
  }
};

Quantity pitch_model(const CutGear& cut, double at) {
  if (cut.step.spec.input == Input::angles) {
    return cut.as_angle(cut.position_error(at)) + Quantity{360 * at, Unit::degree};
  }
  return cut.step.spec.input == Input::pitches ? cut.pitch_error(at) : cut.position_error(at);
}

Quantity single_flank_model(const CutGear& cut, double at) {
  const Length error = cut.position_error(at) + cut.tooth_ripple(at);
  return cut.step.unit == Unit::degree ? cut.as_angle(error) : error;
}

using Model = Quantity (*)(const CutGear&, double at);

/// What each method sees of a gear, as a deviation from the step's nominal.
const std::map<std::string_view, Model>& models() {
  constexpr Model size = [](const CutGear& cut, double /*at*/) -> Quantity {
    return cut.size_error();
  };
  constexpr Model from_tip = [](const CutGear& cut, double at) -> Quantity {
    return cut.size_error() + cut.radial_error(at) * *cut.step.per_infeed;
  };
  constexpr Model pitch = [](const CutGear& cut, double at) -> Quantity {
    return cut.pitch_error(at);
  };
  constexpr Model trace = [](const CutGear& cut, double at) -> Quantity { return cut.trace(at); };
  constexpr Model exact = [](const CutGear& /*cut*/, double /*at*/) -> Quantity {
    return Length{};
  };
  static const std::map<std::string_view, Model> table{
      {"span",
       [](const CutGear& cut, double at) -> Quantity {
         return cut.size_error() + cut.indexing_error(at) * (2 * sin(cut.gear.pressure_angle));
       }},
      {"runout", [](const CutGear& cut, double at) -> Quantity { return cut.radial_error(at); }},
      {"chordal", from_tip},
      {"rack-shift", from_tip},
      {"over-pins", size},
      {"three-wire", size},
      {"pitch", pitch_model},
      {"pin-pitch", pitch},
      {"base-pitch", exact},
      {"axial-pitch", exact},
      {"centre-distance", exact},
      {"profile", trace},
      {"helix", trace},
      {"contact-line", trace},
      {"double-flank",
       [](const CutGear& cut, double at) -> Quantity {
         return cut.infeed_missing() + cut.radial_error(at) + cut.tooth_ripple(at);
       }},
      {"single-flank", single_flank_model},
      {"backlash",
       [](const CutGear& cut, double /*at*/) { return cut.within_limits(150_um, 50_um); }},
      {"size",
       [](const CutGear& cut, double /*at*/) {
         return cut.within_limits(cut.step.nominal.value_or(10_mm), 50_um) -
                cut.step.nominal.value_or(Length{});
       }},
      {"contact-pattern", [](const CutGear& /*cut*/,
                             double at) { return Quantity{at == 0 ? 85.0 : 65.0, Unit::percent}; }},
      {"attribute",
       [](const CutGear& /*cut*/, double /*at*/) { return Quantity{1.0, Unit::yes_no}; }},
  };
  return table;
}

Length middle_thickness(const Plan& plan) {
  for (const auto& step : plan.steps) {
    const auto& [lower, upper] = step.criteria.front().limit;
    if (step.per_infeed && step.spec.zero != Zero::anywhere && lower && upper) {
      return ((*lower + *upper).length() / 2 - *step.nominal) *
             (2 * tan(plan.gear.pressure_angle) / *step.per_infeed);
    }
  }
  return {};
}

Quantity as_shown(const StepPlan& step, Quantity deviation, Length noise) {
  const StepSpec& spec = step.spec;
  if (step.unit != Unit::millimetre) {
    return deviation * (1 / spec.scale);
  }
  const Length nominal = spec.zero == Zero::anywhere ? Length{} : step.nominal.value_or(Length{});
  return ((nominal + deviation.length() + noise) / step.thermal_factor - spec.master) / spec.scale;
}

}  // namespace

std::vector<Series> cut_and_measure(const Machine& machine, const Plan& plan, int number) {
  std::seed_seq seed{machine.seed, number};
  std::mt19937_64 random{seed};
  std::uniform_real_distribution<double> phase;
  std::normal_distribution<double> noise;
  const Length thickness =
      machine.thickness.value_or(middle_thickness(plan)) + machine.wear * number;
  const double eccentricity_phase = phase(random);
  const double indexing_phase = phase(random);
  std::vector<Series> readings;
  for (const auto& step : plan.steps) {
    const CutGear cut{plan.gear, machine, step, thickness, eccentricity_phase, indexing_phase};
    const Model model = models().at(step.spec.method);
    Series& series = readings.emplace_back();
    for (std::size_t i = 0; i < step.readings; ++i) {
      const double at = static_cast<double>(i) / static_cast<double>(step.readings);
      series.values.push_back(as_shown(step, model(cut, at), machine.noise * noise(random)));
    }
  }
  return readings;
}

}  // namespace gearqc::simulator
