// The sizes against a flank that is built by unwinding a string and measured by searching, with
// none of the library's formulas.
#include <cmath>
#include <cstddef>
#include <functional>
#include <numbers>
#include <random>
#include <vector>

#include <gtest/gtest.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc::test {
namespace {

using std::numbers::pi;
using Curve = std::function<double(double)>;

constexpr double agreement_mm = 1e-4;

double position_of_min(const Curve& curve, double low, double high) {
  while (high - low > 1e-8) {
    const double third = (high - low) * 0.4;
    curve(low + third) < curve(high - third) ? high -= third : low += third;
  }
  return low;
}

double where_zero(const Curve& curve, double low, double high) {
  const bool rises = curve(high) > 0;
  while (high - low > 1e-10) {
    const double middle = (low + high) / 2;
    ((curve(middle) > 0) == rises ? high : low) = middle;
  }
  return low;
}

struct Point {
  double x = 0;
  double y = 0;
  double z = 0;
};

/// The flank toward +y of the tooth that stands on the x axis.
class WoundFlank {
 public:
  explicit WoundFlank(const Gear& gear)
      : side_{gear.internal ? -1.0 : 1.0},
        module_{gear.module.mm()},
        radius_{gear.teeth * module_ / cos(gear.helix_angle) / 2},
        base_{radius_ / std::hypot(1, tan(gear.pressure_angle) / cos(gear.helix_angle))},
        twist_{tan(gear.helix_angle) / radius_} {
    // On the reference circle the tooth is as wide as the shifted rack's space.
    const double width = module_ *
                         (pi / 2 + side_ * 2 * gear.profile_shift * tan(gear.pressure_angle)) /
                         cos(gear.helix_angle);
    const Point end = string_end(roll_at(radius_));
    start_ = width / radius_ / 2 + side_ * std::atan2(end.y, end.x);
  }

  double radius() const { return radius_; }
  /// The lean is the angle between a plane that touches the flank and the gear's axis.
  double cos_of_lean() const { return 1 / std::hypot(1, twist_ * base_); }

  double roll_at(double radius) const {
    return where_zero(
        [&](double roll) { return std::hypot(string_end(roll).x, string_end(roll).y) - radius; }, 0,
        1.5);
  }

  Point at(double roll, double axial = 0, double turned = 0) const {
    const Point end = string_end(roll);
    const double angle = start_ - side_ * std::atan2(end.y, end.x) + twist_ * axial + turned;
    return {std::hypot(end.x, end.y) * std::cos(angle), std::hypot(end.x, end.y) * std::sin(angle),
            axial};
  }

  /// Returns where the flank meets the plane that is normal to the helix on the reference cylinder.
  Point in_normal_section(double radius) const {
    const double roll = roll_at(radius);
    return at(roll,
              where_zero([&](double axial) { return at(roll, axial).y * twist_ * radius_ + axial; },
                         -module_, module_));
  }

  Point nearest_to(Point centre) const {
    const auto distance = [&](Point p) { return std::hypot(p.x - centre.x, p.y - centre.y, p.z); };
    const auto nearest_at = [&](double axial) {
      return at(position_of_min([&](double roll) { return distance(at(roll, axial)); }, 0, 1.5),
                axial);
    };
    return nearest_at(
        twist_ == 0 ? 0
                    : position_of_min([&](double axial) { return distance(nearest_at(axial)); },
                                      -module_, module_));
  }

 private:
  Point string_end(double roll) const {
    return {base_ * (std::cos(roll) + roll * std::sin(roll)),
            base_ * (std::sin(roll) - roll * std::cos(roll))};
  }

