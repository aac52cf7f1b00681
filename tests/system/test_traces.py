"""A streamed trace is taken whole or not at all, and is stored once."""

import json

import pytest
from rig import by_symbol
from workplace import ids, in_mm

SLOPE = [0, 4, 8, 12, 16, 20, 24, 28]
FRESH = [1, 2, 3, 5, 6, 7, 9, 10]


@pytest.fixture(autouse=True)
def one_trace(work):
    work.add_probe()
    work.steps[:] = [work.helix(8, limits={"F_beta": {"upper": "18 um"}})]


def record(rig, work, points):
    rig.run("trigger", "probe")
    work.stream(*points)


def test_a_reload_does_not_cut_a_trace_into_two_steps(rig, work):
    rig.start()
    record(rig, work, SLOPE[:3])
    work.steps[0]["readings"] = 4
    work.steps.append(work.steps[0] | {"name": "second"})
    work.reload()
    work.stream(*SLOPE[3:])
    for points in (FRESH[:4], FRESH[4:]):
        record(rig, work, points)
    result = rig.wait("result/+")[0]
    assert [step["readings"] for step in result["steps"]] == [in_mm(FRESH[:4]), in_mm(FRESH[4:])]
    assert len(rig.events("reading-refused")) == 1


@pytest.mark.parametrize("is_started", [False, True], ids=["ready", "started"])
@pytest.mark.parametrize("way", ["reload", "undo", "abort", "start", "scan"])
def test_a_trace_that_is_being_recorded_is_dropped_aloud(rig, work, way, is_started):
    work.add_scanner()
    rig.start()
    if is_started:
        rig.run("start", "pinion")
    record(rig, work, SLOPE[:3])
    work.begin_by_scan("A") if way == "scan" else rig.run(way, *["pinion"] * (way == "start"))
    work.stream(*SLOPE[3:])
    record(rig, work, FRESH)
    assert rig.wait("result/+")[0]["steps"][0]["readings"] == rig.values(8) == in_mm(FRESH)
    assert [event["instrument"] for event in rig.events("reading-refused")] == ["probe"]


def test_a_gear_that_another_gauge_begins_keeps_the_trace(rig, work):
    work.steps.append(work.bore)
    rig.start()
    record(rig, work, SLOPE[:3])
    work.press_micrometer()
    work.stream(*SLOPE[3:])
    (result,) = rig.wait("result/+")
    assert (by_symbol(result)["F_beta"]["value"], result["verdict"]) == (28, "fail")
    assert not rig.events("reading-refused")


@pytest.mark.parametrize("instrument", ["slide", "probe"])
@pytest.mark.parametrize("point", [0, 2], ids=["first", "later"])
@pytest.mark.parametrize("unit", ["%", "deg"])
def test_a_value_that_is_no_length_drops_the_trace_and_stops_nothing(rig, work, instrument, point, unit):
    pattern = r"(?P<channel>\d) (?P<value>[+-][\d.]+)(?P<unit>.*)"
    for channel, name in enumerate(["probe", "slide"]):
        rig.instruments[name] = {"driver": "text", "port": "probe", "trigger": "stream", "pattern": pattern, "channel": channel}
    work.steps[0]["against"] = "slide"

    def frames(spoilt_point=None):
        for index, um in enumerate(FRESH):
            for channel, (name, value) in enumerate([("probe", um / 1000), ("slide", 2 * index)]):
                yield f"{channel} {value:+08.3f}{unit if (name, index) == (instrument, spoilt_point) else 'mm'}\r".encode()

    rig.start()
    rig.run("trigger")
    work.probe.send(*frames(point))
    rig.wait_status(lambda status: status["counts"]["refused"] and status["instruments"]["slide"]["value"] == 14)
    assert work.taken() == [0]
    rig.run("trigger")
    work.probe.send(*frames())
    assert rig.wait("result/+")[0]["steps"][0]["readings"] == in_mm(FRESH)


def test_without_trace_readings_only_the_result_has_the_points(rig, work):
    rig.config["mqtt"]["trace_readings"] = False
    work.steps.append(work.bore)
    rig.start()
    record(rig, work, SLOPE)
    rig.wait_taken(8, 0)
    work.restart()
    work.press_micrometer()
    assert work.results()[0]["steps"][0]["readings"] == in_mm(SLOPE)
    durable = rig.delivered()
    assert [message["instrument"] for message in durable if message["schema"] == "reading/1"] == ["micrometer"]
    assert [message["seq"] for message in durable] == list(range(1, rig.last_seq() + 1))
    assert [json.loads(payload) for _, payload in rig.resent()] == durable


def test_without_trace_readings_an_undo_names_no_reading_that_was_never_sent(rig, work):
    rig.config["mqtt"]["trace_readings"] = False
    rig.start()
    record(rig, work, SLOPE)
    rig.wait("result/+")
    rig.run("undo")
    record(rig, work, FRESH)
    assert rig.wait("result/+", 2)[1]["steps"][0]["readings"] == in_mm(FRESH)
    assert not any(event["reading_id"] for event in rig.events("reading-undone"))
    assert [message["seq"] for message in rig.delivered()] == list(range(1, rig.last_seq() + 1))


def test_each_point_keeps_its_message_over_a_resend_and_a_restart_and_undo_names_each(rig, work):
    work.steps.append(work.bore)
    rig.start()
    record(rig, work, SLOPE)
    points = rig.wait("instrument/probe/reading", 8)
    assert [(p["value"], p["index"], p["seq"], p["topic_seq"]) for p in points] == [(um / 1000, n, n, n) for n, um in enumerate(SLOPE, 1)]
    assert len(set(ids(points))) == 8
    first = rig.subscriber.payloads()
    assert rig.resent() == first
    work.restart()
    assert rig.resent() == first
    assert rig.resent(5) == first[4:]

    rig.run("undo")
    assert work.undone() == ids(points)
    assert [message["seq"] for message in rig.delivered()] == list(range(5, 17))
    with_undo = rig.subscriber.payloads()
    work.restart()
    assert rig.resent(5) == with_undo


@pytest.mark.parametrize("at_first", [True, False])
def test_a_change_of_trace_readings_alters_no_earlier_message(rig, work, at_first):
    rig.config["mqtt"]["trace_readings"] = at_first
    rig.start()
    record(rig, work, SLOPE)
    rig.wait("result/+")
    earlier = rig.delivered()
    rig.config["mqtt"]["trace_readings"] = not at_first
    work.reload()
    record(rig, work, FRESH)
    rig.wait("result/+", 2)
    assert rig.values(8) == in_mm(SLOPE if at_first else FRESH)
    resent = [json.loads(payload) for _, payload in rig.resent()]
    assert resent[: len(earlier)] == earlier
    assert [message["seq"] for message in resent] == list(range(1, rig.last_seq() + 1))
