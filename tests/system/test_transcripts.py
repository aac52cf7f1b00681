"""Each transcript, replayed through the real daemon, gives its header's values, in their units, and its faults."""

import pytest
import yaml
from bench_kit import ROOT

# The readings of all other transcripts are in mm.
UNITS = {
    "heidenhain-nd": ["mm", "deg", "mm"],
    "mahr-millimar": ["mm", "mm", "deg", "mm"],
    "usdigital-qsb": ["deg", "deg"],
}

# Each event must quote the frame, if that stood in place of a value, and name the cause.
FAULTS = {
    "digimatic-units": [("# timeout", "bridge")],
    "heidenhain-nd": [("12.345 ?", "faulty")],
    "keyence-dl": [("+999.9999", "range"), ("-999.9998", "no valid"), ("-999.9999", "range"),
                   ("+EEE.EEEE", "fault"), ("ER,M0,02", "does not answer")],
    "magnescale": [("00NME  Error", "alarm"), ("00-F0.0001", "overflow"), ("ANME+12.345", "alarm")],
    "mahr-millimar": [("1 ERR6", "switched off")],
    "mitutoyo-mux": [("911", "no data")],
    "mitutoyo-uwave": [("ST1000100009233899", "channel: 1")],
    "mitutoyo-uwave-status": [("battery",), ("lost",)],
    "mw-mux": [("1 TO 999999.99", "could not be read")],
    "opto-rs232-errors": [("ERR3", "range")],
    "starrett": [("OUT OF BOUNDS", "command")],
    "text-metro": [("N02:E1", "error_pattern")],
    "text-scaled": [("Y=7", "pattern")],
    "usdigital-qsb": [("reset",)],
}  # fmt: skip


@pytest.mark.parametrize("file", sorted((ROOT / "tests/transcripts").glob("*")), ids=lambda f: f.stem)
def test_capture(rig, file):
    comments = [line[2:] for line in file.read_text().splitlines() if line.startswith("# ")]
    assert comments[0].startswith("origin: ")
    header = yaml.safe_load("\n".join(comments[1:]))
    rig.alone(**header["instrument"]).unplug()
    rig.start()
    rig.run("simulate", "--replay", file)
    assert rig.daemon.stop() == 0
    rig.subscriber.wait_latest("status", state="offline", backlog=0)
    readings = rig.subscriber.on("instrument/gauge/reading")
    assert [reading["value"] for reading in readings] == header["readings"]
    assert [reading["unit"] for reading in readings] == UNITS.get(file.stem, ["mm"] * len(readings))
    events = rig.subscriber.on("event")
    assert [event["kind"] for event in events] == ["instrument-fault"] * header["events"]
    for event, words in zip(events, FAULTS.get(file.stem, []), strict=True):
        assert all(word in event["detail"] for word in words), event["detail"]
