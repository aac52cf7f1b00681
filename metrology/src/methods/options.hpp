#pragma once

#include <optional>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/fields.hpp"
#include "support/typed_fields.hpp"

/// The step options that methods in several files take. Any other is declared beside its method.
namespace gearqc::options {

inline constexpr StepOption<Length> nominal{"nominal", &StepSpec::nominal};
inline constexpr StepOption<SizesJudged> judge{
    .key = "judge", .member = &StepSpec::judge, .affects_values = false};
inline constexpr StepOption<Length> pin{"pin", &StepSpec::pin};
inline constexpr StepOption<Input> input{"input", &StepSpec::input};
inline constexpr StepOption<Quantity> start{"start", &StepSpec::start};
inline constexpr StepOption<Quantity> spacing{"spacing", &StepSpec::spacing};

/// This member is no optional: a range is set when it has at least one end.
inline FieldRow<StepSpec> range() {
  return make_field_row<StepSpec, TraceRange>(
      "range",
      [](const StepSpec& spec) {
        return spec.range == TraceRange{} ? std::nullopt : std::optional{spec.range};
      },
      [](StepSpec& spec, TraceRange value) { spec.range = value; });
}

}  // namespace gearqc::options
