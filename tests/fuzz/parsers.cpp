#include "fuzz/parsers.hpp"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <iterator>
#include <stdexcept>
#include <utility>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "codec/commands.hpp"
#include "common/text_file.hpp"
#include "config/load.hpp"
#include "config/secret.hpp"
#include "config/values.hpp"
#include "detection/recognise.hpp"
#include "protocols/decoded.hpp"
#include "protocols/protocol.hpp"
#include "protocols/transcript.hpp"
#include "reading_table/reading_table.hpp"
#include "support/scratch.hpp"
#include "support/text.hpp"
#include "web/guard.hpp"
#include "web/http.hpp"

namespace gearqc::test {
namespace {

std::string project_file(const std::string& name) {
  return read_text_file(std::filesystem::path{GEARQC_SOURCE_DIR} / name, megabyte);
}

std::filesystem::path as_a_file(std::string_view bytes) {
  static const Scratch folder;
  return folder.write("input", bytes);
}

void feed_decoder(const drivers::Protocol& protocol, std::string_view bytes) {
  const auto decode = [&](std::size_t piece) {
    const auto decoder = protocol.make_decoder();
    if (protocol.request) {
      decoder->expect({}, protocol.request({}));
    }
    drivers::DecodedItems items;
    for (std::size_t at = 0; at < bytes.size(); at += piece) {
      std::ranges::move(decoder->feed(bytes.substr(at, piece)), std::back_inserter(items));
    }
    return items;
  };
  const auto whole = decode(bytes.size());
  if (whole != decode(1) || !std::ranges::all_of(whole, is_plain_text, &drivers::Decoded::raw)) {
    throw std::logic_error{"the items depend on how the bytes are split, or are not plain text"};
  }
}

std::vector<std::string> frames_of(const drivers::Protocol& protocol) {
  std::vector<std::string> frames{"12,345 mm\r\n"};
  for (const auto& entry : std::filesystem::directory_iterator{
           std::filesystem::path{GEARQC_SOURCE_DIR} / "tests/transcripts"}) {
    if (const std::string transcript = read_text_file(entry.path(), megabyte);
        transcript.find("driver: " + std::string{protocol.name}) != std::string::npos) {
      std::ranges::transform(drivers::parse_transcript(transcript), std::back_inserter(frames),
                             &drivers::TranscriptLine::bytes);
    }
  }
  std::ranges::sort(frames);
  return frames;
}

void feed_table(std::string_view bytes) {
  static const Plan plan = *make_plan({.gear = {.teeth = 6, .module = 2_mm, .profile_shift = 0.1},
                                       .steps = {{.method = "pitch"},
                                                 {.method = "profile", .readings = 4},
                                                 {.method = "attribute"}}})
                                .plan;
  evaluate(plan, cli::read_readings(as_a_file(bytes), plan));
}

/// Its target, then its Host and its Cookie, a line each.
void feed_request(std::string_view bytes) {
  static const web::Guard guard{
      {.listen = {"0.0.0.0", 8088}, .token = config::Secret{as_a_file("0123456789abcdef")}}};
  auto lines = text::split(bytes, '\n');
  lines.resize(3);
  auto request = web::Request::for_target("GET", lines[0]);
  request.headers = {{"host", std::string{lines[1]}}, {"cookie", std::string{lines[2]}}};
  guard.stop(request);
}

/// Refusing bad input is what a parser is for.
FuzzTarget refusing(std::string name, std::function<void(std::string_view)> parse,
                    std::vector<std::string> seeds) {
  return {std::move(name),
          [parse = std::move(parse)](std::string_view bytes) {
            try {
              parse(bytes);
            } catch (const InputError& error) {
              if (std::string_view{error.what()}.empty()) {
                throw;
              }
            }
          },
          std::move(seeds)};
}

std::vector<FuzzTarget> make_targets() {
  std::vector<FuzzTarget> targets{
      {"configuration",
       [](std::string_view bytes) { config::load(as_a_file(bytes)); },
       {project_file("config/every-check.yaml"), project_file("config/hands-free.yaml")}},
      refusing("readings", feed_table,
               {"pitch (um);profile;profile "
                "position;attribute\n1;0,001;0;yes\n2;0;1\n3;0;2\n4;0,002;3\n5\n6\n"}),
      refusing("tolerances", [](std::string_view bytes) { ToleranceTables{}.add(bytes, "site"); },
               {project_file("config/tables/works-12.csv"),
                project_file("metrology/tables/gost1643_F_vW.csv")}),
      refusing("designation", [](std::string_view bytes) { Accuracy::parse(bytes).name(); },
               {"8-7-7-Ba/V-128 ГОСТ 1643-81", "ISO 1328-1:2013 class 7", "DIN 3967 cd25"}),
      refusing("command", codec::decode_request,
               {R"({"command":"start","part":"pinion","serial":7})"}),
      refusing("time", config::parse::time, {"2027-03-01", "2027-03-01T06:00:30.5+01:00"}),
      {"request", feed_request, {"/?token=a%20b&lot=7\n[::1]:8088\nother=1; gearqc8088=0123"}},
      refusing("transcript", drivers::parse_transcript,
               {project_file("tests/transcripts/keyence-dl.txt")}),
      {"listen",
       [](std::string_view bytes) { cli::recognise(bytes, nullptr); },
       {"val=+12,345 mm\r\n", "+001.84\r"}}};
  for (const auto& protocol : drivers::all_protocols()) {
    targets.push_back(
        {std::string{protocol.name}, std::bind_front(feed_decoder, protocol), frames_of(protocol)});
  }
  return targets;
}

}  // namespace

const std::vector<FuzzTarget>& fuzz_targets() {
  static const auto targets = make_targets();
  return targets;
}

}  // namespace gearqc::test
