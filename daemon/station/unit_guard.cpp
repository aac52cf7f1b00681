#include "station/unit_guard.hpp"

#include <string>

#include <gearqc/metrology/units.hpp>

#include "phrases/say.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

constexpr int decimals_of_inches = 5;

Phrase likely_cause(const config::Instrument& gauge) {
  return gauge.unit == Unit::inch ? say("maybe-millimetres") : say("maybe-inches");
}

/// A resolution can be finer than the precision of results, so it is shown as it was written.
std::string resolution_text(const config::Instrument& gauge) {
  return text::concat(text::fixed(gauge.resolution->value(), gauge.resolution->decimals), " ",
                      name_of(gauge.unit));
}

}  // namespace

std::optional<Phrase> check_resolution(const config::Instrument& gauge, const Reading& reading) {
  if (!gauge.resolution || gauge.driver->sends_counts) {
    return std::nullopt;
  }
  if (reading.unit.value_or(gauge.unit) != gauge.unit) {
    return say("unit-not-of-resolution",
               {{"shown", reading.unit == Unit::inch ? "inches" : name_of(*reading.unit)},
                {"resolution", resolution_text(gauge)}});
  }
  if (reading.number.decimals != gauge.resolution->decimals) {
    return say("decimals-not-of-resolution", {{"decimals", reading.number.decimals},
                                              {"resolution", resolution_text(gauge)},
                                              {"expected", gauge.resolution->decimals},
                                              {"cause", likely_cause(gauge)}});
  }
  return std::nullopt;
}

std::optional<Phrase> check_decimals(const config::Instrument& gauge, const Reading& reading,
                                     std::optional<int> usual_decimals) {
  const int decimals = reading.number.decimals;
  if (gauge.resolution || reading.unit || gauge.driver->sends_counts) {
    return std::nullopt;
  }
  if (gauge.unit == Unit::millimetre && decimals >= decimals_of_inches) {
    return say("too-many-decimals", {{"decimals", decimals}, {"cause", likely_cause(gauge)}});
  }
  if (usual_decimals && decimals != *usual_decimals) {
    return say(
        "decimals-changed",
        {{"decimals", decimals}, {"expected", *usual_decimals}, {"cause", likely_cause(gauge)}});
  }
  return std::nullopt;
}

}  // namespace gearqc
