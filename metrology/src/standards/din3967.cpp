// DIN 3967: allowances of the normal tooth thickness.
#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

#include "standards/lookup.hpp"
#include "standards/standard.hpp"
#include "standards/tolerance_table.hpp"
#include "support/text.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

class Din3967 final : public Standard {
 public:
  Din3967(std::string allowance, int tolerance)
      : allowance_{std::move(allowance)}, tolerance_{tolerance} {}

  std::string title() const override { return "DIN 3967"; }
  std::string name() const override { return text::concat(title(), " ", allowance_, tolerance_); }
  std::optional<std::string> why_not_for(const Gear& gear) const override {
    return why_not_cylindrical(gear, title());
  }

 private:
  TableKey key_for(const Symbol& /*symbol*/) const override {
    return {.grade = tolerance_, .fit = allowance_};
  }

  /// Returns how much the characteristic changes with the normal thickness, if it is a measure of
  /// it.
  static std::optional<double> per_thickness(const Query& query) {
    const Angle alpha = query.gear.pressure_angle;
    if (&query.symbol == &symbols::mean_span_deviation) {
      return query.gear.internal ? -cos(alpha) : cos(alpha);
    }
    if (&query.symbol == &symbols::chord_deviation) {
      return query.step.spec.chord == Chord::constant ? std::pow(cos(alpha), 2) : 1;
    }
    return &query.symbol == &symbols::rack_shift ? std::optional{1 / (2 * tan(alpha))}
                                                 : std::nullopt;
  }

  std::optional<Demand> by_rule(const Query& query) const override {
    const auto factor = per_thickness(query);
    if (!factor) {
      return std::nullopt;
    }
    Lookup tables{query, title()};
    const Length thickest = tables.find("A_sne", key_for(query.symbol));
    const Length thinnest = thickest - tables.find("T_sn", key_for(query.symbol));
    const auto [lower, upper] = std::minmax({thickest * *factor, thinnest * *factor});
    return tables.demand({lower, upper}, name());
  }

  std::string allowance_;
  int tolerance_;
};

}  // namespace

StandardPtr read_din_3967(std::string_view designation) {
  const std::string written = text::replace_all(text::lower(designation), " ", "");
  const std::string zone = text::replace_all(written, "din3967", "");
  if (zone == written) {
    return nullptr;
  }
  constexpr std::array allowances{"a", "ab", "b", "bc", "c", "cd", "d", "e", "f", "g", "h"};
  for (const char* const allowance : allowances) {
    for (int tolerance = 21; tolerance <= 30; ++tolerance) {
      if (zone == text::concat(allowance, tolerance) ||
          zone == text::concat(tolerance, allowance)) {
        return std::make_shared<Din3967>(allowance, tolerance);
      }
    }
  }
  throw InputError{
      text::concat("give an allowance series (", text::join(allowances),
                   R"() and a tolerance series from 21 to 30, as in "DIN 3967 cd25")")};
}

}  // namespace gearqc
