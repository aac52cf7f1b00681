#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/method.hpp"
#include "places.hpp"
#include "say.hpp"
#include "support/fields.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

const std::vector<Method>& all_methods() {
  static const std::vector<Method> methods{span_method(),
                                           runout_method(),
                                           chordal_method(),
                                           over_pins_method(),
                                           rack_shift_method(),
                                           pitch_method(),
                                           pin_pitch_method(),
                                           base_pitch_method(),
                                           profile_method(),
                                           helix_method(),
                                           contact_line_method(),
                                           axial_pitch_method(),
                                           double_flank_method(),
                                           single_flank_method(),
                                           backlash_method(),
                                           centre_distance_method(),
                                           contact_pattern_method(),
                                           three_wire_method(),
                                           size_method(),
                                           attribute_method()};
  return methods;
}

/// Released messages list the options in this order. Newer options follow, sorted by key.
constexpr auto released_option_order = std::to_array<std::string_view>(
    {"nominal", "span_teeth", "judge", "chord", "pin", "ball", "wire", "input", "sector", "start",
     "spacing", "range", "slope_length", "centre_distance", "contact_ratio", "runout_step",
     "flank"});

std::vector<FieldRow<StepSpec>> collect_options() {
  std::vector<FieldRow<StepSpec>> rows;
  for (const Method& method : all_methods()) {
    for (const auto& option : method.options) {
      const auto known = std::ranges::find(rows, option.key, &FieldRow<StepSpec>::key);
      if (known == rows.end()) {
        rows.push_back(option);
      } else if (known->type != option.type || known->choices != option.choices) {
        throw std::logic_error{text::concat("two methods disagree on the option ", option.key)};
      }
    }
  }
  std::ranges::sort(rows, {}, [](const FieldRow<StepSpec>& row) {
    return std::pair{std::ranges::find(released_option_order, row.key), row.key};
  });
  return rows;
}

}  // namespace

const Method* find_method(std::string_view name) {
  const auto found = std::ranges::find(all_methods(), name, &Method::name);
  return found == all_methods().end() ? nullptr : &*found;
}

std::span<const FieldRow<StepSpec>> step_options() {
  static const auto rows = collect_options();
  return rows;
}

std::vector<std::string_view> method_names() {
  std::vector<std::string_view> names;
  std::ranges::transform(all_methods(), std::back_inserter(names), &Method::name);
  return names;
}

std::optional<Unit> position_unit_of(std::string_view method) {
  const Method* const found = find_method(method);
  return found ? found->position_unit : std::nullopt;
}

const Symbol* find_symbol(std::string_view name) {
  for (const auto& method : all_methods()) {
    for (const auto& output : method.outputs) {
      if (output.symbol->name == name) {
        return output.symbol;
      }
    }
  }
  return nullptr;
}

Limit Measurement::limit_of(const Symbol& symbol) const {
  const auto found = std::ranges::find(step.criteria, &symbol, &Criterion::symbol);
  return found == step.criteria.end() ? Limit{} : found->limit;
}

Quantity corrected(const StepPlan& step, Quantity reading) {
  const Quantity scaled = reading * step.spec.scale;
  return (step.spec.zero == Zero::on_master ? scaled + step.spec.master : scaled) *
         step.thermal_factor;
}

Length arc_of(const Gear& gear, Quantity angle) {
  return reference_diameter(gear) * (angle.angle().radians() / 2);
}

std::optional<Phrase> check_probe_moved(const Measurement& measured) {
  if (std::ranges::count(measured.values, measured.values.front()) < std::ssize(measured.values)) {
    return std::nullopt;
  }
  return say("readings-all-equal");
}

void describe(StepPlan& step, int readings, Phrase instruction, const PlaceWord& place) {
  step.readings = static_cast<std::size_t>(readings);
  step.instruction_phrase = std::move(instruction);
  step.place = place.word;
}

}  // namespace gearqc
