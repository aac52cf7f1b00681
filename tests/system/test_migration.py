"""A journal that the first release wrote goes on under this one. tests/released/old_journal.py says what it holds."""

import contextlib
import json
import sqlite3

import old_journal
import pins
import pytest
from bench import GAPS, HELIX, SPANS, Bench
from rig import by_symbol


class OldStation(Bench):
    """The recorded journal is in `data_dir`, and no daemon has opened it yet."""

    def __init__(self, rig):
        super().__init__(rig)
        self.file = rig.folder / "data/journal.db"
        with contextlib.closing(old_journal.install(rig)) as journal:
            rows = journal.execute("SELECT topic, payload FROM messages ORDER BY seq").fetchall()
        self.payloads = [(f"gearqc/bench-1/{topic}", payload.encode()) for topic, payload in rows]
        self.messages = [json.loads(payload) for _, payload in rows]
        self.delivered = rig.query("SELECT value FROM meta WHERE key = 'delivered'")

    def finish_the_gear(self, thicker=0):
        self.gaps(GAPS[5:])
        self.rig.wait_taken(8, 12, 0)
        self.spans(thicker)
        return self.rig.wait("result/+", serial="A-8")[0]

    def listed(self, *options):
        return json.loads(self.rig.run("results", "--json", *options).stdout)

    def assert_has_its_results(self):
        stored = [message for message in self.messages if message["schema"] == "result/1"]
        withdrawn = [None] * 6 + ["wrong gear"]
        for listed, result, reason in zip(self.listed(), stored, withdrawn, strict=True):
            assert listed["seq"] == result["seq"]
            assert not pins.losses(result | {"withdrawn": reason}, listed)


def released_chart(symbol):
    return next(chart for chart in pins.load("old-journal")["gearqc spc --json"]["output"] if chart["symbol"] == symbol)


@pytest.fixture
def old(rig):
    return OldStation(rig)


def test_the_gear_resumes_at_the_right_tooth_with_its_labels_trace_and_zero(rig, old):
    rig.start()
    inspection = rig.status()["inspection"]
    assert [step["taken"] for step in inspection["steps"]] == [8, 5, 0]
    assert "gap 6 of 12" in inspection["next"]
    result = old.finish_the_gear()
    assert [step["readings"] for step in result["steps"]] == [[um / 1000 for um in HELIX], [um / 1000 for um in GAPS], SPANS]
    assert (result["lot"], result["operator"], result["verdict"]) == ("L3", "QC 2", "pass")
    assert (by_symbol(result)["F_r"]["value"], by_symbol(result)["F_r"]["upper"]) == (max(GAPS) - min(GAPS), 45)
    gauges = {gauge["id"]: (gauge["serial_number"], gauge["overdue"]) for gauge in result["instruments"]}
    assert gauges == {"probe": (None, False), "slide": (None, False), "indicator": ("I-5", True), "micrometer": ("M-77", False)}
    last = old.messages[-1]
    assert (result["inspection_id"], result["journal_id"]) == (last["inspection_id"], last["journal_id"])
    assert (result["seq"], result["topic_seq"]) == (last["seq"] + 7 + 3 + 1, 8)


def test_the_charts_go_on_with_their_frozen_limits(rig, old):
    before = released_chart("E_Wms")
    assert len(before["points"]) == 6 and before["control"]
    rig.start()
    result = old.finish_the_gear(thicker=25)
    after = rig.subscriber.wait_latest("spc/pinion/span/E_Wms", points=before["points"] + [by_symbol(result)["E_Wms"]["value"]])
    assert (after["control"], after["rules_broken"]) == (before["control"], [1])
    assert [alarm["result_id"] for alarm in rig.events("spc-alarm")] == [result["id"]]
    assert not rig.events("spc-reset")


