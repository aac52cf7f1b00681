#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

#include "config/diagnostics.hpp"
#include "config/load.hpp"
#include "ports/address.hpp"
#include "protocols/serial_settings.hpp"
#include "support/bench_config.hpp"
#include "support/scratch.hpp"
#include "support/text.hpp"

namespace gearqc::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

std::string errors_with(std::string_view from, std::string_view to) {
  return errors_in(bench_with(from, to));
}

Gear gear_with(std::string_view from, std::string_view to) {
  const auto config = load_yaml(bench_with(from, to)).config;
  return config ? config->auto_start->plan.gear
                : throw std::invalid_argument{errors_with(from, to)};
}

TEST(Config, HasTheDocumentedDefaults) {
  const auto config = load_yaml(bench_yaml).config;
  ASSERT_TRUE(config);
  EXPECT_EQ(config->changeover, 2s);
  EXPECT_EQ(config->idle_timeout, 15min);
  EXPECT_EQ(config->instruments[0].debounce, 200ms);
  EXPECT_EQ(config->instruments[0].wiring.channel, 1);
  EXPECT_EQ(to_text(config->instruments[1].serial), "4800 7E2");
  EXPECT_TRUE(to_text(config->instruments[0].port).starts_with('/'));
}

TEST(Config, AMisspeltKeyIsOneErrorWithItsPlaceAndItsMend) {
  EXPECT_EQ(
      errors_with("module:", "modul:"),
      "gearqc.yaml:9:7: parts.pinion.gear: unknown key \"modul\"; did you mean \"module\"?\n");
}

TEST(Config, GivesEveryErrorInOneRunInTheOrderOfTheLines) {
  std::string yaml = bench_with("instrument: indicator", "instrument: indicater");
  yaml = text::replace_all(yaml, "teeth: 25", "teeth: 0");
  yaml = text::replace_all(yaml, "8-B", "9-D") + "station: again\n";
  EXPECT_THAT(text::split(errors_in(yaml), '\n'),
              testing::ElementsAre(HasSubstr(":8:7: parts.pinion.gear.teeth"),
                                   HasSubstr(":10:5: parts.pinion.accuracy: mating type D"),
                                   HasSubstr("steps[1].instrument: unknown instrument"),
                                   HasSubstr(":15:1: repeated key \"station\""), ""));
}

TEST(Config, ADecimalCommaIsAPointOrAnErrorAndNeverCutsTheNumber) {
  EXPECT_EQ(gear_with("module: 3", "module: 2,5").module, 2.5_mm);
  EXPECT_THAT(errors_with("0.001 mm", "0,001 mm"), HasSubstr("write \"resolution: 0.001 mm\""));
}

TEST(Config, ReadsNumbersAsPeopleMeanThem) {
  EXPECT_EQ(gear_with("teeth: 25", "teeth: 025").teeth, 25);
  EXPECT_EQ(gear_with("module: 3", "diametral_pitch: 8").module, 3.175_mm);
  EXPECT_DOUBLE_EQ(
      gear_with("module: 3", "module: 3\n      helix_angle: 12°30'36\"").helix_angle.degrees(),
      12.51);
}

TEST(Config, SaysWhatIsWrongWithAValue) {
  EXPECT_THAT(errors_with("teeth: 25", "teeth: 25.5"), HasSubstr("not a whole number"));
  EXPECT_THAT(errors_with("module: 3", "module: .nan"), HasSubstr("not a number"));
  EXPECT_THAT(errors_with("module: 3", "module:"),
              HasSubstr(":9:7: parts.pinion.gear.module: has no value"));
  EXPECT_THAT(errors_with("station: bench", "station: a/b"), HasSubstr("level of a topic"));
  EXPECT_THAT(errors_with("auto_start: pinion", "changeover: 2"), HasSubstr("with its unit"));
  EXPECT_THAT(errors_with("auto_start: pinion", "auto_start: pinoin"),
              HasSubstr("mean \"pinion\""));
  EXPECT_THAT(errors_with("0.001 mm", "0.00005 in"), HasSubstr("give its resolution in mm"));
  EXPECT_THAT(errors_with("indicator, readings", "indicator, limits: {F_r: {upper: 40}}, readings"),
              HasSubstr("needs its unit"));
}

