// An instrument's own keys. Those of its line and its protocol are in read_wiring.cpp.
#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"
#include "config/config.hpp"
#include "config/field.hpp"
#include "config/instrument.hpp"
#include "config/readers.hpp"
#include "config/step.hpp"
#include "config/values.hpp"
#include "config/yaml_tree.hpp"
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::config {
namespace {

using namespace std::chrono_literals;
using drivers::Role;
using text::concat;
using text::in_quotes;

Decimal parse_resolution(std::string_view text, Unit unit) {
  const Unit bare_unit = dimension_of(unit) == Dimension::length ? Unit::millimetre : unit;
  const Quantity step = Quantity::parse(text, bare_unit);
  const bool in_inches = text.ends_with("in") || text.ends_with("inch");
  // 0.00005 in is 0.00127 mm: the same five decimals, on a gauge in the other unit.
  if (step.dimension() != dimension_of(unit) || in_inches != (unit == Unit::inch)) {
    throw InputError{concat("the gauge's \"unit\" is ", name_of(unit),
                            ", so give its resolution in ", name_of(unit))};
  }
  if (step.in(unit) <= 0) {
    throw InputError{"must be more than 0"};
  }
  return *Decimal::parse(text::number(step.in(unit), 7));
}

double parse_one_count(std::string_view text, Unit unit) {
  const Quantity count = Quantity::parse(text, unit);
  if (count.dimension() != dimension_of(unit)) {
    throw InputError{concat("the gauge's \"unit\" is ", name_of(unit), ", so give its scale in ",
                            name_of(unit))};
  }
  return count.in(unit);
}

/// A bare factor, or what one count is with its unit.
Decimal parse_scale(std::string_view text, Unit unit) {
  const double factor = Decimal::parse(text) ? parse::number(text) : parse_one_count(text, unit);
  const auto scale = Decimal::parse(text::number(factor, 9));
  if (!scale || scale->digits == 0 || std::abs(scale->value()) > 1000) {
    throw InputError{"must be from 0.000000001 to 1000, with either sign"};
  }
  return *scale;
}

void read_values(const Section& keys, Instrument& gauge) {
  keys["counts_per_turn"].read(gauge.counts_per_turn, parse::integer_in(4, 1 << 30));
  gauge.unit = gauge.counts_per_turn ? Unit::degree : gauge.unit;
  keys["unit"].read(gauge.unit, parse::unit);
  if (gauge.counts_per_turn && (gauge.unit != Unit::degree || keys["scale"])) {
    keys["counts_per_turn"].error(R"(it gives degrees; remove "unit" and "scale")");
  }
  const bool needs_scale =
      gauge.driver != nullptr && gauge.driver->sends_counts && !keys["counts_per_turn"];
  (needs_scale ? keys.need("scale", "0.001 mm") : keys["scale"])
      .read(gauge.scale, [&](std::string_view text) { return parse_scale(text, gauge.unit); });
  keys["wrap"].read(gauge.wrap, parse::integer_in(4, 1 << 30));
  keys["resolution"].read(
      gauge.resolution, [&](std::string_view text) { return parse_resolution(text, gauge.unit); });
  keys["uncertainty"].read(gauge.uncertainty, parse::uncertainty);
  keys["serial_number"].read(gauge.serial_number, parse::label);
  keys["calibration_due"].read(gauge.calibration_due, parse::date);
  keys["overdue"].read(gauge.refused_when_overdue,
                       parse::one_of<bool>({{"flag", false}, {"refuse", true}}));
}

Length parse_distance(std::string_view text) {
  const Length distance = parse::length(text);
  return distance > Length{} ? distance : throw InputError{"must be more than 0"};
}

void read_capture(const Section& keys, Instrument& gauge) {
  using Kind = Capture::Kind;
  Capture capture;
  const auto kind = keys["capture"].as(parse::one_of<Kind>(
      {{"peak", Kind::peak}, {"valley", Kind::valley}, {"settle", Kind::settle}}));
  if (gauge.resolution && dimension_of(gauge.unit) == Dimension::length) {
    capture.band = std::max(capture.band, Quantity{*gauge.resolution, gauge.unit}.length());
  }
  keys["threshold"].read(capture.threshold, parse_distance);
  keys["band"].read(capture.band, parse_distance);
  keys["dwell"].read(capture.dwell, parse::duration_in(10ms, 1min));
  const Section window{keys["window"], {"from", "to"}};
  capture.window = {window["from"].as(parse::length), window["to"].as(parse::length)};
  keys.refuse({"threshold", "window", "band", "dwell"}, !keys["capture"], R"(needs "capture")");
  keys.refuse({"capture"}, gauge.trigger != Trigger::stream, R"(needs "trigger: stream")");
  keys.refuse({"window"}, capture.window.upper && capture.window.lower > capture.window.upper,
              R"(has its "from" above its "to")");
  keys.refuse({"band"}, capture.band * 2 > capture.threshold,
              R"(must be less than half of "threshold")");
  if (kind == Kind::settle && !keys["window"]) {
    keys["capture"].report(
        Severity::warning,
        R"(give the "window" of values in a gap, so that a probe resting elsewhere is never taken)");
  }
  if (kind) {
    capture.kind = *kind;
    gauge.capture = capture;
  }
}

void read_taking(const Section& keys, Instrument& gauge) {
  const bool replies_only = gauge.driver != nullptr && gauge.driver->replies_only;
  gauge.trigger = replies_only ? Trigger::poll : Trigger::button;
  keys["trigger"].read(gauge.trigger, parse::one_of<Trigger>({{"button", Trigger::button},
                                                              {"poll", Trigger::poll},
                                                              {"stream", Trigger::stream}}));
  keys["timeout"].read(gauge.timeout, parse::duration_in(10ms, 10s));
  gauge.every =
      replies_only && gauge.trigger == Trigger::stream ? std::optional{Duration{20}} : std::nullopt;
  keys["every"].read(gauge.every, parse::duration_in(1ms, 24h));
  keys.refuse({"every"}, gauge.trigger == Trigger::button,
              R"(needs "trigger: poll" or "trigger: stream")");
  keys.refuse({"trigger"}, replies_only && gauge.trigger == Trigger::button,
              R"(this gauge only answers; write "poll" or "stream")");
  keys.refuse({"trigger"},
              gauge.driver != nullptr && !gauge.can_be_asked() &&
                  (gauge.trigger == Trigger::poll || gauge.every),
              R"(no request is known for this driver; give its "request", or use its button)");
  read_capture(keys, gauge);
}

Instrument read_instrument(const Field& field, const std::filesystem::path& base) {
  const Section keys{
      field, {"driver",   "port",          "serial",          "channel",    "role",
              "request",  "pattern",       "error_pattern",   "terminator", "modbus",
              "unit",     "resolution",    "uncertainty",     "scale",      "counts_per_turn",
              "wrap",     "serial_number", "calibration_due", "overdue",    "trigger",
              "debounce", "timeout",       "every",           "capture",    "threshold",
              "window",   "band",          "dwell",           "action",     "instrument"}};
  Instrument instrument;
  instrument.id = id_of(field);
  if (instrument.id == manual) {
    field.error("\"manual\" stands for typed values; give this instrument another name");
  }
  read_wiring(keys, base, instrument);
  read_values(keys, instrument);
  read_taking(keys, instrument);
  keys["debounce"].read(instrument.debounce, parse::duration_in(0ms, 1min));
  keys["action"].read(instrument.action,
                      parse::one_of<SwitchAction>(
                          {{"trigger", SwitchAction::trigger}, {"undo", SwitchAction::undo}}));
  keys["instrument"].read(instrument.target, parse::label);
  keys.refuse({"action", "instrument"}, instrument.wiring.role != Role::foot_switch,
              R"(needs "role: foot-switch")");
  keys.refuse({"trigger", "unit", "resolution", "uncertainty", "scale", "request", "error_pattern"},
              !instrument.is_a_gauge(), "is for gauges only");
  return instrument;
}

void check_sharing(const Field& field, const Instrument& added, const Instrument& other) {
  if (!field.child("port") || added.port != other.port || added.driver == nullptr ||
      other.driver == nullptr) {
    return;
  }
  const std::string shared = concat(in_quotes(other.id), " is on the same port");
  const bool is_a_bus = added.driver->replies_only;
  if (added.driver != other.driver || added.wiring.text != other.wiring.text ||
      (!added.wiring.channel && !is_a_bus)) {
    field.child("port").error(shared,
                              "; only the channels of one multiplexer or bus can share a port");
  } else if (!is_a_bus && (added.wiring.channel == other.wiring.channel || added.any_channel ||
                           other.any_channel)) {
    field.child("channel").error(shared, " and channel; give each its own \"channel\"");
  } else if (is_a_bus && added.request == other.request) {
    field.child("modbus").error(shared, R"(; give each its own "address" or "register")");
  } else if (added.serial != other.serial) {
    field.child("serial").error(shared, " with other settings; give both the same \"serial\"");
  }
}

}  // namespace

std::vector<Instrument> read_instruments(const Field& field, const std::filesystem::path& base) {
  const auto entries = field.entries();
  std::vector<Instrument> instruments;
  for (const auto& entry : entries) {
    Instrument instrument = read_instrument(entry, base);
    for (const auto& other : instruments) {
      check_sharing(entry, instrument, other);
    }
    instruments.push_back(std::move(instrument));
  }
  for (const auto& entry : entries) {
    find_gauge(entry.child("instrument"), instruments);
  }
  return instruments;
}

const Instrument* find_gauge(const Field& field, const std::vector<Instrument>& instruments) {
  if (!field.is(Node::Kind::scalar)) {
    return nullptr;
  }
  const auto id = text::trim(field.node().text);
  for (const auto& instrument : instruments) {
    if (instrument.is_a_gauge() && instrument.id == id) {
      return &instrument;
    }
  }
  field.error(why_no_gauge(id, instruments));
  return nullptr;
}

}  // namespace gearqc::config
