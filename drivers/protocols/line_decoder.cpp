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
    } else if (byte == '\r' && line_.empty() && std::exchange(pending_request_, std::nullopt)) {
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
  has_overflowed_ = false;
  pending_request_.reset();
  return reports;
}

void LineDecoder::expect(const Wiring& /*device*/, std::string_view request) {
  pending_request_ = text::trim(request);
}

void LineDecoder::add_byte(Reports& reports, char byte) {
  if (line_.size() == max_line_size) {
    if (!std::exchange(has_overflowed_, true)) {
      add_noise(reports, line_);
    }
    // A whole frame may be arriving behind the noise.
    line_.erase(0, max_line_size / 2);
  }
  line_ += byte;
}

void LineDecoder::end_line(Reports& reports) {
  const std::string line = std::exchange(line_, {});
  const bool has_overflowed = std::exchange(has_overflowed_, false);
  if (line.empty() || line == pending_request_) {
    return;
  }
  pending_request_.reset();
  std::size_t start = 0;
  auto found = has_overflowed ? std::nullopt : grammar_.parse(line);
  if (!found && grammar_.find_frame) {
    start = grammar_.find_frame(line);
    found = start < line.size() ? grammar_.parse(line.substr(start)) : std::nullopt;
  }
  if (!has_overflowed) {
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
