"""A step's readings are one series: from one gauge, with one zero, of one gear."""

import time

import pytest
from bench_kit import mux
from rig import by_symbol, opto, preload, typed
from workplace import GOOD, SCRAP, ids, in_mm

DAY = 86400
ENTER = 28

OPTO = {"driver": "opto-rs232"}
MUX = {"driver": "mitutoyo-mux"}
TEXT = {"driver": "text", "pattern": r"(?P<value>[+-][\d.]+)"}
# The gauge as it was, and the change.
CHANGES = {
    "port": (OPTO, {"port": "spare"}),
    "driver": (OPTO, {"driver": "heidenhain-nd"}),
    "channel": (MUX, {"channel": 2}),
    "scale": (TEXT, {"scale": -1}),
    "unit": (OPTO, {"unit": "in"}),
    "serial_number": (OPTO, {"serial_number": "I-2"}),
    "pattern": (TEXT, {"pattern": r"[+-](?P<value>[\d.]+)"}),
}
SPARE = {"port": "spare", "serial_number": "I-2", "calibration_due": "2020-01-31", "uncertainty": "3 um"}


@pytest.fixture
def spare(rig):
    rig.instruments["indicator"] |= {"serial_number": "I-1", "calibration_due": "2999-01-31", "uncertainty": "1 um"}
    return rig.gauge("spare")


def test_a_spare_gauge_in_mid_step_cannot_pass_scrap(rig, work, spare):
    rig.start()
    work.press(*SCRAP[:6])
    rig.instruments["indicator"] |= SPARE
    work.reload()
    # The spare shows 40 µm more, so the two halves together would vary by only 30.
    work.press(*(um + 40 for um in SCRAP[6:]), gauge=spare)
    assert not work.results()
    work.press(*(um + 40 for um in SCRAP[:6]), gauge=spare)
    (result,) = work.results()
    assert (by_symbol(result)["F_r"]["value"], result["verdict"], result["calibration_overdue"]) == (70, "fail", True)
    gauge = {"id": "indicator", "serial_number": "I-2", "calibration_due": "2020-01-31", "overdue": True}
    assert [result["steps"][0]["gauge"]] == result["instruments"] == [gauge]


@pytest.mark.parametrize("way", ["reload", "restart"])
@pytest.mark.parametrize("key", CHANGES)
def test_a_changed_gauge_begins_its_unfinished_step_again_aloud(rig, work, spare, key, way):
    before, change = CHANGES[key]
    rig.instruments["indicator"] = {"port": "indicator", "debounce": 0} | before
    work.steps.append(work.span)
    rig.start()
    work.press_micrometer()
    dropped = work.readings_after(rig.indicator, list(map(mux if before is MUX else opto, in_mm(GOOD[:3]))))
    assert work.taken() == [3, 1]
    rig.instruments["indicator"] |= change
    getattr(work, way)()
    assert work.taken() == [0, 1]
    assert work.inspection()["refusal"]
    assert work.undone() == ids(dropped)
    (event,) = rig.events("step-restarted")
    assert (event["instrument"], event["inspection_id"]) == ("indicator", dropped[0]["inspection_id"])

    work.restart()
    assert work.taken() == [0, 1] and len(rig.events("step-restarted")) == 1


@pytest.mark.parametrize("way", ["reload", "restart"])
@pytest.mark.parametrize("change", [{}, {"debounce": "1 ms"}, {"calibration_due": "2998-01-31"}], ids=str)
def test_a_setting_that_changes_no_value_keeps_the_step(rig, work, spare, change, way):
    rig.start()
    work.press(*GOOD[:11])
    rig.instruments["indicator"] |= change
    getattr(work, way)()
    work.press(GOOD[11])
    assert work.results()[0]["steps"][0]["readings"] == in_mm(GOOD)
    assert not rig.events("step-restarted") and not work.undone()


@pytest.mark.parametrize("way", ["reload", "restart"])
def test_each_step_names_the_gauge_that_really_took_it(rig, work, spare, way):
    work.steps.append(work.runout | {"name": "again"})
    rig.start()
    work.press(*GOOD)
    rig.instruments["indicator"] |= SPARE | {"resolution": "0.0001 mm"}
    getattr(work, way)()
    assert work.taken() == [12, 0] and not rig.events("step-restarted")
    work.readings_after(spare, [f"{value:+09.4f}\r".encode() for value in in_mm(GOOD)])
    (result,) = work.results()
    used = [(s["gauge"]["serial_number"], s["gauge"]["overdue"], s["resolution"], s["uncertainty"]) for s in result["steps"]]
    assert used == [("I-1", False, 0.001, 0.001), ("I-2", True, 0.0001, 0.003)]
    assert result["instruments"] == [step["gauge"] for step in result["steps"]]
    first, second = (found["uncertainty"] for found in result["characteristics"] if found["symbol"] == "F_r")
    assert second == pytest.approx(3 * first, abs=0.2)


