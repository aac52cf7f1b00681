#include "simulator/virtual_gauges.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <variant>

#include <fmt/core.h>

#include "simulator/sleep.hpp"

namespace gearqc::simulator {
namespace {

using namespace std::chrono_literals;

Decimal on_display(const config::Instrument& gauge, Quantity value) {
  const double shown = value.in(gauge.unit) / gauge.scale.value_or(Decimal{1, 0}).value();
  if (gauge.driver->sends_counts) {
    const auto counts =
        std::llround(gauge.counts_per_turn ? shown * *gauge.counts_per_turn / 360 : shown);
    return {gauge.wrap ? (counts % *gauge.wrap + *gauge.wrap) % *gauge.wrap : counts, 0};
  }
  const Decimal finest = gauge.unit == Unit::micrometre ? Decimal{1, 1} : Decimal{1, 3};
  const Decimal step = gauge.resolution.value_or(gauge.unit == Unit::inch ? Decimal{5, 5} : finest);
  return {std::llround(shown / step.value()) * step.digits, step.decimals};
}

void await_listener(const VirtualPort& port) {
  while (!port.is_listened_to()) {
    sleep_for(20ms);
  }
}

}  // namespace

void VirtualGauges::plug_in(const config::Instrument& gauge) {
  const auto* const path = std::get_if<std::filesystem::path>(&gauge.port);
  if (!path) {
    throw InputError{fmt::format(
        R"({}: only a path can be simulated; in a copy of the configuration, set "port" to one)",
        gauge.id)};
  }
  ports_.try_emplace(*path, *path);
}

void VirtualGauges::await_daemon() const {
  for (const auto& [path, port] : ports_) {
    await_listener(port);
  }
}

const VirtualPort& VirtualGauges::port_of(const config::Instrument& gauge) const {
  return ports_.at(std::get<std::filesystem::path>(gauge.port));
}

void VirtualGauges::send(const config::Instrument& gauge, std::string_view bytes) const {
  const VirtualPort& port = port_of(gauge);
  await_listener(port);
  port.write(bytes);
  do {
    sleep_for(100us);
  } while (port.has_unread_bytes());
}

void VirtualGauges::await_request(const config::Instrument& gauge, std::string_view request) const {
  for (std::string heard = port_of(gauge).read(); !heard.ends_with(request);
       heard += port_of(gauge).read()) {
    heard.erase(0, heard.size() - std::min(heard.size(), request.size()));
    sleep_for(1ms);
  }
}

void VirtualGauges::show(const config::Instrument& gauge, Quantity value) const {
  if (!gauge.driver->encode || gauge.asks_by_dtr) {
    throw InputError{
        fmt::format("{}: a pattern's frames and a pulse on DTR cannot be simulated; --replay plays "
                    "a transcript",
                    gauge.id)};
  }
  if (value.dimension() != dimension_of(gauge.unit)) {
    throw InputError{
        fmt::format(R"({}: its step needs "unit: {}")", gauge.id, name_of(reading_unit(value)))};
  }
  if (gauge.trigger == config::Trigger::poll || gauge.every) {
    await_request(gauge, gauge.request);
  }
  send(gauge, gauge.driver->encode({gauge.wiring, on_display(gauge, value), gauge.unit}));
}

}  // namespace gearqc::simulator
