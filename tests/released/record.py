"""Records the pins from a release's own programs. Never run it on a later build: that would hide a loss.

    GEARQC_BIN=RELEASE/build/bin /usr/bin/python3 tests/released/record.py [SCENE | old-journal]...

The present recordings are of commit 04942c7. Read one with `zless`.
"""

import os
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path += [str(ROOT / "tests/system"), str(ROOT / "tools/scripts")]

import old_journal  # noqa: E402
import pins  # noqa: E402
from rig import Rig  # noqa: E402
from scenes import SCENES, outputs_of  # noqa: E402

NAMES = [*SCENES, "old-journal"]

if "GEARQC_BIN" not in os.environ or not set(sys.argv[1:]) <= set(NAMES):
    sys.exit(f"{__doc__}\nThe names are {', '.join(NAMES)}.")
for name in sys.argv[1:] or NAMES:
    with tempfile.TemporaryDirectory() as folder:
        rig = Rig(Path(folder))
        try:
            if name in SCENES:
                pins.save(name, outputs_of(name, rig))
            else:
                old_journal.record(rig)
        finally:
            rig.close()
    print(f"Recorded {name}")