  double side_;
  double module_;
  double radius_;
  double base_;
  double twist_;
  double start_ = 0;
};

/// Returns spur and helical, external and internal gears in turn.
std::vector<Gear> random_gears() {
  std::mt19937 random{20260101};
  const auto between = [&](double min, double max) {
    return std::uniform_real_distribution{min, max}(random);
  };
  std::vector<Gear> gears(48);
  for (std::size_t i = 0; i < gears.size(); ++i) {
    const bool internal = i % 4 >= 2;
    gears[i] = {.teeth = static_cast<int>(between(internal ? 60 : 17, 150)),
                .module = Length::from_mm(between(0.5, 12)),
                .pressure_angle = Angle::from_degrees(between(18, 25)),
                .helix_angle = Angle::from_degrees(i % 2 == 0 ? 0 : between(5, 35)),
                .profile_shift = between(-0.2, 0.5),
                .internal = internal};
  }
  return gears;
}

double real_tip_radius(const Gear& gear, const WoundFlank& flank) {
  return flank.radius() + gear.module.mm() * (gear.profile_shift + (gear.internal ? -1 : 1));
}

/// Returns the depth from where a flat blade rests on the tip to the x of a point on the flank.
double depth_below_tip(const Gear& gear, const WoundFlank& flank, double x) {
  const double tip = real_tip_radius(gear, flank);
  if (!gear.internal) {
    return tip - x;
  }
  return x - flank.in_normal_section(tip).x;
}

TEST(Construction, Span) {
  for (const Gear& gear : random_gears()) {
    const WoundFlank flank{gear};
    const int k = teeth_to_span(gear);
    const double pitch = 2 * pi / gear.teeth;
    // The outermost flank of a group that is centred on the x axis.
    const Curve lowness = [&](double roll) {
      return gear.internal ? flank.at(roll, 0, -k * pitch / 2).y
                           : -flank.at(roll, 0, (k - 1) * pitch / 2).y;
    };
    EXPECT_NEAR(nominal_span(gear, k).mm(),
                -2 * lowness(position_of_min(lowness, 0, 1.5)) * flank.cos_of_lean(), agreement_mm)
        << gear.teeth;
  }
}

TEST(Construction, SizeOverAndBetweenBalls) {
  for (const Gear& gear : random_gears()) {
    const WoundFlank flank{gear};
    const double m = gear.module.mm();
    const Length ball = gear.module * 1.7;
    const double space = pi / gear.teeth;
    const Curve play = [&](double radius) {
      const Point centre{radius * std::cos(space), radius * std::sin(space)};
      const Point touched = flank.nearest_to(centre);
      return std::hypot(touched.x - centre.x, touched.y - centre.y, touched.z) - ball.mm() / 2;
    };
    const double middle = flank.radius() + gear.profile_shift * m;
    const double radius = where_zero(play, middle - m, middle + m);
    const int spaces_apart = gear.teeth / 2;
    const double across = 2 * radius * std::sin(spaces_apart * space);
    EXPECT_NEAR(size_over_pins(gear, Probe::ball, ball)->size.mm(),
                across + (gear.internal ? -ball : ball).mm(), agreement_mm)
        << gear.teeth;
  }
}

TEST(Construction, ConstantChord) {
  for (const Gear& gear : random_gears()) {
    const WoundFlank flank{gear};
    const Point touched = flank.nearest_to({flank.radius()});
    const auto [chord, height] = caliper_setting(gear, Chord::constant);
    EXPECT_NEAR(chord.mm(), 2 * std::hypot(touched.y, touched.z), agreement_mm) << gear.teeth;
    EXPECT_NEAR(height.mm(), depth_below_tip(gear, flank, touched.x), agreement_mm) << gear.teeth;
  }
}

TEST(Construction, ReferenceChord) {
  for (const Gear& gear : random_gears()) {
    const WoundFlank flank{gear};
    const Point touched = flank.in_normal_section(flank.radius());
    const auto [chord, height] = caliper_setting(gear, Chord::reference);
    EXPECT_NEAR(chord.mm(), 2 * std::hypot(touched.y, touched.z), agreement_mm) << gear.teeth;
    EXPECT_NEAR(height.mm(), depth_below_tip(gear, flank, touched.x), agreement_mm) << gear.teeth;
  }
}

}  // namespace
}  // namespace gearqc::test
