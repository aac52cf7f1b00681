"""Text for people comes with a stable code and its arguments, so that programs need not read English."""

import re

from scenes import outputs_of
from workplace import GOOD


def assert_coded(holder, prefix=""):
    assert re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", holder[f"{prefix}code"]), holder
    assert isinstance(holder[f"{prefix}args"], dict), holder


def test_a_span_over_the_wrong_teeth_has_one_code_in_its_reading_and_its_event(rig, work):
    work.steps[:] = [work.span]
    rig.start()
    reading = work.press_micrometer(22.5)
    (event,) = rig.events("reading-refused")
    assert "over 3 teeth" in reading["refusal"] and "over 3 teeth" in event["detail"]
    for message in (reading, event):
        assert message["code"] == "span-over-wrong-teeth"
        assert {"count": 3, "wanted": 2}.items() <= message["args"].items()
    assert_coded(work.inspection(), "refusal_")
    assert work.press_micrometer().get("code") is None
    assert work.inspection()["refusal_code"] is None


def test_the_next_action_keeps_its_code_and_changes_its_arguments(rig, work):
    rig.start()
    work.press(GOOD[0])
    second = work.inspection()
    work.press(GOOD[1])
    third = work.inspection()
    assert second["next_code"] == third["next_code"] and second["next_args"] != third["next_args"]


def test_a_remark_has_a_code(rig, work):
    rig.start()
    work.press(*[0] * 12)
    (result,) = work.results()
    remarked = [found for found in result["characteristics"] if "remark" in found]
    assert remarked
    for found in remarked:
        assert_coded(found)
        assert rig.wait(f"characteristic/pinion/runout/{found['symbol']}")[0]["code"] == found["code"]


def test_every_sentence_of_a_whole_shift_has_a_code(rig):
    outputs = outputs_of("shift", rig)
    durable = outputs["durable messages"]
    results = [message for message in durable if message["schema"] == "result/1"]
    answers = [output.get("output") or output.get("body") or output for output in outputs.values() if output is not durable]
    replies = [answer for answer in answers if isinstance(answer, dict) and answer.get("schema") == "reply/1"]
    inspections = [reply["inspection"] for reply in replies]
    for holders, prefix in [
        ([message for message in durable if message["schema"] == "event/1"], ""),
        ([message for message in durable if message.get("refusal")], ""),
        ([advice for result in results for advice in result["advice"]], ""),
        ([step for result in results for step in result["steps"]], ""),
        ([reply for reply in replies if reply["message"]], ""),
        (inspections, "next_"),
        ([inspection for inspection in inspections if inspection["refusal"]], "refusal_"),
    ]:
        assert holders
        for holder in holders:
            assert_coded(holder, prefix)
