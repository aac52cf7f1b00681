#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "protocols/protocol.hpp"
#include "protocols/reason.hpp"

// The pieces that gauges' frames are made of. Each `take_` removes its piece from `rest`.
namespace gearqc::drivers {

void skip_blanks(std::string_view& rest);

/// Exactly `count` digits.
std::optional<int> take_digits(std::string_view& rest, std::size_t count);

/// Digits with a point among or before them, and no sign.
std::optional<Decimal> take_magnitude(std::string_view& rest);

/// `+` or `-`, any padding, and a magnitude.
std::optional<Decimal> take_signed(std::string_view& rest);

/// The sign, then the magnitude padded on the left to `width` characters.
std::string signed_field(Decimal number, std::size_t width, char padding = '0');

Report value_report(Decimal number, std::optional<int> channel = {}, std::optional<Unit> unit = {});
Report fault_report(Phrase reason, std::optional<int> channel = {});
Report notice_report(Phrase reason, std::optional<int> channel = {});
Report noise_report(std::string_view bytes, Phrase reason);

/// A number as it stands in a frame that has been matched: `-  5.23`, or ` 1.84` for plus.
/// A fault if it has more digits than any gauge.
Report number_report(std::string_view number, std::optional<int> channel = {},
                     std::optional<Unit> unit = {});
/// An angle in degrees, finer than any encoder's.
Report angle_report(Angle angle, std::optional<int> channel = {});

/// Marks the reports of a frame that holds several channels.
Reports all_channels(Reports reports);

/// `07`
std::string two_digits(int number);

/// With `\xNN` for each byte that is not printable ASCII, and for the backslash.
std::string printable(std::string_view bytes);

}  // namespace gearqc::drivers