def test_a_gauge_that_was_replaced_before_its_step_is_not_in_the_result(rig, work, spare):
    rig.start()
    rig.run("start", "pinion")
    rig.instruments["indicator"] |= SPARE
    work.reload()
    work.press(*GOOD, gauge=spare)
    (result,) = work.results()
    assert [gauge["serial_number"] for gauge in result["instruments"]] == ["I-2"]
    assert result["calibration_overdue"]


def test_a_step_has_the_zero_that_was_taken_off_it(rig, work):
    work.steps.append(work.bore)
    rig.start()
    work.zero_at(1840)
    work.press(*(1840 + um for um in GOOD))
    work.zero_at(500)
    work.press_micrometer()
    runout, bore = work.results()[0]["steps"]
    assert (runout["readings"], runout["zero"], bore.get("zero")) == (in_mm(GOOD), 1.84, None)


@pytest.mark.parametrize("is_judged", [False, True])
@pytest.mark.parametrize("change", ["gauge", "zero"])
def test_undo_does_not_reopen_a_step_whose_gauge_or_zero_has_changed(rig, work, spare, change, is_judged):
    work.steps += [] if is_judged else [work.span]
    rig.start()
    work.press(*GOOD)
    if change == "gauge":
        rig.instruments["indicator"] |= SPARE
        work.reload()
    else:
        work.zero_at(40)
    for _ in range(2):
        assert "indicator" in rig.run("undo", status=2).stderr
        work.restart()
    assert not work.undone() and not rig.events("result-withdrawn")


@pytest.mark.parametrize("way", ["command", "pedal"])
def test_a_zero_that_waits_takes_a_triggered_value(rig, work, way):
    rig.instruments["indicator"]["timeout"] = "10 s"
    pedal = rig.gauge("pedal")
    rig.instruments["pedal"] = {"driver": "keyboard", "port": "pedal", "role": "foot-switch"}
    rig.start()
    rig.run("zero", "indicator")
    reply = rig.send({"command": "trigger"}) if way == "command" else pedal.send(typed(ENTER))
    rig.indicator.expect(b"?\r")
    rig.indicator.send(opto(1.84))
    assert not reply or reply()["ok"]
    rig.wait_status(lambda status: status["instruments"]["indicator"]["zero"] or status["counts"]["taken"])
    assert work.taken() == [0]
    work.press(*(1840 + um for um in GOOD))
    assert work.results()[0]["steps"][0]["readings"] == in_mm(GOOD)


def peak_half_captured(rig, work):
    """The probe has risen to 80 µm, and rests there."""
    work.add_scanner()
    work.add_probe(capture="peak")
    work.runout["instrument"] = "probe"
    work.steps.append(work.span)
    rig.start()
    return lambda: work.stream(-500, 80)


def next_peak(rig, work):
    work.stream(-500, 10, -400)
    return rig.values(1, "probe")[0]


@pytest.mark.parametrize("way", ["start", "scan", "another gauge"])
def test_every_way_to_begin_a_gear_discards_a_half_captured_peak(rig, work, way):
    peak_half_captured(rig, work)()
    {
        "start": lambda: rig.run("start", "pinion"),
        "scan": lambda: work.begin_by_scan("A"),
        "another gauge": work.press_micrometer,
    }[way]()
    assert next_peak(rig, work) == 0.01


@pytest.mark.parametrize("command, peak", [(["undo"], 0.01), (["reload"], 0.01), (["zero", "probe"], -0.07), (["abort"], 0.01)], ids=str)
def test_a_command_in_mid_gear_discards_a_half_captured_peak(rig, work, command, peak):
    rise = peak_half_captured(rig, work)
    work.press_micrometer()
    work.press_micrometer()
    rise()
    rig.run(*command)
    assert next_peak(rig, work) == peak


def test_another_gauges_reading_in_mid_gear_keeps_a_half_captured_peak(rig, work):
    rise = peak_half_captured(rig, work)
    work.press_micrometer()
    rise()
    work.press_micrometer()
    assert next_peak(rig, work) == 0.08


