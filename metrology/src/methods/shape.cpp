#include "methods/shape.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace gearqc {
namespace {

using Samples = std::vector<double>;

constexpr double standard_errors_needed = 4;

double dot(const Samples& a, const Samples& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// How much of one curve a trace holds, by least squares.
struct Component {
  /// `fitted` counts the parameters, this one among them.
  Component(const Samples& trace, const Samples& curve, std::size_t fitted) : rest{trace} {
    const double norm = dot(curve, curve);
    if (norm < 1e-12 || trace.size() <= fitted) {
      return;
    }
    size = dot(curve, trace) / norm;
    for (std::size_t i = 0; i < rest.size(); ++i) {
      rest[i] -= size * curve[i];
    }
    scatter = std::sqrt(dot(rest, rest) / static_cast<double>(trace.size() - fitted));
    standard_error = scatter / std::sqrt(norm);
  }

  bool stands_out(double threshold) const {
    return std::abs(size) > std::max(threshold, standard_errors_needed * standard_error);
  }

  double size = 0;
  double standard_error = 0;
  double scatter = 0;
  Samples rest;
};

/// Returns the residuals of `curve` from its own mean line. The curve's argument runs from 0 at the
/// root to 1 at the tip.
template <class Curve>
Samples residuals_of_curve(const Trace& profile, Curve curve) {
  const double length = profile.at.back() - profile.at.front();
  Samples values(profile.at.size());
  std::ranges::transform(profile.at, values.begin(),
                         [&](double at) { return curve((at - profile.at.front()) / length); });
  return LineFit{profile.at, values}.residuals;
}

/// Detects material left standing toward the tip, as a ramp or a step. It must stand above the mean
/// line, and be more than the end of a hollow.
bool has_raised_tip(const Trace& profile, const Samples& form, const Samples& arch,
                    const Component& arched, double threshold) {
  for (const double knee : {0.7, 0.8, 0.9, 0.95}) {
    const auto ramp = residuals_of_curve(
        profile, [knee](double t) { return std::max(0.0, (t - knee) / (1 - knee)); });
    const auto step =
        residuals_of_curve(profile, [knee](double t) { return t > knee ? 1.0 : 0.0; });
    for (const Samples* const tip : {&ramp, &step}) {
      const Component beyond_arch{arched.rest, Component{*tip, arch, 0}.rest, 4};
      if (beyond_arch.size > 0 && beyond_arch.stands_out(threshold) &&
          Component{form, *tip, 3}.size > threshold) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace

std::string_view name_of(Shape shape) {
  constexpr std::array names{
      "true",          "pressure-angle-too-large", "pressure-angle-too-small", "barrelled",
      "saddle-shaped", "unfinished-at-tip"};
  return names.at(static_cast<std::size_t>(shape));
}

Shape shape_of(const Trace& profile, Length threshold) {
  const LineFit line{profile.at, profile.um};
  const Samples arch = residuals_of_curve(profile, [](double t) { return 4 * t * (1 - t); });
  const Component arched{line.residuals, arch, 3};
  if (has_raised_tip(profile, line.residuals, arch, arched, threshold.um())) {
    return Shape::unfinished_at_tip;
  }
  if (arched.stands_out(threshold.um())) {
    return arched.size > 0 ? Shape::barrelled : Shape::saddle_shaped;
  }
  const double rise = line.slope * (profile.at.back() - profile.at.front());
  if (std::abs(rise) > threshold.um() &&
      std::abs(line.slope) > standard_errors_needed * arched.scatter * line.slope_error) {
    // More material toward the tip means that the base circle is too large.
    return rise > 0 ? Shape::pressure_angle_too_small : Shape::pressure_angle_too_large;
  }
  return Shape::true_involute;
}

}  // namespace gearqc
