#include "protocols/line_decoder.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "protocols/fields.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {

bool looks_like_7e(std::string_view bytes) {
  return bytes.size() >= 4 && bytes.find('\x8D') != std::string_view::npos &&
         std::ranges::all_of(
             bytes, [](char c) { return std::popcount(static_cast<unsigned char>(c)) % 2 == 0; });
}

Reports LineDecoder::feed(std::string_view bytes) {
  Reports reports;
  for (const char byte : bytes) {
    if (!grammar_.terminator.empty()) {
      add_byte(reports, byte);
      if (line_.ends_with(grammar_.terminator)) {
        line_.resize(line_.size() - grammar_.terminator.size());
        end_line(reports);
      }
    } else if (byte == '\r' && line_.empty() && std::exchange(asked_, std::nullopt)) {
      reports.push_back(fault_report(reason_of("reply-empty")));
    } else if (byte == '\r' || byte == '\n') {
      end_line(reports);
    } else {
      add_byte(reports, byte);
    }
  }
  return reports;
}

Reports LineDecoder::abandon_frame() {
  Reports reports;
  add_noise(reports, std::exchange(line_, {}));
  overran_ = false;
  asked_.reset();
  return reports;
}

void LineDecoder::expect(const Wiring& /*device*/, std::string_view request) {
  asked_ = text::trim(request);
}

void LineDecoder::add_byte(Reports& reports, char byte) {
  if (line_.size() == longest_line) {
    if (!std::exchange(overran_, true)) {
      add_noise(reports, line_);
    }
    line_.erase(0, longest_line / 2);  // a whole frame may be arriving behind the rubbish
  }
  line_ += byte;
}

void LineDecoder::end_line(Reports& reports) {
  const std::string line = std::exchange(line_, {});
  const bool overran = std::exchange(overran_, false);
  if (line.empty() || line == asked_) {
    return;
  }
  asked_.reset();
  std::size_t start = 0;
  auto found = overran ? std::nullopt : grammar_.parse(line);
  if (!found && grammar_.find_frame) {
    start = grammar_.find_frame(line);
    found = start < line.size() ? grammar_.parse(line.substr(start)) : std::nullopt;
  }
  if (!overran) {
    add_noise(reports, found ? line.substr(0, start) : line);
  }
  for (auto& report : std::move(found).value_or(Reports{})) {
    report.raw = printable(line.substr(start));
    reports.push_back(std::move(report));
  }
}

void LineDecoder::add_noise(Reports& reports, std::string_view bytes) const {
  if (!bytes.empty()) {
    reports.push_back(noise_report(
        bytes, looks_like_7e(bytes) ? reason_of("noise-like-7e") : grammar_.noise_reason));
  }
}

}  // namespace gearqc::drivers
