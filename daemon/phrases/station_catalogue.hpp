#pragma once

#include <array>

#include "support/wording.hpp"

namespace gearqc {

/// What the station says to the operator. A released code keeps its meaning and its arguments.
inline constexpr auto station_catalogue = std::to_array<Wording>({
    // Frames round other phrases.
    {"from-source", "{source}: {text}"},
    {"reading-refused", "{instrument}: {value} refused: {reason}"},
    {"more-suppressed", "{text} (and {count} more since the last notice)"},
    {"invalid-input", "{detail}"},
    {"internal-error", "gearqc could not handle this input, and nothing has changed: {detail}"},

    // What to do next.
    {"start-a-part", "Start a part"},
    {"press-for-zero", "Press the data button of {instrument}; that value will be its zero"},
    {"end-the-hold", "On hold: resume this gear, or abort it"},

    // Why a reading is refused.
    {"no-gear", "no gear is being inspected"},
    {"gauge-not-used", "no step uses this gauge"},
    {"gauge-not-used-by-part",
     "no step of {part} uses this gauge; next, with {instrument}: {next}"},
    {"surplus-reading",
     "this gauge's steps are finished, so the reading is surplus; next, with {instrument}: {next}"},
    {"double-press", R"(a second press within "debounce" ({debounce}))"},
    {"within-changeover",
     R"(it came within "changeover" ({changeover}) of the last gear, so it does not begin the next)"},
    {"within-pause",
     R"(it came within "pause" ({pause}) of the last step, so it does not begin the step {step})"},
    {"calibration-overdue", R"(the gauge's "calibration_due" was {due}, and "overdue" is refuse)"},
    {"on-hold", "the gear is on hold: {reason}"},
    {"capture-outdated",
     "the probe began this movement before the gear, the zero or the settings changed; measure "
     "again"},
    {"reading-outdated", "it was read before the gauge was changed; measure again"},
    {"request-outdated",
     "the gear, the zero or the settings changed before the gauge answered; trigger again"},
    {"unit-not-of-resolution",
     R"(the gauge shows {shown}, and its "resolution" is {resolution}; switch it back)"},
    {"decimals-not-of-resolution",
     R"(it has {decimals} decimals, and "resolution" ({resolution}) says {expected}; {cause})"},
    {"too-many-decimals",
     R"(it has {decimals} decimals; {cause}. If it really is that fine in mm, give its "resolution")"},
    {"decimals-changed",
     "it has {decimals} decimals, and this gauge's earlier readings had {expected}; {cause}. If "
     "the change is meant, abort and measure the gear again"},
    {"maybe-inches", "the gauge may have been switched to inches"},
    {"maybe-millimetres", "the gauge may have been switched to mm"},

    // Replies to a reading that was typed or triggered.
    {"reading-taken", "{value} taken. Next: {next}"},
    {"last-reading-taken", "{value} taken. Verdict: {verdict}"},
    {"reading-without-gear", "{value}; no gear is being inspected"},
    {"start-a-gear-first", "no gear is being inspected; start one first"},
    {"no-manual-step", R"(no unfinished step has "instrument: manual")"},
    {"name-the-instrument", "no gear is being inspected; start one, or name the instrument"},
    {"cannot-be-triggered", "the next reading is from {instrument}, which cannot be triggered"},
    {"cannot-be-asked", "{instrument} cannot be asked for a value; press its data button"},
    {"stream-is-silent", R"({instrument} has sent no value within "timeout" ({timeout}))"},
    {"trigger-delayed", "the disk was slow, and the probe may have moved; trigger again"},

    // Traces.
    {"recording-trace", "Recording {count} points: {instruction}"},
    {"trace-in-progress", "a trace is being recorded; finish it, or undo"},
    {"trace-dropped", "the trace is dropped, and must be taken again: {reason}"},
    {"trace-point-refused", "{reason} (point {point} of a trace, which is dropped)"},
    {"trace-cancelled", "The trace that was being recorded is dropped"},
    {"trace-timed-out", "no point came for {timeout}"},
    {"trace-unit-changed", "the gauge changed its unit"},
    {"trace-moved-too-fast", "it moved more than two points between two positions; go more slowly"},
    {"trace-has-too-few-values",
     "the gauge sent fewer values than the trace has points; go more slowly"},
    {"position-has-wrong-unit", "the position is in {found}, and this trace needs {needed}"},

    // What interrupts a trace or a step.
    {"because-undone", "it was undone"},
    {"because-another-gear", "it was begun for another gear"},
    {"because-gear-ended", "its gear has ended"},
    {"because-held", "the gear was put on hold"},
    {"because-reloaded", "the configuration was reloaded"},
    {"because-restarted", "the station was restarted"},
    {"because-write-failed", "the journal could not be written"},
    {"because-zeroed", "{instrument} has been zeroed since"},
    {"because-gauge-changed", "{instrument} has been changed since"},
    {"because-parked", "the gear has been parked since"},
    {"because-now-a-stream", "{instrument} now records a trace in one piece"},
    {"step-restarted", "the step {step} begins again, and {count} reading is dropped: {reason}",
     "the step {step} begins again, and {count} readings are dropped: {reason}"},

    // Zeros.
    {"zero-set", "its zero is where it shows {value}"},
    {"zero-cleared", "its values are taken as it shows them"},
    {"zero-sent", "it was told to show zero"},
    {"zero-not-set", "no zero is set: {reason}"},
    {"zero-has-wrong-unit", "a value in {unit} cannot be a zero"},
    {"zero-in-progress", "the gauge is being zeroed; measure again"},
    {"zero-in-mid-step",
     "{instrument} is in the middle of a step, whose readings must share one zero; finish, undo or "
     "abort it first"},
    {"zero-outdated",
     R"(its zero was set before the gauge or its settings were changed; run "gearqc zero {instrument}" again, or with --clear)"},
    {"zero-unknown",
     R"(its zero is not known any more; run "gearqc zero {instrument}" again, or with --clear)"},

    // Beginning and ending a gear.
    {"gear-started", "Started {part}. Next: {next}"},
    {"gear-resumed", "Going on with {part}. Next: {next}"},
    {"unknown-part", R"(unknown part "{part}"; {hint})"},
    {"half-measured", "a gear of {part} is half measured; finish it, or abort it first"},
    {"gear-in-hand", "this is the gear in hand, which is half measured. Next: {next}"},
    {"gear-aborted", "{part} aborted after {count} reading",
     "{part} aborted after {count} readings"},
    {"nothing-to-abort", "No gear has been begun, so nothing is dropped; the last result stands"},
    {"gear-cannot-be-judged", "{part} is aborted, because it cannot be judged: {detail}"},
    {"gear-parked", "{part} {serial} is parked; start or scan it again to go on"},
    {"park-needs-serial", "only a gear with a serial number can be parked"},
    {"too-many-parked", "{count} gears are parked already; finish or abort one first"},
    {"not-parked", R"(no parked gear has the serial number "{serial}")"},
    {"serial-is-ambiguous",
     R"({count} parked gears have the serial number "{serial}"; start the one to drop, and abort it)"},

    // Barcodes and holds.
    {"barcode-does-not-match", R"(the barcode {barcode} does not match "pattern")"},
    {"barcode-not-usable", "the barcode {barcode} {detail}"},
    {"barcode-names-no-part", "the barcode names no part, and none is started"},
    {"hold-for-another-gear",
     "{scanned} was scanned while a gear of {part} is half measured. Scan it again to begin it, or "
     "resume the gear in hand"},
    {"hold-for-refused-barcode",
     "a barcode was refused, so another gear may be on the bench ({reason}). Scan again, or resume "
     "the gear in hand"},
    {"hold-after-sleep",
     "the computer was asleep or its clock jumped, so another gear may be on the bench. Resume the "
     "gear in hand, or abort it"},
    {"not-on-hold", "no gear is on hold"},

    // Taking back.
    {"nothing-to-undo", "there is no reading to undo"},
    {"reading-undone", "{value} undone ({next})"},
    {"trace-undone", "a trace undone ({next})"},
    {"gear-reopened", "{undone}; the result is withdrawn, and the gear is open again"},
    {"undo-would-break-step",
     "{reason}, and a step's readings must be one series; abort and measure the gear again"},
    {"undo-would-break-result",
     "{reason}, and a step's readings must be one series; withdraw the result and measure the gear "
     "again"},
    {"cancel-is-unsafe",
     "nothing is cancelled, since the last press may not have arrived; see which tooth is next, "
     "and undo if need be"},
    {"nothing-to-cancel", "That reading had not been taken"},
    {"withdrawn-by-undo", "the gear's last reading was undone"},
    {"result-withdrawn", "Result {result} is withdrawn"},
    {"already-withdrawn", "that result is already withdrawn: {reason}"},

    // Control charts.
    {"spc-alarm", "{part} {step} {symbol}: {rules}"},
    {"spc-rule-1", "rule 1, beyond a control limit"},
    {"spc-rule-2", "rule 2, nine in a row on one side"},
    {"spc-rule-3", "rule 3, six in a row rising or falling"},
    {"spc-rule-4", "rule 4, fourteen in a row alternating"},
    {"spc-rule-5", "rule 5, two of three beyond 2 sigma"},
    {"spc-rule-6", "rule 6, four of five beyond 1 sigma"},
    {"spc-rule-7", "rule 7, fifteen in a row within 1 sigma"},
    {"spc-rule-8", "rule 8, eight in a row beyond 1 sigma"},
    {"spc-subgroup-varies", "the subgroup varies beyond its control limit"},
    {"spc-part-changed", "{part}: the part's data has changed, so its charts begin again"},
    {"spc-part-reset", "{part}: charting begins again with a new baseline"},
    {"spc-symbol-reset", "{symbol} of {part}: charting begins again with a new baseline"},
    {"with-reason", "{text}: {reason}"},
    {"no-chart-of-part", "there is no chart of {part} to reset"},
    {"no-chart-of-symbol", "there is no chart of {symbol} of {part} to reset"},

    // Instruments and their ports.
    {"port-open", "{port} is open"},
    {"port-open-at", "{port} is open at {settings}"},
    {"port-closed", "its port was closed"},
    {"port-not-open", "its port is not open"},
    {"port-trouble", "{port}: {detail}"},
    {"station-stopped", "the station is stopped"},
    {"gauge-measures-again", "it measures again"},
    {"frame-not-taken", R"("{frame}" is not taken: {reason})"},
    {"no-such-channel", R"(no instrument on this port has "channel: {channel}")"},
    {"answer-too-late", R"(it came after "timeout")"},
    {"value-not-asked-for", R"(nothing asked for it, and "trigger" is poll)"},
    {"too-many-requests", "too many requests are waiting"},
    {"no-answer",
     R"(no answer within "timeout" ({timeout}); check that the gauge is switched on, and its "serial")"},
    {"no-answer-without-dtr",
     R"(no answer within "timeout" ({timeout}); this port has no DTR line)"},
    {"no-answer-try-dtr",
     R"(no answer within "timeout" ({timeout}); check that the gauge is switched on, and its "serial". If its button works, it may want a pulse on DTR: "request: dtr-pulse")"},

    // The journal, the broker and the service.
    {"journal-not-writable", "the journal cannot be written: {detail}"},
    {"journal-not-readable", "the journal cannot be read: {detail}"},
    {"disk-too-slow", "the disk does not keep up with the gauges"},
    {"refusing-readings", "{cause}; readings are refused ({count} so far) and must be taken again"},
    {"readings-were-refused",
     "{count} reading was refused and must be taken again, since {cause}; it works again now",
     "{count} readings were refused and must be taken again, since {cause}; it works again now"},
    {"commands-were-refused",
     "commands were refused, since {cause}; it works again now, so check which tooth is next"},
    {"gear-set-aside",
     "a saved gear cannot be read, and is set aside in the journal; if it was not finished, "
     "measure "
     "it again: {detail}"},
    {"state-set-aside",
     "the saved {what} cannot be read, and is set aside in the journal: {detail}"},
    {"broker-refused", "the broker refused {topic}: {detail}; check its access list"},
    {"resending", "Sending again what the journal has from seq {seq}"},
    {"resend-out-of-range",
     "the first message to send again must be from 1 to {last}, the journal's last"},
    {"reloaded", "The configuration is reloaded"},
    {"reloaded-in-mid-gear",
     "The configuration is reloaded; the gear in hand keeps the plan that it began with"},
    {"reload-refused",
     "the configuration is not reloaded, and the old one stays in force: {reason}"},
    {"id-used-before", R"(another command has had that "id"; give each one its own)"},
    {"id-needed",
     R"(give the command an "id" of its own, so that it acts once however often it is delivered)"},
    {"stopping", "the daemon is stopping"},
});

}  // namespace gearqc
