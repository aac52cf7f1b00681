// GOST 1643-81, PN-79 by its tables, and GOST 9178-81 for modules below 1 mm.
#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "standards/gost_designation.hpp"
#include "standards/lookup.hpp"
#include "standards/standard.hpp"
#include "standards/tolerance_table.hpp"
#include "support/text.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

using text::concat;

/// These are limited in every grade. Where their tables are not built in, only a site can supply
/// them.
constexpr std::array tabulated_by_gost{&symbols::runout,
                                       &symbols::total_pitch,
                                       &symbols::sector_pitch,
                                       &symbols::single_pitch,
                                       &symbols::base_pitch_deviation,
                                       &symbols::total_profile,
                                       &symbols::total_helix,
                                       &symbols::total_contact_line,
                                       &symbols::total_axial_pitch,
                                       &symbols::double_flank_total,
                                       &symbols::double_flank_tooth,
                                       &symbols::measuring_centre_distance,
                                       &symbols::single_flank_total,
                                       &symbols::single_flank_tooth,
                                       &symbols::cyclic_error,
                                       &symbols::tooth_cyclic_error,
                                       &symbols::rolling_error,
                                       &symbols::contact_length,
                                       &symbols::contact_height,
                                       &symbols::normal_backlash,
                                       &symbols::centre_distance_deviation};

class Gost final : public Standard {
 public:
  explicit Gost(const GostDesignation& designation) : designation_{designation} {}

  std::string title() const override { return is_fine_pitch() ? "GOST 9178-81" : "GOST 1643-81"; }
  std::string name() const override { return name_of(designation_); }

  std::optional<std::string> why_not_for(const Gear& gear) const override {
    if (auto reason = why_not_cylindrical(gear, title())) {
      return reason;
    }
    if (is_fine_pitch() != (gear.module < 1_mm) || gear.module > 55_mm) {
      return concat(
          "GOST 1643-81 covers modules from 1 to 55 mm, and GOST 9178-81 those below 1 mm; this "
          "gear's is ",
          to_text(gear.module));
    }
    if (reference_diameter(gear) > 6300_mm) {
      return concat(title(), " covers reference diameters up to 6300 mm");
    }
    return std::nullopt;
  }

  std::vector<int> classes(const ToleranceTables& /*tables*/) const override {
    return classes_from(3, 12);
  }

  StandardPtr at_class(int number) const override {
    GostDesignation other = designation_;
    other.grades = {number, number, number};
    return std::make_shared<Gost>(other);
  }

 private:
  bool is_fine_pitch() const { return designation_.edition == GostEdition::gost_9178; }

  std::string source() const override {
    return designation_.edition == GostEdition::pn_79
               ? concat(name(), " (by the tables of ", title(), ")")
               : name();
  }

  TableKey key_for(const Symbol& symbol) const override {
    return {.grade = designation_.grades.of(symbol), .fit = {designation_.mating}};
  }

  std::optional<Demand> by_rule(const Query& query) const override {
    Lookup tables{query, title()};
    const Symbol* const symbol = &query.symbol;
    if (symbol == &symbols::mean_span_deviation) {
      const Limit limit = query.step.spec.judge == SizesJudged::each
                              ? thinning(tables, "E_Wms_I", "T_W")
                              : mean_span(tables);
      return tables.demand(query.gear.internal ? Limit{-*limit.upper, -*limit.lower} : limit,
                           source());
    }
    if (symbol == &symbols::chord_deviation) {
      return tables.demand(thinning(tables, "E_cs_least", "T_c"), source());
    }
    if (symbol == &symbols::rack_shift) {
      return tables.demand(thinning(tables, "E_Hs_least", "T_H"), source());
    }
    if (symbol == &symbols::normal_backlash && designation_.min_backlash) {
      return Demand{Limit{.lower = *designation_.min_backlash}, source()};
    }
    if (!is_fine_pitch() &&
        (symbol == &symbols::normal_backlash || symbol == &symbols::centre_distance_deviation)) {
      return by_centre_distance(query);
    }
    // Grades 9 to 12 limit the runout, and not the span variation.
    if (std::ranges::count(tabulated_by_gost, symbol) > 0 ||
        (symbol == &symbols::span_variation && designation_.grades.kinematic <= 8)) {
      tables.find(symbol->name, key_for(*symbol));
      return tables.demand({}, source());
    }
    return std::nullopt;
  }

  /// Tolerances depend on the standard's F_r, never by the drawing's or the measured one.
  Length runout(Lookup& tables) const { return tables.find("F_r", key_for(symbols::runout)); }

  Limit thinning(Lookup& tables, std::string_view min_thinning, std::string_view tolerance) const {
    const Length upper = -tables.find(min_thinning, key_for(symbols::mean_span_deviation));
    return {upper - tables.find(tolerance,
                                {.fit = {designation_.tolerance_kind}, .runout = runout(tables)}),
            upper};
  }

  Limit mean_span(Lookup& tables) const {
    const auto [lower, upper] = thinning(tables, "E_Wms_I", "T_Wm");
    const Length term_2 = tables.find("E_Wms_II", {.runout = runout(tables)});
    return {*lower - term_2, *upper - term_2};
  }

  /// The standard's own tables round these, so the source names the rule.
  Demand by_centre_distance(const Query& query) const {
    const int mating = static_cast<int>(std::string_view{"HEDCBA"}.find(designation_.mating));
    const bool is_backlash = &query.symbol == &symbols::normal_backlash;
    if (is_backlash && mating == 0) {
      return {Limit{.lower = Length{}}, source()};
    }
    const int grade =
        is_backlash ? 6 + mating
                    : 5 + designation_.centre_distance_class.value_or(std::max(2, mating + 1));
    Lookup tables{query, "ISO 286"};
    const TableCell* const cell = tables.try_find("IT", {.grade = grade});
    if (!cell) {
      tables.mark_missing(query.step.spec.centre_distance
                              ? "the IT grades are known only up to 3150 mm"
                              : R"(it depends on the drive's "centre_distance")");
    }
    const Length tolerance = Length::from_um(cell ? cell->figure.value_or(0) : 0);
    return tables.demand(
        limit_from(query.symbol, is_backlash ? tolerance : tolerance / 2),
        concat(source(), is_backlash ? " (IT" : " (half of IT", grade, " of the centre distance)"));
  }

  GostDesignation designation_;
};

}  // namespace

StandardPtr read_gost(std::string_view designation) {
  return std::make_shared<Gost>(parse_gost_designation(designation));
}

}  // namespace gearqc
