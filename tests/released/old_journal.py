"""A journal of format 1 as the release left it, in the middle of a shift at bench.yaml.

It has the gears A-1 to A-6, which complete the charts' baseline, and A-7, which is withdrawn. The
indicator has a zero. The broker went away before A-7. Gear A-8 was started by a command with an id;
it has its trace and five gaps.
"""

import contextlib
import json
import sqlite3

import pins
from bench import GAPS, Bench
from witness import Witness

DUMP = pins.FOLDER.parent / "journals/format-1-shift.sql.gz"
# A zero is tied to its port's path, so the dump has this in place of the rig's folder.
PLACE = "/srv/bench"
START = {"command": "start", "id": "order-8", "part": "pinion", "serial": "A-8", "lot": "L3", "operator": "QC 2"}


def archive_of(rig):
    """What the commands that read the journal give. Ids and times stay, since they are the journal's."""
    witness = Witness(rig)
    witness.archive("--lot=L1", "--lot=L2", "--serial=A-7", "--serial=A-2", "--part=pinion", "--verdict=pass")
    return witness.outputs


def record(rig):
    bench = Bench(rig)
    rig.start()
    rig.run("zero", "indicator")
    bench.zero()
    bench.measure_baseline()
    rig.wait_all_sent()
    rig.broker.stop()
    bench.scan("A-7", "L2")
    bench.measure(thicker=3)
    rig.run("withdraw", "last", "--reason=wrong gear")
    assert rig.ask(START)["ok"]
    rig.run("trigger")
    bench.trace()
    bench.gaps(GAPS[:5])
    rig.wait_taken(8, 5, 0)
    rig.daemon.stop()
    with contextlib.closing(sqlite3.connect(rig.folder / "data/journal.db")) as journal:
        pragmas = [f"PRAGMA {name} = {rig.query(f'PRAGMA {name}')};" for name in ("application_id", "user_version")]
        pins.write_gzip(DUMP, "\n".join([*pragmas, *journal.iterdump()]).replace(str(rig.folder), PLACE))
    pins.save("old-journal", archive_of(rig))


class OldStation(Bench):
    """The recorded journal is in `data_dir`, and no daemon has opened it yet."""

    def __init__(self, rig):
        super().__init__(rig)
        self.file = rig.folder / "data/journal.db"
        self.file.parent.mkdir()
        with self.editing() as journal:
            journal.execute("PRAGMA journal_mode = WAL")
            journal.executescript(pins.read_gzip(DUMP).replace(PLACE, str(rig.folder)))
            rows = journal.execute("SELECT topic, payload FROM messages ORDER BY seq").fetchall()
        self.payloads = [(f"gearqc/bench-1/{topic}", payload.encode()) for topic, payload in rows]
        self.messages = [json.loads(payload) for _, payload in rows]
        self.delivered = rig.query("SELECT value FROM meta WHERE key = 'delivered'")

    @contextlib.contextmanager
    def editing(self):
        with contextlib.closing(sqlite3.connect(self.file)) as journal, journal:
            yield journal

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
