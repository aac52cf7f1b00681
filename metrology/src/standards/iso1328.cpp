// ISO 1328-1:2013, and ISO 1328-1:1995 with ISO 1328-2:1997, which GB/T 10095 repeats.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <memory>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "standards/standard.hpp"
#include "standards/tolerance_table.hpp"
#include "support/text.hpp"
#include "symbols.hpp"

namespace gearqc {
namespace {

using std::sqrt;
using text::concat;

enum class IsoEdition : std::uint8_t { of_2013, of_1995, part_2_alone };

struct IsoTitle {
  std::string_view text;
  IsoEdition edition;
};

constexpr std::array iso_titles{
    IsoTitle{"ISO 1328-1:2013", IsoEdition::of_2013},
    IsoTitle{"ISO 1328:2013", IsoEdition::of_2013},
    IsoTitle{"ISO 1328-1:1995", IsoEdition::of_1995},
    IsoTitle{"ISO 1328:1995", IsoEdition::of_1995},
    IsoTitle{"GB/T 10095-2008", IsoEdition::of_1995},
    IsoTitle{"GB/T 10095-2001", IsoEdition::of_1995},
    IsoTitle{"GB/T 10095.1-2008", IsoEdition::of_1995},
    IsoTitle{"GB/T 10095.1-2001", IsoEdition::of_1995},
    IsoTitle{"ISO 1328-2:1997", IsoEdition::part_2_alone},
    IsoTitle{"GB/T 10095.2-2008", IsoEdition::part_2_alone},
    IsoTitle{"GB/T 10095.2-2001", IsoEdition::part_2_alone},
};

/// The values are in µm at class 5, and are not rounded. NaN stands for a limit that the standard
/// has but that cannot be computed.
using Tolerances = std::map<const Symbol*, double>;

/// Returns the geometric mean of the range that holds `size`, or NaN if no range does.
double range_mean(double size, std::initializer_list<double> edges) {
  const auto* const upper = std::lower_bound(edges.begin() + 1, edges.end(), size);
  return size >= *edges.begin() && upper != edges.end() ? sqrt(*upper * *(upper - 1)) : NAN;
}

double face_width_of(const Gear& gear) {
  return gear.face_width ? gear.face_width->mm() : NAN;
}

Tolerances tolerances_of_2013(const Gear& gear) {
  const double m = gear.module.mm();
  const double d = reference_diameter(gear).mm();
  const double b =
      face_width_of(gear) >= 4 && face_width_of(gear) <= 1200 ? face_width_of(gear) : NAN;
  const double f_p = 0.001 * d + 0.4 * m + 5;
  const double total_pitch = 0.002 * d + 0.55 * sqrt(d) + 0.7 * m + 12;
  const double f_h_alpha = 0.4 * m + 0.001 * d + 4;
  const double f_f_alpha = 0.55 * m + 5;
  const double f_h_beta = 0.05 * sqrt(d) + 0.35 * sqrt(b) + 4;
  const double f_f_beta = 0.07 * sqrt(d) + 0.45 * sqrt(b) + 4;
  return {{&symbols::single_pitch, f_p},
          {&symbols::adjacent_pitch, std::numbers::sqrt2 * f_p},
          {&symbols::total_pitch, total_pitch},
          {&symbols::runout, 0.9 * total_pitch},
          {&symbols::profile_slope, f_h_alpha},
          {&symbols::profile_form, f_f_alpha},
          {&symbols::total_profile, std::hypot(f_h_alpha, f_f_alpha)},
          {&symbols::helix_slope, f_h_beta},
          {&symbols::helix_form, f_f_beta},
          {&symbols::total_helix, std::hypot(f_h_beta, f_f_beta)},
          {&symbols::single_flank_total, NAN},
          {&symbols::single_flank_tooth, NAN}};
}

Tolerances tolerances_of_1995(const Gear& gear, const StepSpec& step, IsoEdition edition) {
  const double diameter = reference_diameter(gear).mm();
  const double m = range_mean(gear.module.mm(), {0.5, 2, 3.5, 6, 10, 16, 25, 40, 70});
  const double d =
      range_mean(diameter, {5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000});
  const double b = range_mean(face_width_of(gear), {4, 10, 20, 40, 80, 160, 250, 400, 650, 1000});
  // The double-flank tables have ranges of their own.
  const double fine_m =
      diameter <= 1000 ? range_mean(gear.module.mm(), {0.2, 0.5, 0.8, 1, 1.5, 2.5, 4, 6, 10}) : NAN;
  const double total_pitch = 0.3 * m + 1.25 * sqrt(d) + 7;
  Tolerances all{{&symbols::runout, 0.8 * total_pitch},
                 {&symbols::double_flank_total, 3.2 * fine_m + 1.01 * sqrt(d) + 6.4},
                 {&symbols::double_flank_tooth, 2.96 * fine_m + 0.01 * sqrt(d) + 0.8}};
  if (edition == IsoEdition::part_2_alone) {
    return all;
  }
  const double ratio = step.contact_ratio.value_or(NAN);
  const double tooth_to_tooth = (ratio >= 4 ? 0.4 : 0.2 * (ratio + 4) / ratio) *
                                (9 + 0.3 * m + 3.2 * sqrt(m) + 0.34 * sqrt(d));
  const double helix_part = 0.07 * sqrt(d) + 0.45 * sqrt(b) + 3;
  all.insert({{&symbols::single_pitch, 0.3 * (m + 0.4 * sqrt(d)) + 4},
              {&symbols::total_pitch, total_pitch},
              {&symbols::total_profile, 3.2 * sqrt(m) + 0.22 * sqrt(d) + 0.7},
              {&symbols::profile_form, 2.5 * sqrt(m) + 0.17 * sqrt(d) + 0.5},
              {&symbols::profile_slope, 2 * sqrt(m) + 0.14 * sqrt(d) + 0.5},
              {&symbols::total_helix, 0.1 * sqrt(d) + 0.63 * sqrt(b) + 4.2},
              {&symbols::helix_form, helix_part},
              {&symbols::helix_slope, helix_part},
              {&symbols::single_flank_tooth, tooth_to_tooth},
              {&symbols::single_flank_total, total_pitch + tooth_to_tooth}});
  return all;
}

Length rounded_by_iso(double um) {
  const double fine_step = um < 5 ? 0.1 : 0.5;
  const double step = um > 10 ? 1 : fine_step;
  return Length::from_um(std::floor(um / step + 0.5 + 1e-9) * step);
}

class Iso1328 final : public Standard {
 public:
  Iso1328(IsoTitle title, int grade) : title_{title}, grade_{grade} {}

