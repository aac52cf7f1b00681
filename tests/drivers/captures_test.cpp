#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <iterator>
#include <set>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "common/text_file.hpp"
#include "protocols/capture.hpp"
#include "support/bench_config.hpp"
#include "support/decoding.hpp"
#include "support/wording.hpp"

namespace gearqc::test {
namespace {

Line line_of(const std::string& capture) {
  const auto start = capture.find('{');
  const auto config = load_yaml("station: s\ninstruments:\n  g: {port: p, " +
                                capture.substr(start + 1, capture.find('\n', start) - start))
                          .config;
  const config::Instrument& gauge = config->instruments.at(0);
  Line line{std::string{gauge.driver->name}.c_str()};
  line.wiring = gauge.wiring;
  return line;
}

/// Plays every exchange to one decoder. Each piece from the gauge is cut after `first` bytes, and
/// then after every `others`.
drivers::Reports replay(const Line& line, const std::vector<drivers::Captured>& pieces,
                        std::size_t first, std::size_t others) {
  const auto decoder = drivers::find_protocol(line.name)->make_decoder(line.wiring);
  drivers::Reports reports;
  for (const auto& piece : pieces) {
    if (!piece.from_gauge) {
      decoder->expect(line.wiring, piece.bytes);
      continue;
    }
    for (std::size_t at = 0, size = first; at < piece.bytes.size(); at += size, size = others) {
      std::ranges::move(decoder->feed(piece.bytes.substr(at, size)), std::back_inserter(reports));
    }
  }
  std::ranges::move(decoder->abandon_frame(), std::back_inserter(reports));
  return reports;
}

/// Returns how many readings the capture's heading lists.
std::ptrdiff_t readings_listed_in(const std::string& capture) {
  const auto start = capture.find("# readings: [");
  return std::ranges::count(capture.substr(start, capture.find(']', start) - start), ',') + 1;
}

/// The values that the captures must yield are checked through the daemon, in the system tests.
TEST(Captures, DecodeTheSameHoweverTheBytesAreSplit) {
  using Kind = drivers::Report::Kind;
  std::set<std::string> drivers_tested;
  for (const auto& entry :
       std::filesystem::directory_iterator{GEARQC_SOURCE_DIR "/tests/captures"}) {
    SCOPED_TRACE(entry.path().filename());
    const std::string capture = read_text_file(entry.path(), megabyte);
    const Line line = line_of(capture);
    const auto pieces = drivers::parse_capture(capture);
    const auto whole = replay(line, pieces, capture.size(), 1);
    // A decoder that yields nothing would agree with itself.
    EXPECT_GE(std::ranges::count(whole, Kind::value, &drivers::Report::kind),
              readings_listed_in(capture));
    EXPECT_TRUE(replay(line, pieces, 1, 1) == whole) << "byte by byte";
    const std::size_t max_size = std::ranges::max(pieces, {}, [](const auto& piece) {
                                   return piece.bytes.size();
                                 }).bytes.size();
    for (std::size_t cut = 1; cut < max_size; ++cut) {
      EXPECT_TRUE(replay(line, pieces, cut, max_size) == whole) << "cut at " << cut;
    }
    for (const auto& report : whole) {
      const bool has_reason =
          report.kind == Kind::fault || report.kind == Kind::noise || report.kind == Kind::notice;
      EXPECT_EQ(!report.reason.code.empty(), has_reason) << report.raw;
    }
    drivers_tested.insert(line.name);
  }
  EXPECT_EQ(drivers_tested.size(), drivers::all_protocols().size());
}

TEST(Capture, KeepsEveryByte) {
  std::string bytes;
  for (int byte = 0; byte < 256; ++byte) {
    bytes += static_cast<char>(byte);
  }
  const drivers::Captured piece{std::chrono::milliseconds{250}, true, bytes + "\\x0D "};
  EXPECT_EQ(drivers::parse_capture(to_capture_line(piece)), std::vector{piece});
}

TEST(Encoders, AreReadBackByTheirDecoders) {
  for (const auto& protocol : drivers::all_protocols()) {
    if (!protocol.encode) {
      continue;
    }
    Line line{std::string{protocol.name}.c_str()};
    line.wiring.channel = 1;
    line.request = protocol.only_answers ? protocol.request(line.wiring) : "";
    const Decimal number{-1234, protocol.counts ? 0 : 3};
    const auto reports = reports_of(line, protocol.encode({line.wiring, number}));
    ASSERT_FALSE(reports.empty()) << protocol.name;
    EXPECT_EQ(reports.back().number, number) << protocol.name;
  }
}

TEST(Decoders, NoneTakesAnothersErrorOrSentinelForAValue) {
  for (const auto& protocol : drivers::all_protocols()) {
    Line line{std::string{protocol.name}.c_str()};
    line.request = protocol.only_answers ? protocol.request(line.wiring) : "";
    const auto reports = reports_of(
        line, "911\rERR3\rSY233.1\r3 TO 999999.99 mm\r\nM0,+999.9999\r\n00NME  Error \r\n");
    EXPECT_EQ(std::ranges::count(reports, drivers::Report::Kind::value, &drivers::Report::kind), 0)
        << protocol.name;
  }
}

TEST(Modbus, AReplyCountsOnlyWithItsChecksumAndFromTheDeviceThatWasAsked) {
  Line line{"modbus-rtu"};
  line.request = drivers::unescaped(R"(\x01\x03\x00\x00\x00\x02\xC4\x0B)");
  const auto reply = [&](std::string_view bytes) {
    return decoded(line, drivers::unescaped(bytes));
  };
  EXPECT_EQ(reply(R"(\xFF\x01\x03\x04\x00\x00\x12\x39\x36\x81)"), "noise 4665");
  EXPECT_EQ(reply(R"(\x01\x03\x04\x00\x00\x12\x38\x36\x81)"), "noise");
  EXPECT_EQ(reply(R"(\x01\x83\x02\xC0\xF1)"), "fault");
  const auto refusal = reports_of(line, drivers::unescaped(R"(\x01\x83\x02\xC0\xF1)")).at(0);
  EXPECT_TRUE(refusal.reason == make_phrase("modbus-exception", {{"exception", 2}}));
  EXPECT_EQ(refusal.detail, R"(Modbus exception 2; check "function" and "register")");
  line.request[0] = 2;
  EXPECT_EQ(reply(R"(\x01\x03\x04\x00\x00\x12\x39\x36\x81)"), "noise");
}

}  // namespace
}  // namespace gearqc::test