@pytest.fixture
def clock(rig, work):
    """Starts the daemon. Gives a function that sets how many seconds its time of day is ahead."""
    offset = rig.folder / "clock-offset"
    rig.start(env={"LD_PRELOAD": preload("stepped_clock"), "CLOCK_OFFSET_FILE": str(offset)})

    def set_ahead(seconds):
        # The daemon must never see the file half written.
        offset.with_suffix(".new").write_text(str(seconds))
        offset.with_suffix(".new").rename(offset)

    return set_ahead


@pytest.mark.parametrize("seconds", [16 * 60, 3 * DAY, 59 * DAY])
def test_after_a_sleep_an_auto_started_gear_is_held_and_loses_nothing(rig, work, clock, seconds):
    work.press(*GOOD[:6])
    clock(seconds)
    assert not any(reading["accepted"] for reading in work.press(*SCRAP[:6]))
    assert work.inspection()["hold"] and not work.results()
    rig.run("resume")
    work.press(*GOOD[6:])
    assert work.results()[0]["steps"][0]["readings"] == in_mm(GOOD)


def test_after_a_sleep_an_abort_makes_room_for_the_next_gear(rig, work, clock):
    work.press(*SCRAP[:6])
    clock(3 * DAY)
    assert not work.press(0)[0]["accepted"]
    rig.run("abort")
    work.press(*GOOD)
    assert work.results()[0]["steps"][0]["readings"] == in_mm(GOOD)


@pytest.mark.parametrize("seconds", [14 * 60, 61 * DAY, -3 * DAY])
def test_a_step_of_the_clock_that_is_no_sleep_holds_nothing(work, clock, seconds):
    work.press(*GOOD[:6])
    clock(seconds)
    work.press(*GOOD[6:])
    assert work.results()[0]["steps"][0]["readings"] == in_mm(GOOD)


def test_a_sleep_between_gears_holds_nothing(work, clock):
    work.press(*GOOD)
    clock(3 * DAY)
    work.press(*SCRAP)
    assert [result["verdict"] for result in work.results()] == ["pass", "fail"]


PITCH = {"method": "pitch", "instrument": "indicator"}


def test_pause_refuses_a_press_that_follows_the_last_step_too_soon(rig, work):
    work.steps.append(PITCH | {"pause": "1 h"})
    rig.start()
    *_, surplus = work.press(*GOOD, 0)
    assert not surplus["accepted"] and "pause" in surplus["refusal"]
    assert work.taken() == [12, 0]
    assert [event["reading_id"] for event in rig.events("reading-refused")] == [surplus["id"]]


def test_after_its_pause_a_step_takes_every_press(rig, work):
    work.steps.append(PITCH | {"pause": "200 ms"})
    rig.start()
    work.press(*GOOD)
    time.sleep(0.2)  # The passing of this time is what is tested.
    work.press(*SCRAP)
    assert work.results()[0]["steps"][1]["readings"] == in_mm(SCRAP)


@pytest.mark.parametrize(
    "second, warns",
    [
        (PITCH, True),
        (PITCH | {"pause": "3 s"}, False),
        (PITCH | {"pause": 0}, False),
        (PITCH | {"instrument": "micrometer"}, False),
        ({"method": "span", "instrument": "indicator"}, False),
    ],
    ids=["no pause", "a pause", "a pause of 0", "another gauge", "a whole size"],
)
def test_check_warns_of_two_relative_steps_in_a_row_on_one_gauge(rig, work, second, warns):
    work.steps.append(second)
    rig.save()
    assert ("pause" in rig.run("check").stderr.replace(str(rig.folder), "")) == warns


def test_a_counter_that_reports_a_reset_begins_its_step_again(rig):
    rig.instruments["indicator"] = {"driver": "usdigital-qsb", "port": "indicator", "scale": "1 um", "debounce": 0}
    rig.start()
    rig.indicator.send(b"r0E00000046!\r\n")
    rig.wait_taken(0, 1)
    rig.indicator.send(b"QSB-D  0E!\r\n")
    rig.wait("event", kind="step-restarted")
    rig.wait_taken(0, 0)


def test_a_transmission_that_was_lost_is_a_warning_that_the_next_reading_does_not_clear(rig):
    rig.instruments["micrometer"]["driver"] = "mitutoyo-uwave"
    rig.start()
    rig.micrometer.send(b"ST10000000000000103\r", b"DT10000+0000023.046M\r")
    rig.wait_taken(1, 0)
    assert rig.status()["inspection"]["warning"]["args"]["text"]["code"] == "transmission-lost"
