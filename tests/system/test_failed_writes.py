"""An input that the journal could not take must not leave an unseen gap in a series."""

import contextlib
import sqlite3

from workplace import GOOD, SCRAP, in_mm


@contextlib.contextmanager
def locked_until_a_write_fails(rig):
    """Another program holds the journal's write lock for longer than the daemon waits."""
    rig.wait_all_sent()
    with contextlib.closing(sqlite3.connect(rig.folder / "data/journal.db", isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield
        rig.wait_status(lambda status: status["fault"])
    rig.wait_status(lambda status: not status["fault"])


def lose_a_press(work):
    with work.full_disk():
        work.lose_a_press()


def test_a_press_that_waited_behind_a_failed_write_is_refused_too(rig, work):
    rig.start()
    work.press(*SCRAP[:3])
    with locked_until_a_write_fails(rig):
        for um in SCRAP[3:5]:
            work.show(rig.indicator, "indicator", um)
    assert work.taken() == [3]
    assert "2 readings" in rig.events("reading-refused")[0]["detail"]
    work.press(*SCRAP[3:])
    (result,) = work.results()
    assert (result["steps"][0]["readings"], result["verdict"]) == (in_mm(SCRAP), "fail")


def test_a_command_that_waited_behind_a_failed_write_is_refused_and_may_be_sent_again(rig, work):
    undo = {"command": "undo", "id": "u1"}
    rig.start()
    work.press(*GOOD[:3])
    with locked_until_a_write_fails(rig):
        work.show(rig.indicator, "indicator", GOOD[3])
        reply = rig.send(undo)
    assert not reply()["ok"]
    assert work.taken() == [3]
    assert rig.ask(undo)["ok"]
    assert work.taken() == [2]


def test_the_warning_stays_until_the_gear_ends_also_over_a_restart(rig, work):
    rig.start()
    work.press(*GOOD[:3])
    assert not work.inspection().get("warning")
    lose_a_press(work)
    work.press(GOOD[3])
    assert work.inspection()["refusal"]
    warning = work.inspection()["warning"]
    assert warning
    rig.subscriber.wait_latest("inspection", warning=warning)

    work.restart()
    work.press(*GOOD[4:11])
    assert work.inspection()["warning"] == warning and work.inspection()["refusal"]
    work.press(GOOD[11], GOOD[0])
    assert (work.inspection()["warning"], work.inspection()["refusal"]) == (None, None)


def test_a_newer_refusal_is_shown_beside_the_warning(rig, work):
    rig.start()
    work.press(*GOOD[:3])
    lose_a_press(work)
    before = work.inspection()
    work.press(9000)
    assert "9 mm" in work.inspection()["refusal"]
    work.press(GOOD[3])
    assert work.inspection()["refusal"] == before["refusal"]
    assert work.inspection()["warning"] == before["warning"]
    rig.run("abort")
    assert (work.inspection()["warning"], work.inspection()["refusal"]) == (None, None)


def lose_a_scan(rig, work):
    with work.full_disk():
        work.scan("pinion;B;L1")
        rig.wait_status(lambda status: status["fault"])


def test_a_lost_scan_holds_the_gear_in_hand(rig, work):
    work.add_scanner()
    rig.start()
    work.begin_by_scan("A")
    work.press(0)
    lose_a_scan(rig, work)
    assert not work.press(6)[0]["accepted"]
    assert work.inspection()["hold"] and work.inspection()["serial"] == "A"


def test_a_lost_scan_between_gears_holds_nothing(rig, work):
    work.add_scanner()
    rig.start()
    lose_a_scan(rig, work)
    assert not work.inspection().get("hold")
    work.begin_by_scan("B")
    work.press(*GOOD)
    assert work.results()[0]["serial"] == "B"


def test_a_trace_that_could_not_be_written_is_dropped_whole(rig, work):
    work.add_probe()
    work.steps[:] = [work.helix(4)]
    rig.start()
    rig.run("trigger")
    with work.full_disk():
        work.stream(9, 8, 7, 6)
        rig.wait_status(lambda status: status["fault"])
    assert work.taken() == [0] and rig.events("reading-refused")
    rig.run("trigger")
    work.stream(1, 2, 3, 4)
    assert rig.wait("result/+")[0]["steps"][0]["readings"] == rig.values(4) == in_mm([1, 2, 3, 4])