TEST(Config, SaysWhatIsWrongWithTheYaml) {
  EXPECT_THAT(errors_with("accuracy: 8", "accuracy: \"8"),
              HasSubstr(":10:15: parts.pinion.accuracy: this quotation"));
  EXPECT_THAT(errors_with("      module", "\tmodule"), HasSubstr("not tabs"));
  EXPECT_THAT(errors_with("auto_start", "---\nauto_start"), HasSubstr("second YAML document"));
  EXPECT_THAT(errors_with("module: 3", "<<: {module: 3}"), HasSubstr("not supported"));
  EXPECT_THAT(errors_in(""), HasSubstr("missing key \"station\""));
}

TEST(Config, RefusesAliasesAndNestingThatWouldExhaustIt) {
  std::string bomb = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
  for (int i = 1; i < 12; ++i) {
    bomb += text::concat("a", i, ": &a", i, " [",
                         text::join(std::vector(10, text::concat("*a", i - 1))), "]\n");
  }
  EXPECT_THAT(errors_in(bomb), HasSubstr("over the limit"));
  EXPECT_THAT(errors_in("a: &a [*a]"), HasSubstr("its own anchor"));
  EXPECT_THAT(errors_in("a: " + std::string(5000, '[')), HasSubstr("nested deeper"));
}

TEST(Config, InstrumentsShareAPortOnlyAsChannelsOfOneMultiplexer) {
  const std::string_view indicator = "driver: opto-rs232, port: indicator";
  EXPECT_EQ(errors_with(indicator, "driver: mitutoyo-mux, port: micrometer, channel: 2"), "");
  EXPECT_THAT(errors_with(indicator, "driver: mitutoyo-mux, port: micrometer"),
              HasSubstr("its own \"channel\""));
  EXPECT_THAT(errors_with(indicator, "driver: opto-rs232, port: micrometer"),
              HasSubstr("same port"));
}

TEST(Config, SaysWhichOfAnInstrumentsKeysDoNotGoTogether) {
  const auto errors = [](std::string_view keys) {
    return errors_with("driver: mitutoyo-mux", keys);
  };
  EXPECT_THAT(errors("driver: modbus-rtu"), testing::AllOf(HasSubstr("missing key \"modbus\""),
                                                           HasSubstr("missing key \"scale\"")));
  EXPECT_THAT(errors("driver: mitutoyo-uwave, trigger: poll"), HasSubstr("no request is known"));
  EXPECT_THAT(errors("driver: mw-mux, capture: peak"), HasSubstr("needs \"trigger: stream\""));
  EXPECT_THAT(errors("driver: text, pattern: '(['"), HasSubstr("not a regular expression"));
  EXPECT_THAT(errors("driver: text, role: scanner"),
              HasSubstr("unknown instrument \"micrometer\""));
  EXPECT_THAT(errors("driver: mw-mux, calibration_due: 2027-02-30"), HasSubstr("not a date"));
  EXPECT_THAT(errors_with("port: micrometer", "port: 'tcp://box'"), HasSubstr("a port from 1"));
}

TEST(Config, APartsFileIsNamedInItsErrors) {
  const Scratch folder;
  folder.write("parts/wheel.yaml",
               "gear: {teeth: 40, module: 2}\nsteps:\n  - {method: spam, instrument: manual}\n");
  const auto loaded = config::load(folder.write("gearqc.yaml", "station: s\nparts_dir: parts\n"));
  ASSERT_EQ(loaded.diagnostics.size(), 1U);
  EXPECT_THAT(describe(loaded.diagnostics[0]),
              HasSubstr("parts/wheel.yaml:3:6: steps[0].method: unknown method"));
}

}  // namespace
}  // namespace gearqc::test
