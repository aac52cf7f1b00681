#include <algorithm>
#include <chrono>
#include <cstddef>
#include <filesystem>
#include <iterator>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/units.hpp>

#include "common/text_file.hpp"
#include "config/instrument.hpp"
#include "protocols/decoded.hpp"
#include "protocols/protocol.hpp"
#include "protocols/transcript.hpp"
#include "support/bench_config.hpp"
#include "support/decoding.hpp"
#include "support/wording.hpp"

namespace gearqc::test {
namespace {

Line line_of(const std::string& transcript) {
  const auto start = transcript.find('{');
  const auto config = load_yaml("station: s\ninstruments:\n  g: {port: p, " +
                                transcript.substr(start + 1, transcript.find('\n', start) - start))
                          .config;
  const config::Instrument& gauge = config->instruments.at(0);
  Line line{std::string{gauge.driver->name}.c_str()};
  line.wiring = gauge.wiring;
  return line;
}

/// Plays every exchange to one decoder. Each piece from the gauge is cut after `first` bytes, and
/// then after every `others`.
drivers::DecodedItems replay(const Line& line, const std::vector<drivers::TranscriptLine>& pieces,
                             std::size_t first, std::size_t others) {
  const auto decoder = drivers::find_protocol(line.name)->make_decoder(line.wiring);
  drivers::DecodedItems reports;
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

/// Returns how many readings the transcript's heading lists.
std::ptrdiff_t readings_listed_in(const std::string& transcript) {
  const auto start = transcript.find("# readings: [");
  return std::ranges::count(transcript.substr(start, transcript.find(']', start) - start), ',') + 1;
}

/// The values that the transcripts must yield are checked through the daemon, in the system tests.
TEST(Transcripts, DecodeTheSameHoweverTheBytesAreSplit) {
  using Kind = drivers::Decoded::Kind;
  std::set<std::string> drivers_tested;
  for (const auto& entry :
       std::filesystem::directory_iterator{GEARQC_SOURCE_DIR "/tests/transcripts"}) {
    SCOPED_TRACE(entry.path().filename());
    const std::string transcript = read_text_file(entry.path(), megabyte);
    const Line line = line_of(transcript);
    const auto pieces = drivers::parse_transcript(transcript);
    const auto whole = replay(line, pieces, transcript.size(), 1);
    // A decoder that yields nothing would agree with itself.
    EXPECT_GE(std::ranges::count(whole, Kind::value, &drivers::Decoded::kind),
              readings_listed_in(transcript));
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

TEST(Transcript, KeepsEveryByte) {
  std::string bytes;
  for (int byte = 0; byte < 256; ++byte) {
    bytes += static_cast<char>(byte);
  }
  const drivers::TranscriptLine piece{std::chrono::milliseconds{250}, true, bytes + "\\x0D "};
  EXPECT_EQ(drivers::parse_transcript(to_transcript_line(piece)), std::vector{piece});
}

TEST(Encoders, AreReadBackByTheirDecoders) {
  for (const auto& protocol : drivers::all_protocols()) {
    if (!protocol.encode) {
      continue;
    }
    Line line{std::string{protocol.name}.c_str()};
    line.wiring.channel = 1;
    line.request = protocol.replies_only ? protocol.request(line.wiring) : "";
    const Decimal number{-1234, protocol.sends_counts ? 0 : 3};
    const auto reports = decode_all(line, protocol.encode({line.wiring, number}));
    ASSERT_FALSE(reports.empty()) << protocol.name;
    EXPECT_EQ(reports.back().number, number) << protocol.name;
  }
}

TEST(Decoders, NoneTakesAnothersErrorOrSentinelForAValue) {
  for (const auto& protocol : drivers::all_protocols()) {
    Line line{std::string{protocol.name}.c_str()};
    line.request = protocol.replies_only ? protocol.request(line.wiring) : "";
    const auto reports = decode_all(
        line, "911\rERR3\rSY233.1\r3 TO 999999.99 mm\r\nM0,+999.9999\r\n00NME  Error \r\n");
    EXPECT_EQ(std::ranges::count(reports, drivers::Decoded::Kind::value, &drivers::Decoded::kind),
              0)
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
  const auto refusal = decode_all(line, drivers::unescaped(R"(\x01\x83\x02\xC0\xF1)")).at(0);
  EXPECT_TRUE(refusal.reason == make_phrase("modbus-exception", {{"exception", 2}}));
  EXPECT_EQ(refusal.detail, R"(Modbus exception 2; check "function" and "register")");
  line.request[0] = 2;
  EXPECT_EQ(reply(R"(\x01\x03\x04\x00\x00\x12\x39\x36\x81)"), "noise");
}

}  // namespace
}  // namespace gearqc::test
