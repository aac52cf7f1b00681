#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/identify.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc {
namespace {

// Both series of PN-67/M-88502, and the larger preferred modules.
constexpr std::array standard_modules{
    0.1,  0.11, 0.12, 0.14, 0.15, 0.18, 0.2,  0.22, 0.25,  0.28, 0.3,   0.35, 0.4,
    0.45, 0.5,  0.55, 0.6,  0.7,  0.8,  0.9,  1.0,  1.125, 1.25, 1.375, 1.5,  1.75,
    2.0,  2.25, 2.5,  2.75, 3.0,  3.5,  4.0,  4.5,  5.0,   5.5,  6.0,   7.0,  8.0,
    9.0,  10.0, 11.0, 12.0, 14.0, 16.0, 18.0, 20.0, 22.0,  25.0, 32.0,  40.0, 50.0};
constexpr std::array usual_diametral_pitches{1.0,  1.25, 1.5,  1.75, 2.0,  2.25, 2.5,  2.75, 3.0,
                                             3.5,  4.0,  5.0,  6.0,  7.0,  8.0,  9.0,  10.0, 11.0,
                                             12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 24.0, 26.0, 28.0,
                                             32.0, 36.0, 40.0, 48.0, 64.0, 72.0, 80.0, 96.0, 120.0};
constexpr std::array usual_pressure_angles{14.5_deg, 15_deg, 17.5_deg, 20_deg,
                                           22.5_deg, 25_deg, 28_deg,   30_deg};

void check_measurements(const UnknownGear& unknown) {
  if (unknown.teeth < 3) {
    throw InputError{"a gear has at least 3 teeth"};
  }
  if (unknown.root_diameter <= Length{} || unknown.tip_diameter <= unknown.root_diameter) {
    throw InputError{
        "the tip diameter must be larger than the root diameter, and that larger than 0"};
  }
  if (const auto& spans = unknown.spans;
      spans && (spans->teeth_spanned < 1 || spans->longer <= spans->shorter)) {
    throw InputError{"the span over one tooth more must be the longer"};
  }
}

/// Takes the full or stub tooth, and the clearance, that best give the measured height.
Length fit_height(const UnknownGear& unknown, Candidate& candidate) {
  Gear& gear = candidate.gear;
  const double height = (unknown.tip_diameter - unknown.root_diameter) / gear.module / 2;
  const double above_reference =
      (unknown.tip_diameter - reference_diameter(gear)) / gear.module / 2;
  double min_miss = INFINITY;
  for (const auto& [factor, clearance] :
       {std::pair{1.0, 0.25}, {1.0, 0.2}, {0.8, 0.25}, {0.8, 0.2}}) {
    if (const double miss = std::abs(height - 2 * factor - clearance); miss < min_miss) {
      min_miss = miss;
      candidate.clearance = clearance;
      candidate.height_factor = (height - clearance) / 2;
      gear.profile_shift = above_reference - factor;
    }
  }
  return gear.module * min_miss;
}

Length fit_spans(const UnknownGear::Spans& spans, Candidate& candidate) {
  Gear& gear = candidate.gear;
  const Length measured_pitch = spans.longer - spans.shorter;
  const Angle measured = Angle::from_radians(
      std::acos(std::min(1.0, measured_pitch / gear.module / std::numbers::pi)));
  candidate.measured_pressure_angle = measured;
  gear.pressure_angle = std::ranges::min(
      usual_pressure_angles, {}, [&](Angle usual) { return std::abs(cos(usual) - cos(measured)); });

  const Length thinning = nominal_span(gear, spans.teeth_spanned) - spans.shorter;
  candidate.shift_by_span =
      gear.profile_shift - thinning / gear.module / (2 * sin(gear.pressure_angle));
  // Teeth are thinned for backlash, and the tip is not exact, so only the rest counts as a miss.
  const Length unexplained =
      std::max({thinning - gear.module * 0.1 - 0.1_mm, -thinning - gear.module * 0.03, Length{}});
  return Length::from_mm(std::hypot((measured_pitch - base_pitch(gear)).mm(), unexplained.mm()));
}

Candidate try_module(const UnknownGear& unknown, Length module) {
  Candidate candidate{.gear = {.teeth = unknown.teeth,
                               .module = module,
                               .helix_angle = unknown.helix_angle,
                               .tip_diameter = unknown.tip_diameter}};
  const Length height_miss = fit_height(unknown, candidate);
  const Length span_miss = unknown.spans ? fit_spans(*unknown.spans, candidate) : Length{};
  candidate.miss = Length::from_mm(std::hypot(height_miss.mm(), span_miss.mm()));
  return candidate;
}

/// Any module fits the tip diameter with some shift, so between close misses the plainer gear wins.
Length penalty_of(const Candidate& candidate) {
  const bool stub = candidate.height_factor < 0.9;
  return candidate.miss + candidate.gear.module *
                              (0.03 * std::abs(candidate.gear.profile_shift) + (stub ? 0.02 : 0));
}

}  // namespace

std::vector<Candidate> identify(const UnknownGear& unknown) {
  check_measurements(unknown);
  std::vector<Candidate> candidates;
  candidates.reserve(standard_modules.size() + usual_diametral_pitches.size());
  for (const double module : standard_modules) {
    candidates.push_back(try_module(unknown, Length::from_mm(module)));
  }
  for (const double pitch : usual_diametral_pitches) {
    candidates.emplace_back(try_module(unknown, 25.4_mm / pitch)).diametral_pitch = pitch;
  }
  std::erase_if(candidates, [](const Candidate& candidate) {
    const Gear& gear = candidate.gear;
    return candidate.miss > gear.module * 0.2 || std::abs(gear.profile_shift) > 1.5 ||
           !objections_to(gear).empty();
  });
  std::ranges::sort(candidates, {}, penalty_of);
  return candidates;
}

}  // namespace gearqc
