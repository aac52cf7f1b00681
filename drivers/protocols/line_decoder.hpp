#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "protocols/protocol.hpp"

namespace gearqc::drivers {

/// The decoder of every protocol whose frames are lines.
class LineDecoder final : public Decoder {
 public:
  /// The most that is kept of a line.
  static constexpr std::size_t longest_line = 512;

  struct Grammar {
    /// It says what a line should have been.
    Phrase noise_reason;
    std::function<std::optional<Reports>(std::string_view line)> parse;
    std::size_t (*find_frame)(std::string_view line) = nullptr;
    /// Empty for a carriage return or a line feed.
    std::string terminator;
  };

  explicit LineDecoder(Grammar grammar) : grammar_{std::move(grammar)} {}

  Reports feed(std::string_view bytes) override;
  bool is_in_mid_frame() const override { return !line_.empty(); }
  Reports abandon_frame() override;
  void expect(const Wiring& device, std::string_view request) override;

 private:
  void add_byte(Reports& reports, char byte);
  void end_line(Reports& reports);
  void add_noise(Reports& reports, std::string_view bytes) const;

  Grammar grammar_;
  std::string line_;
  /// The line's beginning has been dropped.
  bool overran_ = false;
  /// Set from a request until its reply: the request without its ending, which may be echoed.
  std::optional<std::string> asked_;
};

/// Seven bits with even parity, read as eight without: the carriage return arrives as 8D.
bool looks_like_7e(std::string_view bytes);

}  // namespace gearqc::drivers
