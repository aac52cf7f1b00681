"""A journal that the first release wrote goes on under this one. tests/released/old_journal.py says what it holds."""

import contextlib
import itertools
import json
import signal
import sqlite3
import subprocess
import uuid

import old_journal
import pins
import pytest
from bench import GAPS, HELIX, SPANS
from bench_kit import BIN, wait_for
from rig import by_symbol, preload


def released_chart(symbol):
    return next(chart for chart in pins.load("old-journal")["gearqc spc --json"]["output"] if chart["symbol"] == symbol)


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


def format_of(rig):
    return rig.query("PRAGMA user_version")


def test_the_upgrade_is_told_of_and_done_once(rig, old):
    rig.start()
    assert format_of(rig) == 2
    assert "upgrading the journal" in rig.daemon.log()
    told = rig.daemon.log().count("upgrading the journal")
    rig.kill()
    rig.start()
    assert rig.daemon.log().count("upgrading the journal") == told
    assert rig.query("PRAGMA integrity_check") == "ok"


def put_back(old, content):
    for file in old.file.parent.iterdir():
        file.unlink()
    old.file.write_bytes(content)


def comes_up(rig, daemon):
    """Waits until the daemon answers or has ended."""
    return wait_for(lambda: "up" if rig.status() else not daemon.is_running() and "ended", "the daemon") == "up"


def assert_nothing_is_lost(rig, old):
    old.assert_has_its_results()
    rig.start()
    status = rig.status()
    assert [step["taken"] for step in status["inspection"]["steps"]] == [8, 5, 0]
    assert status["instruments"]["indicator"]["zero"] == "1.84 mm"
    assert (format_of(rig), rig.query("PRAGMA integrity_check")) == (2, "ok")
    assert not pins.losses(pins.load("old-journal")["gearqc spc --json"]["output"], json.loads(rig.run("spc", "--json").stdout))
    rig.wait_all_sent()
    assert rig.subscriber.payloads() == old.payloads[old.delivered :]
    assert rig.resent() == old.payloads
    rig.kill()
    rig.subscriber.catch_up()
    rig.subscriber.received.clear()


def kill_the_upgrade(rig, old, writes):
    """Kills it at each of those writes in turn, until it ends first. Gives the formats that were left."""
    content = old.file.read_bytes()
    formats = []
    for write in writes:
        put_back(old, content)
        mqtt = rig.config.pop("mqtt")
        rig.save()
        rig.config["mqtt"] = mqtt
        daemon = rig.launch("gearqcd", env={"LD_PRELOAD": preload("killed_at_write"), "KILL_AT_WRITE": str(write)})
        survived = comes_up(rig, daemon)
        assert daemon.stop(signal.SIGKILL) == -signal.SIGKILL, daemon.log()
        formats.append(format_of(rig))
        assert_nothing_is_lost(rig, old)
        if survived:
            return formats


def test_a_kill_at_any_write_of_the_upgrade_loses_nothing(rig, old):
    formats = kill_the_upgrade(rig, old, itertools.count(1))
    assert formats == sorted(formats) and (formats[0], formats[-1]) == (1, 2)


def test_a_kill_in_the_upgrade_of_a_journal_larger_than_the_cache_loses_nothing(rig, old):
    """Such an upgrade writes long before it commits."""
    topic = "instrument/caliper/reading"
    refused = old.messages[-1] | dict.fromkeys(["inspection_id", "step", "index"])
    refused |= {"instrument": "caliper", "accepted": False, "refusal": "no step uses this gauge"}
    count = 4000
    with old.editing() as journal:
        for number in range(1, count + 1):
            seq = len(old.payloads) + 1
            payload = json.dumps(refused | {"id": str(uuid.uuid4()), "seq": seq, "topic_seq": number})
            journal.execute("INSERT INTO messages SELECT ?, time, ?, ? FROM messages WHERE seq = 1", [seq, topic, payload])
            old.payloads.append((f"gearqc/bench-1/{topic}", payload.encode()))
        journal.execute("INSERT INTO topics VALUES (?, ?)", [topic, count])
        old.delivered = len(old.payloads) - 100
        journal.execute("UPDATE meta SET value = ? WHERE key = 'delivered'", [old.delivered])
    formats = kill_the_upgrade(rig, old, (50 * 3**power for power in itertools.count()))
    assert (formats[0], formats[-1]) == (1, 2)


@pytest.mark.parametrize("kilobytes", [4, 36, 48])
def test_a_full_disk_stops_the_upgrade_with_a_clear_message_and_loses_nothing(rig, old, kilobytes):
    command = ["prlimit", f"--fsize={kilobytes * 1024}", BIN / "gearqcd", "--config", rig.file]
    done = subprocess.run(command, capture_output=True, text=True, timeout=20)
    assert done.returncode > 0
    last_line = done.stderr.replace(str(rig.folder), "").splitlines()[-1]
    assert "journal.db" in last_line and any(word in last_line for word in ("disk", "space"))
    assert format_of(rig) == 1
    assert rig.query("SELECT count(*) FROM messages") == len(old.payloads)
    assert_nothing_is_lost(rig, old)


@pytest.mark.parametrize("is_finished", [False, True])
def test_a_saved_gear_that_this_release_cannot_read_is_set_aside(rig, old, is_finished):
    with old.editing() as journal:
        gear = json.loads(rig.query("SELECT value FROM station WHERE name = 'gear'"))
        gear["part"]["definition"] = gear["part"]["definition"].replace('"face_width"', '"face_breadth"')
        if is_finished:
            gear["result"] = old.listed()[-2]["id"]
        journal.execute("UPDATE station SET value = ? WHERE name = 'gear'", [json.dumps(gear)])
    for _ in range(2):
        rig.start()
        assert len(rig.events("state-set-aside")) == 1
        assert rig.status()["inspection"]["state"] == "idle"
        rig.daemon.stop()

    rig.start()
    old.assert_has_its_results()
    old.scan("A-9", "L3")
    old.measure()
    result = rig.wait("result/+", serial="A-9")[0]
    assert result["steps"][1]["readings"] == [um / 1000 for um in GAPS]
    rig.subscriber.wait_latest("spc/pinion/span/E_Wms", points=released_chart("E_Wms")["points"] + [by_symbol(result)["E_Wms"]["value"]])


@pytest.mark.parametrize(
    "damage",
    [f"UPDATE station SET value = '[{{' WHERE name = '{name}'" for name in ("gear", "gauges", "replies", "charts/pinion")]
    + ["UPDATE taken SET record = '{}' WHERE position = 9"],
    ids=["gear", "gauges", "replies", "charts", "a reading"],
)
def test_any_saved_state_that_cannot_be_read_is_set_aside(rig, old, damage):
    with old.editing() as journal:
        assert journal.execute(damage).rowcount == 1
    rig.start()
    assert rig.events("state-set-aside")
    old.assert_has_its_results()
    assert rig.resent()[: len(old.payloads)] == old.payloads
