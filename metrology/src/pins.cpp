#include <array>
#include <cmath>
#include <numbers>
#include <optional>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

#include "numeric.hpp"
#include "teeth.hpp"

namespace gearqc {
namespace {

using std::numbers::pi;

constexpr std::array din_3977_balls{
    0.17, 0.195, 0.22, 0.25, 0.29, 0.335, 0.39, 0.455, 0.53, 0.62, 0.725, 0.895, 1.0,  1.1,
    1.25, 1.4,   1.5,  1.75, 2.0,  2.25,  2.5,  2.75,  3.0,  3.25, 3.5,   3.75,  4.0,  4.25,
    4.5,  5.0,   5.25, 5.5,  6.0,  6.5,   7.0,  7.5,   8.0,  9.0,  10.0,  10.5,  11.0, 12.0,
    14.0, 15.0,  16.0, 18.0, 20.0, 22.0,  25.0, 28.0,  30.0, 35.0, 40.0,  45.0,  50.0};

Length middle_diameter(const Gear& gear) {
  return reference_diameter(gear) + gear.module * (2 * gear.profile_shift);
}

}  // namespace

std::optional<PinSize> size_over_pins(const Gear& gear, Probe probe, Length diameter,
                                      Length span_deviation) {
  const Teeth t{gear};
  const double pin = diameter.mm();
  const double involute_at_centre =
      involute(t.alpha_t()) + (2 * t.x * tan(t.alpha) - t.side * pi / 2) / t.z +
      (t.side * pin + span_deviation.mm()) / (t.z * t.m * cos(t.alpha));
  if (involute_at_centre <= 0) {
    return std::nullopt;
  }
  const double alpha_k =
      bisect(0, pi / 2, [&](double angle) { return std::tan(angle) - angle < involute_at_centre; });
  const double centre = t.d_b() / std::cos(alpha_k);
  const double twice_roll = t.d_b() * std::tan(alpha_k) - t.side * pin * cos(t.beta_b());
  if (twice_roll < 0) {
    return std::nullopt;
  }
  // Pins follow a helix round to where they are opposite; balls stay in one plane.
  const bool opposite = gear.teeth % 2 == 0 || (probe == Probe::pin && t.beta != Angle{});
  return PinSize{Length::from_mm(centre * (opposite ? 1 : std::cos(pi / (2 * t.z))) + t.side * pin),
                 Length::from_mm(centre), Length::from_mm(std::hypot(t.d_b(), twice_roll))};
}

Length best_pin(const Gear& gear) {
  // A larger probe rests nearer to the tip, which on an internal gear is nearer to the axis.
  const auto is_too_small = [&](double pin) {
    const auto seat = size_over_pins(gear, Probe::ball, Length::from_mm(pin));
    return (!seat || seat->contact_diameter < middle_diameter(gear)) != gear.internal;
  };
  return Length::from_mm(bisect(0, 6 * gear.module.mm(), is_too_small));
}

std::optional<Length> standard_ball(const Gear& gear) {
  const double side = Teeth{gear}.side;
  for (const double mm : din_3977_balls) {
    const Length ball = Length::from_mm(mm);
    const auto seat = size_over_pins(gear, Probe::ball, ball);
    if (!seat) {
      continue;
    }
    const double toward_tip =
        side * ((seat->contact_diameter - middle_diameter(gear)) / gear.module) / 2;
    const bool stands_clear = (seat->centre_diameter - tip_diameter(gear)) * side + ball > Length{};
    if (toward_tip >= -0.1 && toward_tip <= 0.5 && stands_clear) {
      return ball;
    }
  }
  return std::nullopt;
}

}  // namespace gearqc
