"""What the benchmark's parts share: a folder on a real disk, programs, and their costs."""

import json
import re
import tempfile
import time
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from bench_kit import BIN, Broker, Gauge, Program, ask, status_of, wait_for

TUNED = "allow_anonymous true\nset_tcp_nodelay true\nmax_queued_messages 1000000"
MICROMETER = {"driver": "mitutoyo-mux", "debounce": 0}


def pinion(readings: int) -> dict[str, Any]:
    """The settings of a station that measures the span alone."""
    step = {"method": "span", "instrument": "micrometer", "readings": readings, "sampled": True}
    part = {"gear": {"teeth": 25, "module": 3}, "accuracy": "8-B GOST 1643-81", "steps": [step]}
    return {"parts": {"pinion": part}, "auto_start": "pinion", "changeover": 0}


def peak_mb(program: Program) -> float:
    status = Path(f"/proc/{program.process.pid}/status").read_text()
    return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) / 1024


def cpu_seconds(program: Program) -> float:
    threads = Path(f"/proc/{program.process.pid}/task").glob("*/schedstat")
    return sum(int(file.read_text().split()[0]) for file in threads) / 1e9


def bytes_written(program: Program) -> int:
    """Counts what goes to a disk, and not what goes to a socket."""
    counters = Path(f"/proc/{program.process.pid}/io").read_text()
    return int(re.findall(r"^write_bytes: (\d+)", counters, re.MULTILINE)[0])


def machine_ticks() -> tuple[int, int]:
    """The CPU time that the machine has used, and that a hypervisor has kept from it."""
    user, nice, system, _idle, _wait, irq, softirq, stolen = map(int, Path("/proc/stat").read_text().split()[1:9])
    return user + nice + system + irq + softirq, stolen


def print_row(name: str, *cells: object) -> None:
    print(f"  {name:44}", *(f"{cell:>12}" for cell in cells), flush=True)


class Listener:
    """mosquitto_sub, which stamps each message as it arrives and is quick enough not to matter."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.output = program.log_file.open("rb")
        self.lines = 0

    def count(self) -> int:
        self.lines += self.output.read().count(b"\n")
        return self.lines

    def messages(self) -> list[tuple[float, dict[str, Any]]]:
        lines = (line.split(" ", 1) for line in self.program.log().splitlines())
        return [(float(stamp), json.loads(payload)) for stamp, payload in lines]

    def wait(self, count: int) -> None:
        """Gives up after three seconds in which nothing came."""
        seen, since = -1, time.monotonic()
        while (now := self.count()) < count and time.monotonic() - since < 3:
            seen, since = (seen, since) if now == seen else (now, time.monotonic())
            time.sleep(0.1)


class Station:
    def __init__(self, file: Path, program: Program) -> None:
        self.file = file
        self.program = program

    def status(self) -> dict[str, Any]:
        return status_of(self.file.with_suffix(""))

    def command(self, name: str, **fields: str) -> None:
        reply = ask(self.file.with_suffix(""), {"command": name} | fields)
        assert reply["ok"], reply["message"]

    def wait_taken(self, count: int) -> None:
        """Waits until it has taken that many readings since its start."""
        wait_for(lambda: bool(self.status()["counts"]["taken"] >= count), f"{count} readings", 300)

    def wait_all_sent(self) -> None:
        wait_for(lambda: not self.status()["backlog"], "the backlog", 300)

    def wait_for_ports(self) -> None:
        def states() -> set[str]:
            return {one["state"] for one in self.status().get("instruments", {}).values()}

        wait_for(lambda: states() == {"online"}, "the ports")

    def wait_online(self) -> None:
        self.wait_for_ports()
        wait_for(lambda: bool(self.status()["broker"]["connected"]), "the broker")


class Lab(ExitStack):
    def __init__(self) -> None:
        super().__init__()
        # Not in /tmp, which may be memory, where a synced commit costs nothing.
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(dir=BIN.parent)))
        self.programs = 0

    def run(self, *command: str | Path) -> Program:
        self.programs += 1
        program = Program(command, self.folder / f"{self.programs}.log")
        self.callback(program.stop)
        return program

    def broker(self, settings: str = TUNED) -> Broker:
        broker = Broker(self.folder, f"{settings}\nlog_type subscribe")
        broker.start()
        self.callback(broker.stop)
        return broker

    def gauge(self, name: str) -> Gauge:
        gauge = Gauge(self.folder / name)
        self.callback(gauge.unplug)
        return gauge

    def listener(self, broker: Broker, topics: Sequence[str]) -> Listener:
        name = f"listener-{self.programs}"
        options = ["-h", "127.0.0.1", "-p", str(broker.port), "-i", name, "-q", "1", "-F", "%U %p"]
        program = self.run("mosquitto_sub", *options, *(part for one in topics for part in ("-t", one)))
        wait_for(lambda: broker.program and f"{name} 1" in broker.program.log(), "the subscription")
        return Listener(program)

    def station(self, name: str, port: int, instruments: dict[str, Any], **more: Any) -> Station:
        """A station of the same name goes on with the same journal."""
        file = self.folder / f"{name}.yaml"
        basics = {"station": name, "data_dir": name, "mqtt": {"broker": f"mqtt://127.0.0.1:{port}"}}
        file.write_text(json.dumps(basics | {"instruments": instruments} | more))
        return Station(file, self.run(BIN / "gearqcd", "--config", file))
