#include <string>
#include <string_view>

#include <gmock/gmock.h>

#include "protocols/protocol.hpp"
#include "support/decoding.hpp"

namespace gearqc::test {
namespace {

using namespace std::string_view_literals;

std::string mux(std::string_view bytes) {
  return decoded("mitutoyo-mux", bytes);
}

std::string opto(std::string_view bytes) {
  return decoded("opto-rs232", bytes);
}

TEST(MitutoyoMux, ReadsTheManualsFrames) {
  EXPECT_EQ(mux("01A+0000.123\r01A+00.12345\r03A-001.2340\r01A+0000.1234\r"),
            "1:0.123 1:0.12345 3:-1.2340 1:0.1234");
}

TEST(MitutoyoMux, KeepsTheSignOfASmallValueAndDropsThatOfZero) {
  EXPECT_EQ(mux("01A-0000.010\r01A-0000.000\r"), "1:-0.010 1:0.000");
}

TEST(MitutoyoMux, AnErrorReplyIsNoNumber) {
  EXPECT_EQ(mux("911\r922\r01A+0012.345\r"), "1:fault 2:fault 1:12.345");
}

TEST(MitutoyoMux, AFrameThatLostOrSpoiledADigitIsNoise) {
  EXPECT_EQ(mux("01A+002.345\r01A+00\0"
                "2.345\r01A+00123456\r12.345\r01A+0012.3.5\r"sv),
            "noise noise noise noise noise");
}

TEST(MitutoyoMux, AWholeFrameBehindRubbishIsRead) {
  EXPECT_EQ(mux("\xAA\x65\xD1\xB9\xF1"
                "01A+0012.345\r"),
            "noise 1:12.345");
  EXPECT_EQ(mux("01A+0001A+0012.346\r"), "noise 1:12.346");
  EXPECT_EQ(mux(std::string(100'000, 'x') + "01A+0012.347\r"), "noise 1:12.347");
}

TEST(OptoRs232, TakesEachWayOfWritingTheSign) {
  EXPECT_EQ(opto("+001.84\r-000.012\r 001.840\r-.001234\r\n-  5.230\r"),
            "1.84 -0.012 1.840 -0.001234 -5.230");
}

TEST(OptoRs232, TakesAUnitAndPassesOverAVerdict) {
  EXPECT_EQ(opto("+001.840<\r+001.840 mm\r\n+0.07245 inch =\r"), "1.840 1.840mm 0.07245in");
}

TEST(OptoRs232, TheTailOfAFrameIsNoReading) {
  EXPECT_EQ(opto("2.345\r+012.346\r"), "noise 12.346");
  EXPECT_EQ(opto("\xF1-2.345\r"), "noise");
}

TEST(OptoRs232, ErrorsAreFaultsAndAGreetingIsNothing) {
  EXPECT_EQ(opto("SY233.1\rERR3\r?\r+000.00\r"), "fault 0.00");
}

TEST(OptoRs232, ReadAsEightBitsSuggestsTheRightFormat) {
  const auto reports = decode_all("opto-rs232", "\x2B\x30\x30\xB1\x2E\xB8\xB4\x8D");
  ASSERT_EQ(summary_of(reports), "noise");
  EXPECT_THAT(reports[0].detail, testing::HasSubstr("7E2"));
  EXPECT_EQ(reports[0].raw, R"(+00\xB1.\xB8\xB4\x8D)");
}

TEST(Encoders, WriteTheDocumentedFrames) {
  EXPECT_EQ(drivers::find_protocol("mitutoyo-mux")->encode({{.channel = 1}, {123, 3}}),
            "01A+0000.123\r");
  EXPECT_EQ(drivers::find_protocol("opto-rs232")->encode({{}, {184, 2}}), "+001.84\r");
}

}  // namespace
}  // namespace gearqc::test
