#include "protocols/line_decoder.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "protocols/fields.hpp"
#include "protocols/reason.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {

bool looks_like_7e(std::string_view bytes) {
  return bytes.size() >= 4 && bytes.find('\x8D') != std::string_view::npos &&
         std::ranges::all_of(
             bytes, [](char c) { return std::popcount(static_cast<unsigned char>(c)) % 2 == 0; });
}

DecodedItems LineDecoder::feed(std::string_view bytes) {
  DecodedItems items;
  for (const char byte : bytes) {
    if (!grammar_.terminator.empty()) {
      add_byte(items, byte);
      if (line_.ends_with(grammar_.terminator)) {
        line_.resize(line_.size() - grammar_.terminator.size());
        end_line(items);
      }
    } else if (byte == '\r' && line_.empty() && std::exchange(pending_request_, std::nullopt)) {
      items.push_back(decoded_fault(reason_of("reply-empty")));
    } else if (byte == '\r' || byte == '\n') {
      end_line(items);
    } else {
      add_byte(items, byte);
    }
  }
  return items;
}

DecodedItems LineDecoder::abandon_frame() {
  DecodedItems items;
  add_noise(items, std::exchange(line_, {}));
  has_overflowed_ = false;
  pending_request_.reset();
  return items;
}

void LineDecoder::expect(const Wiring& /*device*/, std::string_view request) {
  pending_request_ = text::trim(request);
}

void LineDecoder::add_byte(DecodedItems& items, char byte) {
  if (line_.size() == max_line_size) {
    if (!std::exchange(has_overflowed_, true)) {
      add_noise(items, line_);
    }
    // A whole frame may be arriving behind the noise.
    line_.erase(0, max_line_size / 2);
  }
  line_ += byte;
}

void LineDecoder::end_line(DecodedItems& items) {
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
    add_noise(items, found ? line.substr(0, start) : line);
  }
  for (auto& item : std::move(found).value_or(DecodedItems{})) {
    item.raw = printable(line.substr(start));
    items.push_back(std::move(item));
  }
}

void LineDecoder::add_noise(DecodedItems& items, std::string_view bytes) const {
  if (!bytes.empty()) {
    items.push_back(decoded_noise(
        bytes, looks_like_7e(bytes) ? reason_of("noise-like-7e") : grammar_.noise_reason));
  }
}

}  // namespace gearqc::drivers
