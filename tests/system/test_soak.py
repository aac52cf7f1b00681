"""Gears are measured while things break at random. GEARQC_FAULTS and GEARQC_SEED set how."""

import json
import os
import random
import time

from bench_kit import wait_for
from faults import CuttingProxy
from rig import mux, opto
from workplace import in_mm

FAULTS = int(os.environ.get("GEARQC_FAULTS", 40))
SEED = int(os.environ.get("GEARQC_SEED", 1))
SPANS = 4
POINTS = 5


class Gear:
    """What the operator has done to one gear. An entry is a step's name with one span or a whole trace."""

    def __init__(self, serial):
        self.serial = serial
        self.entries = []

    def readings(self, step):
        return [value for name, values in self.entries if name == step for value in values]

    def counts(self):
        return len(self.readings("span")), len(self.readings("helix"))

    def is_finished(self):
        return self.counts() == (SPANS, POINTS)


class Shift:
    """An operator who goes by what the station shows: an input counts once it is shown."""

    def __init__(self, rig, work):
        self.rig = rig
        self.work = work
        self.random = random.Random(SEED)
        self.proxy = CuttingProxy(rig.broker.port)
        self.gears = []
        self.commands = []
        self.values = 0
        self.undos = 0

    def in_hand(self):
        return self.gears[-1] if self.gears and not self.gears[-1].is_finished() else None

    def is_shown(self):
        inspection = self.work.inspection()
        shown = inspection["serial"], tuple(step["taken"] for step in inspection["steps"])
        return shown == ((gear.serial, gear.counts()) if (gear := self.in_hand()) else (None, ()))

    def wait_shown(self):
        wait_for(self.is_shown, "the station to show what was done")

    def new_values(self, count):
        """They are in µm, and each differs from the one before."""
        self.values += count
        return [number % 500 for number in range(self.values - count, self.values)]

    def new_command(self, name, **fields):
        self.commands.append({"command": name, "id": f"c{len(self.commands)}"} | fields)
        return self.commands[-1]

    def command(self, command):
        """Sends it once or twice, as a client does that may have missed the reply."""
        for _ in range(self.random.randint(1, 2)):
            assert (reply := self.rig.ask(command))["ok"], reply["message"]

    def send_input(self):
        """Does the next thing, and does not wait for it. Gives a function that notes it as done."""
        gear = self.in_hand()
        if not gear:
            gear = Gear(f"S-{len(self.gears)}")
            if self.random.random() < 0.7:
                self.work.scan(f"pinion;{gear.serial};L1")
            else:
                self.command(self.new_command("start", part="pinion", serial=gear.serial))
            return lambda: self.gears.append(gear)
        spans, points = gear.counts()
        if not points and (spans == SPANS or self.random.random() < 0.3):
            self.command(self.new_command("trigger", instrument="probe"))
            entry = "helix", in_mm(self.new_values(POINTS))
            self.work.probe.send(*map(opto, entry[1]))
        else:
            entry = "span", [round(13.4 + self.new_values(1)[0] / 1000, 3)]
            self.rig.micrometer.send(mux(entry[1][0]))
        return lambda: gear.entries.append(entry)

    def measure(self):
        self.send_input()()
        self.wait_shown()

    def undo(self, is_killed=False):
        """After a gear's last reading, this withdraws its result."""
        while not (self.gears and self.gears[-1].entries):
            self.measure()
        undo = self.new_command("undo")
        if is_killed:
            with self.rig.connect() as control:
                control.sendall(json.dumps(undo).encode() + b"\n")
                self.kill_and_restart()
        self.command(undo)
        self.gears[-1].entries.pop()
        self.undos += 1
        assert self.is_shown()

    def repeat_an_old_command(self):
        if self.commands:
            self.command(self.random.choice(self.commands[-100:]))
            assert self.is_shown()

    def kill_and_restart(self):
        time.sleep(self.random.uniform(0, 0.002))
        self.rig.kill()
        # A real port does not keep bytes for the next daemon.
        for gauge in self.rig.gauges:
            gauge.unplug()
            gauge.plug_in()
        self.rig.start()

    def kill_at_an_input(self):
        """The kill comes at any instant of its way, so it may or may not have reached the journal."""
        note_as_done = self.send_input()
        self.kill_and_restart()
        if not self.is_shown():
            note_as_done()
        assert self.is_shown()

    def kill_at_an_undo(self):
        self.undo(is_killed=True)

    def break_off_a_trace(self):
        while not self.in_hand() or self.in_hand().readings("helix"):
            self.measure()
        self.command(self.new_command("trigger", instrument="probe"))
        self.work.stream(*self.new_values(POINTS - 1))
        if way := self.random.choice(["undo", "reload", None]):
            self.command(self.new_command(way))
        else:
            self.kill_and_restart()
        self.work.stream(*self.new_values(1))

    def restart_broker(self):
        self.rig.broker.stop()
        self.measure()
        self.rig.broker.start()

    def cut(self):
        self.proxy.cut_after(self.random.randrange(2000))

    def replug(self):
        self.rig.micrometer.send(b"01A+00")
        self.rig.micrometer.unplug()
        for state in ("offline", "online"):
            self.rig.wait_status(lambda status: status["instruments"]["micrometer"]["state"] == state)
            if state == "offline":
                self.rig.micrometer.plug_in()

    def reload(self):
        self.command(self.new_command("reload"))

    def run(self):
        faults = [self.kill_at_an_input, self.kill_at_an_input, self.kill_at_an_undo, self.undo, self.repeat_an_old_command,
                  self.break_off_a_trace, self.restart_broker, self.cut, self.replug, self.reload]  # fmt: skip
        for number in range(FAULTS):
            if number % len(faults) == 0:
                self.random.shuffle(faults)
            if self.random.random() < 0.3:
                self.rig.wait_status(lambda status: status["broker"]["connected"])
            faults[number % len(faults)]()
            for _ in range(self.random.randint(1, 5)):
                self.measure()
        self.proxy.cut_after(None)


def test_a_subscriber_gets_all_that_was_accepted_whatever_breaks(rig, work):
    shift = Shift(rig, work)
    rig.config["mqtt"]["broker"] = f"mqtt://127.0.0.1:{shift.proxy.port}"
    del rig.config["auto_start"]
    work.add_scanner()
    work.add_probe()
    work.steps[:] = [work.span | {"readings": SPANS}, work.helix(POINTS)]
    rig.start()
    shift.run()
    last = rig.last_seq()
    wait_for(lambda: len(rig.subscriber.durable()) >= last, "the backlog", 60)
    shift.proxy.close()

    durable = rig.subscriber.durable()
    assert [message["seq"] for message in durable] == list(range(1, last + 1))
    first_copies = {}
    for _, message, raw in rig.subscriber.received:
        assert "seq" not in message or first_copies.setdefault(message["seq"], raw.payload) == raw.payload

    taken_back = {event["reading_id"] for event in rig.events("reading-undone")}
    taken_back |= {event["result_id"] for event in rig.events("result-withdrawn")}
    standing = [message for message in durable if message["id"] not in taken_back]
    readings = [(step, value) for gear in shift.gears for step, values in gear.entries for value in values]
    assert [(m["step"], m["value"]) for m in standing if m.get("accepted")] == readings
    results = [(m["serial"], *(step["readings"] for step in m["steps"])) for m in standing if m["schema"] == "result/1"]
    assert results == [(gear.serial, gear.readings("span"), gear.readings("helix")) for gear in shift.gears if gear.is_finished()]
    print(f"{FAULTS} faults, {len(readings)} readings, {shift.undos} undos, {len(results)} gears, {last} messages")