  std::string title() const override { return std::string{title_.text}; }
  std::string name() const override {
    return concat(title_.text, is_2013() ? " class " : " grade ", grade_);
  }

  std::optional<std::string> why_not_for(const Gear& gear) const override {
    const double d = reference_diameter(gear).mm();
    const Length finest = title_.edition == IsoEdition::part_2_alone ? 0.2_mm : 0.5_mm;
    const double largest = is_2013() ? 15000 : 10000;
    if (gear.module < finest || gear.module > 70_mm || d < 5 || d > largest) {
      return concat(title(), " covers modules from ", finest.mm(),
                    " to 70 mm and diameters from 5 to ", largest, " mm");
    }
    if (is_2013() &&
        (gear.teeth < 5 || gear.teeth > 1000 || std::abs(gear.helix_angle.degrees()) > 45 + 1e-9)) {
      return concat(title(), " covers 5 to 1000 teeth and helix angles up to 45 degrees");
    }
    return why_not_cylindrical(gear, title());
  }

  std::string label(const Symbol& symbol) const override {
    if (&symbol == &symbols::single_pitch && is_2013()) {
      return "f_p";
    }
    return &symbol == &symbols::total_profile ? "F_α" : usual_label(symbol);
  }

  std::vector<int> classes(const ToleranceTables& /*tables*/) const override {
    return is_2013() ? classes_from(1, 11) : classes_from(0, 12);
  }

  StandardPtr at_class(int number) const override {
    return std::make_shared<Iso1328>(title_, number);
  }

 private:
  bool is_2013() const { return title_.edition == IsoEdition::of_2013; }

  TableKey key_for(const Symbol& /*symbol*/) const override { return {.grade = grade_}; }

  std::optional<Demand> by_rule(const Query& query) const override {
    const Tolerances all = is_2013()
                               ? tolerances_of_2013(query.gear)
                               : tolerances_of_1995(query.gear, query.step.spec, title_.edition);
    const auto found = all.find(&query.symbol);
    if (found == all.end()) {
      return std::nullopt;
    }
    if (std::isnan(found->second)) {
      return Demand{std::nullopt, name(), why_unknown(query)};
    }
    return Demand{
        limit_from(query.symbol, rounded_by_iso(found->second * std::pow(2, (grade_ - 5) / 2.0))),
        name()};
  }

  std::string why_unknown(const Query& query) const {
    if (&query.symbol == &symbols::single_flank_total ||
        &query.symbol == &symbols::single_flank_tooth) {
      return is_2013() ? "gearqc has no source for its formula"
                       : R"(it depends on the step's "contact_ratio")";
    }
    if (query.symbol.norm == Norm::contact && !query.gear.face_width) {
      return R"(it depends on the gear's "face_width")";
    }
    return "this gear is outside the sizes that it is given for";
  }

  IsoTitle title_;
  int grade_;
};

/// Returns the one number in `class 7`, `grade 7`, `A7`, `Q7` or `7级`.
std::optional<int> grade_in(std::string rest) {
  for (const std::string_view word :
       {"accuracy", "tolerance", "quality", "class", "grade", "级", "a", "q", ",", "=", "-", ":"}) {
    rest = text::replace_all(rest, word, " ");
  }
  return text::parse_int(text::trim(rest));
}

}  // namespace

StandardPtr read_iso_1328(std::string_view designation) {
  const std::string written = text::replace_all(
      text::replace_all(text::lower(designation), "iso1", "iso 1"), "/t1", "/t 1");
  for (const auto& title : iso_titles) {
    const std::string rest = text::replace_all(written, text::lower(title.text), " ");
    if (rest == written) {
      continue;
    }
    const auto grade = grade_in(rest);
    const auto grades = Iso1328{title, 0}.classes({});
    if (std::ranges::count(grades, grade) == 0) {
      throw InputError{concat("give one class from ", grades.front(), " to ", grades.back(),
                              ", as in \"", Iso1328{title, 7}.name(), "\"")};
    }
    return std::make_shared<Iso1328>(title, *grade);
  }
  return nullptr;
}

}  // namespace gearqc