def test_an_old_result_can_be_withdrawn_and_leaves_its_charts(rig, old):
    before = released_chart("E_Wms")
    *_, sixth, seventh = old.listed()
    rig.start()
    rig.run("withdraw", seventh["id"], "--reason=again", status=2)
    rig.run("withdraw", sixth["id"], "--reason=dirt")
    rig.subscriber.wait_latest("spc/pinion/span/E_Wms", points=before["points"][:-1])
    assert [result["withdrawn"] for result in old.listed("--last=2")] == ["dirt", "wrong gear"]


def test_only_the_backlog_goes_out_and_a_resend_gives_the_old_bytes(rig, old):
    assert 0 < old.delivered < len(old.payloads)
    rig.start()
    rig.wait_all_sent()
    assert rig.subscriber.payloads() == old.payloads[old.delivered :]
    assert rig.resent() == old.payloads
    in_a_trace = next(message["seq"] for message in old.messages if message.get("index") == 4)
    assert rig.resent(in_a_trace) == old.payloads[in_a_trace - 1 :]


def test_a_commands_id_is_still_remembered(rig, old):
    rig.start()
    rig.run("abort")
    repeat = rig.ask(old_journal.START)
    assert repeat["ok"] and repeat["inspection"]["state"] == "idle"
    other = rig.ask(old_journal.START | {"serial": "A-9"})
    assert not other["ok"] and other["inspection"]["state"] == "idle"


@pytest.mark.parametrize("restarts", [0, 1])
def test_undo_goes_back_through_the_old_trace_and_names_the_old_readings(rig, old, restarts):
    trace, gaps = old.messages[-13:-5], old.messages[-5:]
    assert [reading["step"] for reading in trace + gaps] == ["helix"] * 8 + ["runout"] * 5
    rig.start()
    for _ in range(restarts):
        rig.kill()
        rig.start()
    for _ in range(6):
        rig.run("undo")
    rig.wait_taken(0, 0, 0)
    undone = [event["reading_id"] for event in rig.events("reading-undone")]
    assert undone[:5] == [reading["id"] for reading in reversed(gaps)]
    assert sorted(undone[5:]) == sorted(reading["id"] for reading in trace)


def test_the_offline_commands_give_the_released_output_and_leave_the_file_alone(rig, old):
    before = old.file.read_bytes()
    assert not pins.losses(pins.load("old-journal"), old_journal.archive_of(rig))
    old.assert_has_its_results()
    rig.run("backup", rig.folder / "copy.db")
    assert old.file.read_bytes() == before
    assert not [log for log in old.file.parent.glob("*-wal") if log.stat().st_size]


def test_the_offline_commands_give_the_same_once_the_daemon_has_opened_it(rig, old):
    rig.start()
    assert not pins.losses(pins.load("old-journal"), old_journal.archive_of(rig))
    old.finish_the_gear()
    for option, serials in [("--lot=L2", ["A-4", "A-5", "A-6", "A-7"]), ("--lot=L3", ["A-8"]), ("--serial=A-2", ["A-2"])]:
        assert [result["serial"] for result in old.listed(option)] == serials


def test_a_backup_of_it_opens_with_every_message_and_without_the_open_gear(rig, old):
    copy = rig.folder / "copy.db"
    rig.run("backup", copy)
    for file in old.file.parent.iterdir():
        file.unlink()
    copy.rename(old.file)
    rig.start()
    assert rig.status()["inspection"]["state"] == "idle"
    old.assert_has_its_results()
    assert rig.resent() == old.payloads


def test_what_a_killed_release_left_in_the_write_ahead_log_is_kept(rig, old):
    log = old.file.with_name("journal.db-wal")
    with contextlib.closing(sqlite3.connect(old.file)) as journal:
        with journal:
            journal.execute("UPDATE results SET withdrawn = 'dirt' WHERE serial = 'A-1'")
        as_killed = {file: file.read_bytes() for file in (old.file, log)}
    for file, content in as_killed.items():
        file.write_bytes(content)
    assert old.listed()[0]["withdrawn"] == "dirt"
    assert old.file.read_bytes() == as_killed[old.file]
    rig.start()
    assert old.listed()[0]["withdrawn"] == "dirt"
    assert rig.resent() == old.payloads
