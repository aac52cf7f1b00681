#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <gearqc/metrology/phrase.hpp>

#include "protocols/decoded.hpp"
#include "protocols/protocol.hpp"
#include "protocols/wiring.hpp"

namespace gearqc::drivers {

/// The decoder of every protocol whose frames are lines.
class LineDecoder final : public Decoder {
 public:
  /// No more than this many bytes of a line are kept.
  static constexpr std::size_t max_line_size = 512;

  struct Grammar {
    /// It says what a line should have been.
    Phrase noise_reason;
    std::function<std::optional<DecodedItems>(std::string_view line)> parse;
    std::size_t (*find_frame)(std::string_view line) = nullptr;
    /// If it is empty, a carriage return or a line feed ends a line.
    std::string terminator;
  };

  explicit LineDecoder(Grammar grammar) : grammar_{std::move(grammar)} {}

  DecodedItems feed(std::string_view bytes) override;
  bool is_in_mid_frame() const override { return !line_.empty(); }
  DecodedItems abandon_frame() override;
  void expect(const Wiring& device, std::string_view request) override;

 private:
  void add_byte(DecodedItems& items, char byte);
  void end_line(DecodedItems& items);
  void add_noise(DecodedItems& items, std::string_view bytes) const;

  Grammar grammar_;
  std::string line_;
  /// The line's beginning has been dropped.
  bool has_overflowed_ = false;
  /// From a request until its reply, this holds the request without its ending, since the device
  /// may echo it.
  std::optional<std::string> pending_request_;
};

/// Detects seven bits with even parity that were read as eight bits without parity. The carriage
/// return then arrives as 8D.
bool looks_like_7e(std::string_view bytes);

}  // namespace gearqc::drivers
