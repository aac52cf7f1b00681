#include "support/fields.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/units.hpp>

#include "support/parts.hpp"
#include "support/typed_fields.hpp"

namespace gearqc::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

template <class Owner>
std::vector<std::string_view> keys_of(std::span<const FieldRow<Owner>> rows) {
  std::vector<std::string_view> keys(rows.size());
  std::ranges::transform(rows, keys.begin(), &FieldRow<Owner>::key);
  return keys;
}

template <class Owner>
const FieldRow<Owner>& row_in(std::span<const FieldRow<Owner>> rows, std::string_view key) {
  return *std::ranges::find(rows, key, &FieldRow<Owner>::key);
}

/// Returns a value of the row's type that no field has by default.
template <class Owner>
FieldValue example_for(const FieldRow<Owner>& row) {
  switch (row.type) {
    case FieldType::boolean:
      return true;
    case FieldType::integer:
      return 7;
    case FieldType::number:
      return 1.5;
    case FieldType::length:
      return Quantity{4_mm};
    case FieldType::angle:
      return 12_deg;
    case FieldType::position:
      return Quantity{30_deg};
    case FieldType::range:
      return TraceRange{.to = 9_mm};
    case FieldType::choice:
      return std::string{row.choices.back()};
    case FieldType::name:
      break;
  }
  return std::string{"other"};
}

template <class Owner>
void expect_each_row_has_its_own_storage(std::span<const FieldRow<Owner>> rows) {
  for (const auto& row : rows) {
    Owner owner;
    row.set(owner, example_for(row));
    for (const auto& other : rows) {
      EXPECT_TRUE(other.get(owner) == (&other == &row ? example_for(row) : other.get(Owner{})))
          << "set " << row.key << ", read " << other.key;
    }
  }
}

TEST(Fields, KeepTheReleasedKeysInTheReleasedOrder) {
  EXPECT_THAT(
      keys_of(gear_fields().first(11)),
      ElementsAre("kind", "teeth", "module", "pressure_angle", "helix_angle", "profile_shift",
                  "internal", "face_width", "tip_diameter", "cone_angle", "lead_angle"));
  EXPECT_THAT(keys_of(step_options().first(17)),
              ElementsAre("nominal", "span_teeth", "judge", "chord", "pin", "ball", "wire", "input",
                          "sector", "start", "spacing", "range", "slope_length", "centre_distance",
                          "contact_ratio", "runout_step", "flank"));
}

TEST(Fields, EachReadsBackWhatWasSetAndChangesNoOther) {
  expect_each_row_has_its_own_storage(gear_fields());
  expect_each_row_has_its_own_storage(step_options());
}

TEST(Fields, ReachTheMembersOfTheSameName) {
  Gear gear;
  row_in(gear_fields(), "kind").set(gear, std::string{"worm-wheel"});
  row_in(gear_fields(), "tip_diameter").set(gear, Quantity{81_mm});
  EXPECT_EQ(gear.kind, GearKind::worm_wheel);
  EXPECT_EQ(gear.tip_diameter, 81_mm);

  StepSpec spec;
  row_in(step_options(), "judge").set(spec, std::string{"each"});
  row_in(step_options(), "ball").set(spec, Quantity{5_mm});
  EXPECT_EQ(spec.judge, SizesJudged::each);
  EXPECT_EQ(spec.ball, 5_mm);
  EXPECT_TRUE(options_of(spec) ==
              (decltype(options_of(spec)){{"judge", "each"}, {"ball", Quantity{5_mm}}}));
}

TEST(Fields, RefuseAValueThatTheyCannotHold) {
  StepSpec spec;
  EXPECT_THROW(row_in(step_options(), "judge").set(spec, std::string{"all"}), InputError);
  EXPECT_THROW(row_in(step_options(), "pin").set(spec, Quantity{5_deg}), InputError);
  EXPECT_THROW(row_in(step_options(), "sector").set(spec, 2.5), InputError);
  EXPECT_TRUE(options_of(spec).empty());
}

enum class Hand : std::uint8_t { left, right };

std::vector<std::string_view> words_for(Hand /*choice*/) {
  return {"left", "right"};
}

TEST(OptionWithoutAMember, IsSetThroughItsRowAndReadWithItsType) {
  constexpr StepOption<Length> cutoff{.key = "cutoff"};
  constexpr StepOption<Hand> hand{.key = "hand", .affects_values = false};
  const FieldRow<StepSpec> cutoff_row = cutoff;
  const FieldRow<StepSpec> hand_row = hand;
  EXPECT_EQ(cutoff_row.type, FieldType::length);
  EXPECT_THAT(hand_row.choices, ElementsAre("left", "right"));
  EXPECT_FALSE(hand_row.affects_values);

  StepSpec spec;
  EXPECT_FALSE(cutoff_row.get(spec));
  cutoff_row.set(spec, Quantity{0.8_mm});
  hand.set(spec, Hand::right);
  EXPECT_EQ(cutoff.of(spec), 0.8_mm);
  EXPECT_EQ(hand.of(spec), Hand::right);
  EXPECT_TRUE(hand_row.get(spec) == FieldValue{std::string{"right"}});
  EXPECT_THROW(cutoff_row.set(spec, true), InputError);
}

TEST(OptionWithoutAMember, IsNeverIgnoredSilently) {
  const auto problems = [](const char* key, const FieldValue& value) {
    return problems_of(part_of(pinion, "", {{.method = "span", .other_options = {{key, value}}}}));
  };
  EXPECT_THAT(problems("unheard_of", 1), HasSubstr("error steps.0.unheard_of: no method takes it"));
  EXPECT_THAT(problems("span_teeth", 4), HasSubstr("error steps.0.span_teeth: set the member"));
}

}  // namespace
}  // namespace gearqc::test
