#include "support/decoding.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <vector>

#include <gtest/gtest.h>

#include <gearqc/metrology/units.hpp>

#include "protocols/protocol.hpp"
#include "support/text.hpp"

namespace gearqc::test {
namespace {

using drivers::Decoded;
using drivers::DecodedItems;

DecodedItems decode_in_pieces(const Line& gauge, std::string_view bytes, std::size_t first,
                              std::size_t others) {
  const auto decoder = drivers::find_protocol(gauge.name)->make_decoder(gauge.wiring);
  if (!gauge.request.empty()) {
    decoder->expect(gauge.wiring, gauge.request);
  }
  DecodedItems items;
  for (std::size_t size = first; !bytes.empty(); size = others) {
    const auto piece = bytes.substr(0, size);
    std::ranges::copy(decoder->feed(piece), std::back_inserter(items));
    bytes.remove_prefix(piece.size());
  }
  std::ranges::copy(decoder->abandon_frame(), std::back_inserter(items));
  return items;
}

std::string summary_of(const Decoded& item) {
  constexpr std::array kinds{"", "fault", "noise", "notice", "cancel", "text", "down", "key"};
  std::string out = item.channel ? text::concat(*item.channel, ":") : "";
  if (item.kind != Decoded::Kind::value) {
    return out + kinds.at(static_cast<std::size_t>(item.kind));
  }
  return text::concat(out, text::fixed(item.number.value(), item.number.decimals),
                      item.unit ? name_of(*item.unit) : "");
}

}  // namespace

std::string summary_of(const DecodedItems& items) {
  std::vector<std::string> words;
  for (const Decoded& item : items) {
    words.push_back(summary_of(item));
  }
  return text::join(words, " ");
}

DecodedItems decode_all(const Line& driver, std::string_view bytes) {
  DecodedItems whole = decode_in_pieces(driver, bytes, bytes.size(), 1);
  EXPECT_TRUE(decode_in_pieces(driver, bytes, 1, 1) == whole) << "byte by byte";
  for (std::size_t cut = 1; cut < std::min<std::size_t>(bytes.size(), 600); ++cut) {
    EXPECT_TRUE(decode_in_pieces(driver, bytes, cut, bytes.size()) == whole) << "cut at " << cut;
  }
  return whole;
}

}  // namespace gearqc::test
