#include "detection/recognise.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <fmt/core.h>
#include <re2/re2.h>

#include <gearqc/metrology/units.hpp>

#include "protocols/line_decoder.hpp"
#include "support/text.hpp"

namespace gearqc::cli {
namespace {

using drivers::Decoded;

/// Builds a pattern from the last whole line. A decimal number is the value, and the rest is fixed.
std::string pattern_for(std::string_view heard) {
  static const RE2 line{
      R"((?s:.*[\r\n])?([ -~]*?)[+-]? *\d+[.,]\d+ *(mm|MM|inch|in|IN|um)?([ -~]*)[\r\n]+)",
      RE2::Latin1};
  std::string before;
  std::string unit;
  std::string after;
  if (!RE2::FullMatch(heard, line, &before, &unit, &after)) {
    return "";
  }
  const auto literal = [](const std::string& text) {
    return text::replace_all(RE2::QuoteMeta(text), "\\ ", " ");
  };
  return text::concat(literal(before), R"((?P<value>[+-]? *\d+[.,]\d+) *)",
                      unit.empty() ? "" : "(?P<unit>[A-Za-z]+)", literal(after));
}

std::string single_quoted(const std::string& text) {
  return "'" + text::replace_all(text, "'", "''") + "'";
}

}  // namespace

std::string without_parity(std::string_view bytes) {
  std::string seven{bytes};
  std::ranges::transform(seven, seven.begin(),
                         [](char byte) { return static_cast<char>(byte & 0x7F); });
  return seven;
}

std::optional<Recognised> recognise(std::string_view heard, const drivers::Protocol* only) {
  const bool has_parity = (only == nullptr || !only->is_keyboard) && drivers::looks_like_7e(heard);
  const std::string bytes = has_parity ? without_parity(heard) : std::string{heard};
  std::optional<Recognised> best;
  std::ptrdiff_t best_score = 0;
  const auto attempt = [&](const drivers::Protocol& driver, const drivers::Wiring& wiring) {
    const auto items = driver.make_decoder(wiring)->feed(bytes);
    const auto score = 3 * std::ranges::count(items, Decoded::Kind::value, &Decoded::kind) -
                       std::ranges::count(items, Decoded::Kind::noise, &Decoded::kind);
    if (score > best_score) {
      best = {&driver, wiring, has_parity,
              *std::ranges::find(items, Decoded::Kind::value, &Decoded::kind)};
      best_score = score;
    }
  };
  for (const auto& driver : drivers::all_protocols()) {
    if (only ? &driver == only : driver.parse != nullptr) {
      attempt(driver, {});
    }
  }
  if (const std::string pattern = pattern_for(bytes);
      !best && !pattern.empty() && (!only || only->name == "text")) {
    attempt(*drivers::find_protocol("text"), {.text = {.pattern = pattern}});
  }
  return best;
}

std::string yaml_for(const Recognised& gauge, const std::string& port,
                     const std::optional<drivers::SerialSettings>& serial) {
  const drivers::Protocol& driver = *gauge.driver;
  const Decoded& value = gauge.value;
  const bool needs_quotes = port.find_first_of(" #'\"") != std::string::npos;
  std::string yaml = fmt::format("instruments:\n  gauge:\n    driver: {}\n    port: {}\n",
                                 driver.name, needs_quotes ? single_quoted(port) : port);
  if (value.channel) {
    yaml += fmt::format("    channel: {}\n", *value.channel);
  }
  if (!gauge.wiring.text.pattern.empty()) {
    yaml += fmt::format("    pattern: {}\n", single_quoted(gauge.wiring.text.pattern));
  }
  if (serial && (*serial != driver.serial || driver.serial_is_a_guess)) {
    yaml += fmt::format("    serial: {{baud: {}, format: {}, rts: {}}}\n", serial->baud,
                        to_text(serial->format), serial->rts ? "on" : "off");
  }
  if (driver.sends_counts) {
    yaml += "    scale: 0.001 mm   # change it to what one count is, or give counts_per_turn\n";
  } else if (!value.unit) {
    yaml +=
        fmt::format("    resolution: {} mm   # if the gauge showed mm just now\n",
                    text::fixed(Decimal{1, value.number.decimals}.value(), value.number.decimals));
  }
  return yaml;
}

}  // namespace gearqc::cli
