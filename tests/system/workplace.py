"""An operator who measures a pinion of 12 teeth. Its runout may be 40 µm."""

import contextlib
import resource

from bench_kit import mux, wait_for
from rig import opto, preload

# These are in µm. The good gear's runout is 24 and the scrap one's 70.
GOOD = [0, 6, 10, 12, 11, 5, 0, -6, -11, -12, -10, -5]
SCRAP = [0, 10, 20, 30, 20, 10, -10, -30, -40, -30, -20, -10]
# This is good both as the span and as the bore, in mm.
SIZE = 13.64


def in_mm(micrometres):
    return [um / 1000 for um in micrometres]


def ids(messages):
    return sorted(message["id"] for message in messages)


class Workplace:
    """The part has one step, `runout`. Change `steps` and the rig's configuration before the start."""

    def __init__(self, rig):
        self.rig = rig
        self.runout = rig.runout | {"limits": {"F_r": {"upper": "40 um"}}}
        self.span = rig.span | {"readings": 3, "sampled": True}
        self.bore = {"method": "size", "instrument": "micrometer", "limits": {"size": {"lower": "13.6 mm", "upper": "13.7 mm"}}}
        self.steps = [self.runout]
        rig.part.clear()
        rig.part |= {"gear": {"teeth": 12, "module": 3, "face_width": 14}, "steps": self.steps}
        self.scanner = None
        self.probe = None

    def add_scanner(self):
        """Its barcodes are `part;serial;lot`, and any of the three may be empty."""
        self.scanner = self.rig.gauge("scanner")
        pattern = "(?P<part>[^;]*);(?P<serial>[^;]*);(?P<lot>[^;]*)"
        self.rig.instruments["scanner"] = {"driver": "text", "port": "scanner", "role": "scanner", "pattern": pattern}

    def add_probe(self, **settings):
        """Adds a gauge that streams."""
        self.probe = self.rig.gauge("probe")
        basics = {"driver": "opto-rs232", "port": "probe", "trigger": "stream", "resolution": "0.001 mm", "timeout": "10 s"}
        self.rig.instruments["probe"] = basics | settings

    def helix(self, points, **settings):
        return {"method": "helix", "instrument": "probe", "readings": points} | settings

    def press(self, *micrometres, gauge=None):
        """Presses the indicator's button for each value. Gives the readings, accepted or not."""
        return self.readings_after(gauge or self.rig.indicator, list(map(opto, in_mm(micrometres))))

    def press_micrometer(self, value=SIZE):
        return self.readings_after(self.rig.micrometer, [mux(value)])[0]

    def readings_after(self, gauge, frames):
        self.rig.delivered()
        before = len(self.rig.subscriber.on("instrument/+/reading"))
        gauge.send(*frames)
        return self.rig.wait("instrument/+/reading", before + len(frames))[before:]

    def show(self, gauge, instrument, *micrometres):
        """Sends values, and returns once the daemon has read the last, which must be a new one."""
        gauge.send(*map(opto, in_mm(micrometres)))
        self.rig.wait_status(lambda status: status["instruments"][instrument]["value"] == micrometres[-1] / 1000)

    def stream(self, *micrometres):
        self.show(self.probe, "probe", *micrometres)

    def scan(self, barcode):
        self.scanner.send(barcode.encode() + b"\r")

    def begin_by_scan(self, serial, lot="L1"):
        self.scan(f"pinion;{serial};{lot}")
        return self.wait_inspection(lambda inspection: inspection["serial"] == serial)

    def zero_at(self, micrometres):
        before = len(self.rig.events("instrument-zeroed"))
        self.rig.run("zero", "indicator")
        self.rig.indicator.send(opto(micrometres / 1000))
        self.rig.wait("event", before + 1, kind="instrument-zeroed")

    def inspection(self):
        return self.rig.status()["inspection"]

    def taken(self):
        return [step["taken"] for step in self.inspection()["steps"]]

    def wait_inspection(self, condition):
        return self.rig.wait_status(lambda status: condition(status["inspection"]))["inspection"]

    def wait_hold(self):
        return self.wait_inspection(lambda inspection: inspection.get("hold"))

    def results(self):
        return [message for message in self.rig.delivered() if message["schema"] == "result/1"]

    def undone(self):
        return sorted(event["reading_id"] for event in self.rig.events("reading-undone"))

    def reload(self):
        self.rig.save()
        self.rig.run("reload")
        self.rig.wait_for_ports()

    def restart(self):
        self.rig.kill()
        self.rig.start()

    @contextlib.contextmanager
    def full_disk(self):
        daemon = self.rig.daemon.process.pid
        usual = resource.prlimit(daemon, resource.RLIMIT_FSIZE)
        resource.prlimit(daemon, resource.RLIMIT_FSIZE, (4096, usual[1]))
        yield
        resource.prlimit(daemon, resource.RLIMIT_FSIZE, usual)
        self.rig.wait_status(lambda status: not status["fault"])

    def lose_a_press(self):
        """For use while the disk is full."""
        self.show(self.rig.indicator, "indicator", 99)
        self.rig.wait_status(lambda status: status["fault"])

    def start_with_a_disk_to_hold(self):
        self.rig.start(env={"LD_PRELOAD": preload("held_disk"), "HELD_DISK_FILE": str(self.rig.folder / "hold")})

    @contextlib.contextmanager
    def held_disk(self):
        """Inside it, a press of the micrometer waits for its sync, and other inputs wait behind it."""
        hold = self.rig.folder / "hold"
        hold.touch()
        self.rig.micrometer.send(mux(SIZE))
        wait_for(hold.read_text, "the sync")
        yield
        # By the second reply, the daemon has read what other connections had sent before the first.
        for _ in range(2):
            self.rig.status()
        hold.unlink()
