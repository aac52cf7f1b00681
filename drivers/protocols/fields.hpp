#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/units.hpp>

#include "protocols/decoded.hpp"

// The pieces that gauges' frames are made of. Each `take_` removes its piece from `rest`.
namespace gearqc::drivers {

void skip_blanks(std::string_view& rest);

/// Takes exactly `count` digits.
std::optional<int> take_digits(std::string_view& rest, std::size_t count);

/// Takes unsigned digits that have a decimal point among or before them.
std::optional<Decimal> take_magnitude(std::string_view& rest);

/// Takes `+` or `-`, any padding, and a magnitude.
std::optional<Decimal> take_signed(std::string_view& rest);

/// Returns the sign, then the magnitude padded on the left to `width` characters.
std::string signed_field(Decimal number, std::size_t width, char padding = '0');

Decoded decoded_value(Decimal number, std::optional<int> channel = {},
                      std::optional<Unit> unit = {});
Decoded decoded_fault(Phrase reason, std::optional<int> channel = {});
Decoded decoded_notice(Phrase reason, std::optional<int> channel = {});
Decoded decoded_loss(Decoded::Loss loss, Phrase reason, std::optional<int> channel = {});
Decoded decoded_noise(std::string_view bytes, Phrase reason);

/// Parses a number from a frame that has been matched: `-  5.23`, or ` 1.84` for plus. It returns a
/// fault if the number has more digits than any gauge shows.
Decoded decoded_number(std::string_view number, std::optional<int> channel = {},
                       std::optional<Unit> unit = {});
/// Gives the angle in degrees, with a finer resolution than any encoder has.
Decoded decoded_angle(Angle angle, std::optional<int> channel = {});

/// Marks the items of a frame that holds several channels.
DecodedItems all_channels(DecodedItems items);

/// Pads with a zero, as in `07`.
std::string two_digits(int number);

/// Writes `\xNN` for each byte that is not printable ASCII, and for the backslash.
std::string printable(std::string_view bytes);

}  // namespace gearqc::drivers
