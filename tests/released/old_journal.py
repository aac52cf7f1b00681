"""A journal of format 1 as the release left it, in the middle of a shift at bench.yaml.

It has the gears A-1 to A-6, which complete the charts' baseline, and A-7, which is withdrawn. The
indicator has a zero. The broker went away before A-7. Gear A-8 was started by a command with an id;
it has its trace and five gaps.
"""

import contextlib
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


def install(rig):
    """Puts the journal into the rig's `data_dir`. Gives an open connection to it."""
    (rig.folder / "data").mkdir()
    journal = sqlite3.connect(rig.folder / "data/journal.db")
    journal.execute("PRAGMA journal_mode = WAL")
    journal.executescript(pins.read_gzip(DUMP).replace(PLACE, str(rig.folder)))
    return journal
