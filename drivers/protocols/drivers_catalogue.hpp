#pragma once

#include <array>

#include "support/wording.hpp"

namespace gearqc::drivers {

/// The English wording of every phrase that the decoders make. Codes and the names of arguments
/// are stored in journals and sent in messages, so they never change.
inline constexpr auto drivers_catalogue = std::to_array<Wording>({
    // Faults: error replies, and values that stand for one.
    {"reply-empty", "the reply is an empty line: the channel does not work"},
    {"line-matches-error-pattern", R"(it matches "error_pattern")"},
    {"line-unit-unknown", "its unit is not known"},
    {"number-too-long", "that is no number that a gauge shows"},
    {"angle-too-large", "that is no angle that a gauge shows"},
    {"bridge-error", "the bridge reports an error"},
    {"display-value-faulty", "the display marks the value as faulty"},
    {"display-unit-unsupported", "set the display to mm, inches or decimal degrees"},
    {"amplifier-fault", "the amplifier has a fault"},
    {"probe-out-of-range", "the probe is out of its range"},
    {"amplifier-without-reading", "the amplifier has no valid reading"},
    {"amplifier-silent", "an amplifier does not answer the unit"},
    {"amplifier-unit-error", "the unit reports error {error}"},
    {"counter-in-alarm", "the counter is in alarm; reset it"},
    {"counter-overflow", "the counter has overflowed"},
    {"feature-switched-off", "the feature is switched off"},
    {"gauge-reports-error", "the gauge reports an error"},
    {"modbus-sign-invalid", R"(its first byte is no sign; check "encoding")"},
    {"modbus-exception", R"(Modbus exception {exception}; check "function" and "register")"},
    {"gauge-refused-command", "the gauge did not carry out the command"},
    {"interface-without-data",
     "no data from the gauge; check that it is switched on and plugged in"},
    {"interface-data-malformed", "the gauge's data is not in the expected format; check its cable"},
    {"interface-system-error", "the interface reports a system error"},
    {"interface-error", "the interface reports an error"},
    {"transmitter-gauge-silent",
     "the gauge does not answer its transmitter; check that it is switched on"},
    {"transmitter-disconnected", "the transmitter is disconnected"},
    {"transmitter-without-data", "there is no data"},
    {"interface-cannot-read-gauge",
     "the gauge could not be read; check that it is switched on and plugged in"},
    {"gauge-sensor-fault",
     "sensor fault: the gauge may have been moved too fast; set its zero again"},
    {"gauge-command-unknown", "the gauge did not understand a command"},
    {"gauge-parity-error", "the gauge saw a parity error; check \"serial\""},
    {"gauge-out-of-range", "the gauge is out of its range"},

    // Notices, which warn and carry no value.
    {"transmitter-battery-low", "the transmitter's battery is low"},
    {"transmitter-not-registered", "a transmitter is not registered with this receiver"},
    {"transmission-lost", "a measurement was lost on the air; check which tooth is next"},
    {"receiver-status-unknown", "the receiver reports a status that is not known"},
    {"counter-was-reset", "the counter was reset, so its zero may have moved"},

    // Noise: bytes that are no frame.
    {"noise-like-7e",
     R"(the gauge seems to send 7 bits with even parity; try "serial: {format: 7E2}")"},
    {"noise-not-a-frame", "not a whole {driver} frame"},
    {"noise-not-a-barcode", "not a barcode"},
    {"noise-not-a-number", "not a number with a decimal point"},
    {"noise-not-the-pattern", R"(not a line that "pattern" matches whole)"},
    {"noise-not-the-modbus-reply",
     R"(not the Modbus reply that was asked for; check "serial" and the wiring)"},
});

}  // namespace gearqc::drivers
