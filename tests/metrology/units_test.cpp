#include <optional>
#include <string_view>

#include <gmock/gmock.h>

#include <gearqc/metrology/units.hpp>

namespace gearqc::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

Quantity mm(std::string_view text) {
  return Quantity::parse(text, Unit::millimetre);
}

TEST(Decimal, KeepsTheDecimalsThatWereWritten) {
  EXPECT_EQ(Decimal::parse("+0012.340"), (Decimal{12340, 3}));
  EXPECT_EQ(Decimal::parse("-.001234"), (Decimal{-1234, 6}));
  EXPECT_EQ(Decimal::parse("1.5E-3"), (Decimal{15, 4}));
}

TEST(Decimal, TakesACommaAndATypographicMinus) {
  EXPECT_EQ(Decimal::parse("2,5"), (Decimal{25, 1}));
  EXPECT_EQ(Decimal::parse("\u22120,012"), (Decimal{-12, 3}));
}

TEST(Decimal, RefusesWhatIsOnlyPartlyANumber) {
  for (const auto* text :
       {"", "-", ".", "1.2.3", "1,234.5", "12 345", "nan", "0x10", "1e", "--1"}) {
    EXPECT_EQ(Decimal::parse(text), std::nullopt) << text;
  }
}

TEST(Quantity, IsExactWhereDoublesAreNot) {
  EXPECT_EQ(mm("0.1") + mm("0.2"), mm("0.3"));
  EXPECT_EQ(mm("23.0804") - mm("23.1914"), mm("-111 um"));
  EXPECT_EQ(mm("0.00005 in").length().nm(), 1270);
}

TEST(Quantity, RoundsHalvesAwayFromZeroAndHasNoNegativeZero) {
  EXPECT_EQ(to_figure(mm("0.00005"), Unit::micrometre), "0.1");
  EXPECT_EQ(to_figure(mm("-0.00005"), Unit::micrometre), "-0.1");
  EXPECT_EQ(to_figure(mm("-0.00004"), Unit::millimetre), "0.0000");
}

TEST(Quantity, SaysWhatIsWrongWithItsText) {
  EXPECT_THAT([] { Quantity::parse("40", std::nullopt); },
              ThrowsMessage<InputError>(HasSubstr("needs its unit")));
  EXPECT_THAT([] { mm("40 furlong"); }, ThrowsMessage<InputError>(HasSubstr("unknown unit")));
  EXPECT_THAT([] { mm("1e12"); }, ThrowsMessage<InputError>(HasSubstr("too large")));
}

}  // namespace
}  // namespace gearqc::test
