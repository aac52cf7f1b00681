#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

// A transcript is text. Each line is a comment after `#`, or the seconds since the line before, `<`
// for bytes from the gauge or `>` for bytes to it, and the bytes: `0.250 < 01A+0012.345\r`.
namespace gearqc::drivers {

struct TranscriptLine {
  std::chrono::milliseconds pause{};
  bool from_gauge = true;
  std::string bytes;

  friend bool operator==(const TranscriptLine&, const TranscriptLine&) = default;
};

/// Throws InputError, which names the line.
std::vector<TranscriptLine> parse_transcript(std::string_view text);

std::string to_transcript_line(const TranscriptLine& piece);

/// Turns `\r`, `\n`, `\t`, `\\` and `\xNN` into their bytes. Throws InputError.
std::string unescaped(std::string_view text);
std::string escaped(std::string_view bytes);

}  // namespace gearqc::drivers
