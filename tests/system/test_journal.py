"""The journal when the disk or the clock misbehaves, and over the years."""

import json
import resource
import shutil
import sqlite3
import subprocess

from bench_kit import BIN, ROOT, wait_for
from rig import SPANS, by_symbol, mux, opto, preload, typed


def test_a_full_disk_refuses_aloud_and_work_resumes(rig):
    rig.start()
    rig.micrometer.send(mux(SPANS[0]))
    rig.wait_taken(1, 0)
    unlimited = resource.prlimit(rig.daemon.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(rig.daemon.process.pid, resource.RLIMIT_FSIZE, (4096, unlimited[1]))
    rig.micrometer.send(mux(23.0), mux(23.0))
    rig.wait_status(lambda status: "(2 so far)" in str(status["fault"]))
    wait_for(lambda: "cannot be written" in str(rig.wait("status")[-1]["fault"]), "the fault")
    assert "cannot be written" in rig.run("undo", status=2).stderr

    resource.prlimit(rig.daemon.process.pid, resource.RLIMIT_FSIZE, unlimited)
    assert "2 readings were refused" in rig.wait("event")[0]["detail"]
    rig.subscriber.wait_latest("status", fault=None)
    rig.measure_gear(SPANS[1:])
    assert rig.wait("result/+")[0]["steps"][0]["readings"] == SPANS
    assert 23.0 not in rig.values(50)


def test_nothing_counts_before_its_sync_and_a_slow_disk_does_not_move_a_trigger(rig):
    hold = rig.folder / "hold"
    rig.instruments["indicator"] |= {"trigger": "stream", "timeout": "10 s"}
    pedal = rig.gauge("pedal")
    rig.instruments["pedal"] = {"driver": "keyboard", "port": "pedal", "role": "foot-switch", "instrument": "indicator"}
    rig.start(env={"LD_PRELOAD": preload("held_disk"), "HELD_DISK_FILE": str(hold)})
    rig.micrometer.send(mux(23.046))
    wait_for(lambda: rig.query("SELECT sum(seq) FROM cursors WHERE sink = 'mqtt'") == 1, "the cursor")
    hold.touch()
    rig.micrometer.send(mux(23.047))
    wait_for(hold.read_text, "the sync")
    for value in (0.01, 0.02):
        rig.indicator.send(opto(value))
        rig.wait_status(lambda status: status["instruments"]["indicator"]["value"] == value)
        pedal.send(typed(28) if value == 0.01 else b"")
        assert rig.status()["inspection"]["steps"][0]["taken"] == len(rig.values(1)) == 1
    hold.unlink()
    assert rig.values(3) == [23.046, 23.047, 0.01]


def refusal_to_start(rig):
    done = subprocess.run([BIN / "gearqcd", "-c", rig.file], capture_output=True, text=True, timeout=20)
    assert done.returncode == 2
    return done.stderr


def test_a_second_daemon_refuses_to_start(rig):
    rig.start()
    assert "already running" in refusal_to_start(rig)
    assert rig.status()


def test_a_journal_that_is_cut_short_or_emptied_is_left_as_it_is(rig):
    rig.start()
    rig.measure_gear()
    rig.kill()
    wal = (rig.folder / "data/journal.db-wal").read_bytes()
    journal = rig.folder / "data/journal.db"
    for damaged in (b"", b"not a database" * 300):
        journal.write_bytes(damaged)
        if damaged:
            (rig.folder / "data/journal.db-wal").unlink()
        assert "journal.db" in refusal_to_start(rig)
        assert journal.read_bytes() == damaged
        assert damaged or (rig.folder / "data/journal.db-wal").read_bytes() == wal


def test_a_journal_of_format_1_opens_whole(rig):
    """It holds a withdrawn result, a good one, a zero, and seven spans of the next gear."""
    (rig.folder / "data").mkdir()
    with sqlite3.connect(rig.folder / "data/journal.db") as journal:
        journal.executescript((ROOT / "tests/journals/format-1.sql").read_text())
        stored = [json.loads(row[0]) for row in journal.execute("SELECT payload FROM messages")]
    rig.start()
    assert rig.status()["instruments"]["indicator"]["zero"] == "0 mm"
    rig.run("zero", "indicator", "--clear")
    rig.measure_gear(SPANS[7:])
    (resumed,) = rig.wait("result/+", serial="A-3")
    assert (resumed["steps"][0]["readings"], by_symbol(resumed)["F_r"]["upper"]) == (SPANS, 45)
    assert rig.subscriber.durable()[: len(stored)] == stored
    assert resumed["journal_id"] == stored[0]["journal_id"]
    listed = json.loads(rig.run("results", "--json").stdout)
    assert [result["withdrawn"] for result in listed] == ["wrong gear", None, None]


def test_resend_refills_a_consumer_with_the_same_messages(rig):
    rig.start()
    rig.measure_gear()
    rig.wait("characteristic/#", 8)
    first = rig.subscriber.durable()
    rig.subscriber.received.clear()
    rig.run("resend", "--from-seq", 40)
    rig.wait("characteristic/#", 8)
    assert rig.subscriber.durable() == first[39:]
    assert "from 1 to 59" in rig.run("resend", "--from-seq", 60, status=2).stderr


def records_in(rig):
    return rig.query("SELECT count(*) FROM records")


def seqs_resent(rig):
    return sorted({json.loads(payload)["seq"] for _, payload in rig.resent()})


def test_retention_prunes_only_readings_that_were_delivered(rig):
    rig.start()
    rig.measure_gear()
    rig.wait_status(lambda status: status["backlog"] == 0)
    rig.broker.stop()
    rig.measure_gear()
    rig.daemon.stop()
    before = records_in(rig)
    rig.config["retention"] = {"readings": 0}
    rig.start()
    wait_for(lambda: records_in(rig) < before, "pruning")

    rig.restart_broker_with("")
    assert seqs_resent(rig) == list(range(51, 2 * 59 + 1))
    rig.config["retention"]["results"] = 0
    rig.daemon.stop()
    rig.start()
    wait_for(lambda: records_in(rig) == 0, "pruning")
    assert seqs_resent(rig) == json.loads(rig.run("results", "--json").stdout) == []
    rig.micrometer.send(mux(23.046))
    rig.wait("instrument/+/reading", seq=119)
    rig.wait_status(lambda status: status["backlog"] == 0)


def test_a_backup_taken_while_running_goes_on_under_a_new_journal_id_without_its_open_gear(rig):
    rig.start()
    rig.measure_gear()
    rig.micrometer.send(*map(mux, SPANS[:7]))
    before = rig.wait("instrument/+/reading", 57)[0]
    copy = rig.folder / "copy.db"
    rig.run("backup", copy)
    assert "not overwritten" in rig.run("backup", copy, status=2).stderr
    assert "never written over" in rig.run("export", "-o", copy, status=2).stderr
    rig.daemon.stop()
    shutil.rmtree(rig.folder / "data")
    (rig.folder / "data").mkdir()
    copy.rename(rig.folder / "data/journal.db")
    rig.start()
    rig.measure_gear()
    old, new = json.loads(rig.run("results", "--json").stdout)
    assert new["steps"][0]["readings"] == SPANS
    assert new["journal_id"] != old["journal_id"] == before["journal_id"]


def test_a_start_with_the_clock_behind_exempts_nothing_from_pruning(rig):
    offset = rig.folder / "clock-offset"
    clock = {"LD_PRELOAD": preload("stepped_clock"), "CLOCK_OFFSET_FILE": str(offset)}
    rig.start()
    rig.measure_gear()
    rig.wait("characteristic/#", 8)
    before = records_in(rig)
    for days in (-365, 200):
        rig.daemon.stop()
        offset.write_text(str(days * 86400))
        rig.start(env=clock)
    wait_for(lambda: records_in(rig) < before, "pruning")
    assert seqs_resent(rig) == list(range(51, 60))


def test_a_step_of_the_clock_breaks_no_timer_and_no_order(rig):
    offset = rig.folder / "clock-offset"
    rig.config["changeover"] = "1 h"
    rig.start(env={"LD_PRELOAD": preload("stepped_clock"), "CLOCK_OFFSET_FILE": str(offset)})
    for count, days in enumerate([0, 400, -400], 1):
        offset.write_text(str(days * 86400))
        rig.micrometer.send(mux(SPANS[count - 1]))
        rig.wait_taken(count, 0)
    rig.measure_gear(SPANS[3:])
    now, ahead, behind = (reading["time"] for reading in rig.wait("instrument/+/reading", 3)[:3])
    assert behind < now < ahead
    assert rig.wait("result/+")[0]["verdict"] == "pass"
    offset.write_text("86400")
    rig.micrometer.send(mux(23.046))
    assert "changeover" in rig.wait("event")[0]["detail"]
