"""Programs that were written against a release go on working. The recordings are in tests/released."""

import pins
import pytest
from scenes import SCENES, outputs_of

DURABLE = "durable messages"
CSV = "gearqc export --format=csv"
DFQ = "gearqc export --format=dfq"
REPORT = "gearqc report of result 3"
RELEASED_EVENT_KINDS = {"reading-refused", "reading-undone", "inspection-aborted", "result-withdrawn", "command-refused",
                        "spc-alarm", "spc-reset", "instrument-zeroed", "instrument-fault"}  # fmt: skip


@pytest.mark.parametrize("scene", SCENES)
def test_nothing_that_was_released_is_lost_or_changed(rig, scene):
    losses = pins.losses(pins.load(scene), outputs_of(scene, rig))
    assert not losses, "\n".join([f"{len(losses)} differences:", *losses[:40]])


def test_the_recording_has_every_released_kind_of_event():
    assert {message.get("kind") for message in pins.load("shift")[DURABLE]} == RELEASED_EVENT_KINDS | {None}


def first(outputs, **fields):
    return next(message for message in outputs[DURABLE] if fields.items() <= message.items())


def result(outputs):
    return first(outputs, schema="result/1")


def row_of_runout(outputs):
    return next(block for block in outputs[REPORT]["HTML blocks"] if block[:2] == ["tr", "r"])


BREAKS = {
    "a lost field": lambda o: result(o).pop("lot"),
    "a changed value": lambda o: result(o)["characteristics"][0].update(value=9.1),
    "a changed type": lambda o: result(o)["gear"].update(teeth=12.0),
    "a null that gains a value": lambda o: result(o).update(operator=""),
    "a lost characteristic": lambda o: result(o)["characteristics"].pop(),
    "a lost point": lambda o: result(o)["steps"][0]["readings"].pop(),
    "a lost message": lambda o: o[DURABLE].remove(first(o, kind="spc-reset")),
    "a doubled message": lambda o: o[DURABLE].append(first(o, kind="spc-reset")),
    "a moved topic": lambda o: result(o).update({"MQTT topic": "gearqc/bench-1/results/pinion"}),
    "a wrong reference": lambda o: first(o, kind="reading-undone").update(reading_id=first(o, index=2)["id"]),
    "another seq in an export": lambda o: o["gearqc results --json"]["output"][0].update(seq=1),
    "an empty sentence": lambda o: first(o, kind="reading-refused").update(detail=""),
    "a lost reason": lambda o: first(o, detail="wrong gear").update(detail="withdrawn"),
    "a changed figure in an instruction": lambda o: result(o)["steps"][2].update(instruction="Span over 4 teeth"),
    "a lost retained topic": lambda o: o["retained, ready"].pop("gearqc/bench-1/inspection"),
    "a column in the middle": lambda o: o[CSV]["output"]["CSV columns"].insert(3, "machine"),
    "a changed cell": lambda o: o[CSV]["output"]["rows"][0].update(value="9,0"),
    "a lost DFQ line": lambda o: o[DFQ]["output"]["lines"].pop(),
    "a lost metric": lambda o: o["GET /metrics"]["body"].pop("gearqc_backlog_messages"),
    "a changed exit status": lambda o: o["gearqc undo --json"].update({"exit status": 1}),
    "a lost figure in the report": lambda o: row_of_runout(o).remove("45.0"),
    "a lost row in the report": lambda o: o[REPORT]["HTML blocks"].remove(row_of_runout(o)),
}


@pytest.mark.parametrize("change", BREAKS)
def test_the_comparison_notices(change):
    outputs = pins.load("shift")
    BREAKS[change](outputs)
    assert pins.losses(pins.load("shift"), outputs)


def test_the_comparison_allows_additions_and_new_wording():
    outputs = pins.load("shift")
    result(outputs)["machine"] = "hobber 2"
    first(outputs, kind="spc-alarm")["symbol"] = "F_beta"
    first(outputs, kind="reading-refused")["detail"] = "Other words."
    outputs[DURABLE].insert(5, first(outputs, kind="spc-reset") | {"kind": "new-kind"})
    outputs[DURABLE].insert(9, result(outputs) | {"MQTT topic": "gearqc/bench-1/new-topic"})
    outputs[CSV]["output"]["CSV columns"].append("machine")
    outputs[REPORT]["HTML blocks"].insert(2, ["dd", "2"])
    assert not pins.losses(pins.load("shift"), outputs)
