"""Costs as traces, plans, tables and charts grow. A cost is CPU time, unless its row says otherwise."""

import http.client
import json
import random
import resource
import socket
import statistics
import subprocess
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from bench_kit import BIN, free_port, mux
from benchmark.lab import MICROMETER, Lab, bytes_written, cpu_seconds, peak_mb, print_row
from benchmark.stalls import repeating, round_trips

Step = dict[str, Any]

GEAR = {"teeth": 25, "module": 3, "face_width": 20}
RUNOUT = {"method": "runout", "instrument": "probe", "limits": {"F_r": {"upper": "40 um"}}}
SPAN = {"method": "span", "instrument": "probe"}


def helix(points: int) -> Step:
    limits = {symbol: {"upper": "40 um"} for symbol in ("F_beta", "f_Hbeta", "f_fbeta")}
    return {"method": "helix", "instrument": "probe", "readings": points, "limits": limits}


def copies(step: Step, count: int) -> list[Step]:
    return [step | {"name": f"step-{number}"} for number in range(count)]


def part_with(steps: list[Step]) -> dict[str, Any]:
    return {"gear": GEAR, "accuracy": "8-B GOST 1643-81", "steps": steps}


def frames(count: int, mean: float = 0) -> list[bytes]:
    return [mux(random.gauss(mean, 0.003)) for _ in range(count)]


def print_growth(title: str, small: float, large: float, aim: str) -> None:
    print_row(title, f"{small:.1f}", f"{large:.1f}", f"x {large / small:.1f}", aim)


def print_figure(title: str, figure: float, aim: str = "") -> None:
    print_row(title, "", f"{figure:.1f}" if isinstance(figure, float) else figure, "", aim)


class Bench:
    """A station with a broker and a page, ready for one part. Its gauges are `probe` and `micrometer`."""

    def __init__(self, lab: Lab, steps: list[Step], trigger: str = "button", **settings: Any) -> None:
        name = f"bench-{lab.programs}"
        self.broker = lab.broker()
        self.probe = lab.gauge(f"{name}-probe")
        self.micrometer = lab.gauge(f"{name}-micrometer")
        self.web_port = free_port()
        self.sent = 0
        instruments = {
            "probe": MICROMETER | {"port": str(self.probe.link), "trigger": trigger, "resolution": "0.001 mm"},
            "micrometer": {"driver": "mitutoyo-mux", "port": str(self.micrometer.link)},
        }
        basics = {"parts": {"pinion": part_with(steps)}, "auto_start": "pinion", "changeover": 0}
        basics["web"] = {"listen": f"127.0.0.1:{self.web_port}"}
        self.station = lab.station(name, self.broker.port, instruments, **basics | settings)
        self.station.wait_online()
        self.daemon = self.station.program

    def send(self, readings: list[bytes]) -> None:
        """Sends them all at once, and waits until they are taken."""
        self.probe.send(*readings)
        self.sent += len(readings)
        self.station.wait_taken(self.sent)

    def press(self, reading: bytes) -> float:
        """Gives the time until the station shows it as taken, in ms."""
        began = time.monotonic()
        self.probe.send(reading)
        self.sent += 1
        while self.station.status()["counts"]["taken"] < self.sent:
            time.sleep(0.0002)
        return 1000 * (time.monotonic() - began)

    def cost_of(self, readings: list[bytes]) -> float:
        """Gives the daemon's CPU time until they are taken and published, in ms."""
        before = cpu_seconds(self.daemon)
        self.probe.send(*readings)
        self.sent += len(readings)
        # A status lists every step, so asking for it often would add a cost of the benchmark's own.
        while (status := self.station.status())["counts"]["taken"] < self.sent or status["backlog"]:
            time.sleep(0.25)
        return 1000 * (cpu_seconds(self.daemon) - before)

    def get(self, path: str) -> None:
        connection = http.client.HTTPConnection("127.0.0.1", self.web_port)
        connection.request("GET", path)
        response = connection.getresponse()
        assert response.status == 200 and response.read()


def command_cost(*arguments: str | Path) -> float:
    """Gives the least CPU time of three runs of `gearqc`, in ms."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    costs = []
    for _ in range(3):
        before = used()
        subprocess.run([BIN / "gearqc", *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
        costs.append(1000 * (used() - before))
    return min(costs)


def check_cost(lab: Lab, steps: list[Step], **settings: str) -> float:
    file = lab.folder / "check.yaml"
    probe = MICROMETER | {"port": "none", "resolution": "0.001 mm"}
    config = {"station": "s", "instruments": {"probe": probe}, "parts": {"pinion": part_with(steps)}}
    file.write_text(json.dumps(config | settings))
    return command_cost("check", "--config", file)


def long_trace(lab: Lab) -> None:
    points = frames(100_000)
    bench = Bench(lab, [helix(len(points))], "stream")
    presses = lab.listener(bench.broker, ["gearqc/+/instrument/micrometer/reading"])
    with round_trips(bench.station) as times, repeating(lambda: bench.micrometer.send(mux(23.046)), 0.6):
        bench.station.command("trigger", instrument="probe")
        bench.send(points)
        bench.station.wait_all_sent()
    presses.wait(10**9)
    refusals = [reading["refusal"] for _, reading in presses.messages()]
    print_figure("100,000 points streamed: longest stall, ms", max(times), "< 50")
    print_figure("  peak memory, MB", peak_mb(bench.daemon), "< 60")
    print_figure(f"  of {len(refusals)} presses elsewhere, seen as double", sum("debounce" in why for why in refusals), "0")


def trace_by_points(lab: Lab) -> None:
    small, large = (Bench(lab, [helix(points)]).cost_of(frames(points)) for points in (3_000, 30_000))
    print_growth("3,000 and 30,000 points, one by one, ms", small, large, "x 10")


def many_steps(lab: Lab) -> None:
    small, large = (check_cost(lab, copies(helix(100), steps)) for steps in (20, 200))
    print_growth("20 and 200 traces: all of gearqc check, ms", small, large, "x 10")

    def gear_cost(steps: int) -> float:
        bench = Bench(lab, copies(helix(100), steps))
        return min(bench.cost_of(frames(100 * steps)) for _ in range(2))

    print_growth("  a gear of such traces in the daemon, ms", gear_cost(20), gear_cost(200), "x 10")


def long_table(lab: Lab) -> None:
    def cost(rows: int) -> float:
        table = lab.folder / "table.csv"
        lines = (f"WORKS 1,F_r,{1 + row % 10},1..6,{row // 10}..{row // 10 + 1},40" for row in range(rows))
        table.write_text("\n".join(["standard,symbol,grade,m,d,value", *lines]))
        return check_cost(lab, [RUNOUT], tolerance_tables=str(table))

    print_growth("a table of 2,000 and 20,000 rows: check, ms", cost(2_000), cost(20_000), "x 10")


def many_parts(lab: Lab) -> None:
    def cost(parts: int) -> float:
        step = SPAN | {"readings": 3, "sampled": True}
        bench = Bench(lab, [], parts={f"part-{number}": part_with([step]) for number in range(parts)}, auto_start="part-0")
        for gear in range(1_000):
            bench.station.command("start", part=f"part-{gear % parts}")
            bench.send(frames(3, 23.046))
        bench.daemon.stop()
        return command_cost("export", "--format=dfq", "--config", bench.station.file)

    print_growth("DFQ of 1,000 gears of 1 and 500 parts, ms", cost(1), cost(500), "x 1")


def full_charts(lab: Lab) -> None:
    steps, points, window = 16, 5, 1_000
    bench = Bench(lab, copies(helix(points), steps), spc={"window": window})

    def one_gear() -> list[float]:
        bench.send(frames(steps * points - 1))
        bench.station.wait_all_sent()
        cpu, written = cpu_seconds(bench.daemon), bytes_written(bench.daemon)
        with round_trips(bench.station) as times:
            delay = bench.press(mux(0))
            time.sleep(0.4)  # The charts are published after a delay.
        return [delay, (bytes_written(bench.daemon) - written) / 1000, 1000 * (cpu_seconds(bench.daemon) - cpu), max(times)]

    def view() -> float:
        with round_trips(bench.station) as times:
            for route in ("/view/spc", "/api/spc"):
                bench.get(f"{route}?part=pinion")
        return max(times)

    def figures_after(gears: int) -> list[float]:
        for _ in range(gears // 25):
            bench.send(frames(25 * steps * points))
        bench.station.wait_all_sent()
        rounds = [[*one_gear(), view()] for _ in range(7)]
        return [statistics.median(column) for column in zip(*rounds)]

    rows = [("SPC of 25 and 1,000 gears: verdict, wall ms", "x 1"), ("  written for the last reading, kB", "x 1"),
            ("  the verdict with its published charts, ms", ""), ("  longest stall at a verdict, ms", "< 50"),
            ("  longest stall at an SPC view, ms", "< 50")]  # fmt: skip
    for (title, aim), small, large in zip(rows, figures_after(25), figures_after(window), strict=True):
        print_growth(title, small, large, aim)


def journal_size(lab: Lab) -> None:
    def size_after(gears: int) -> int:
        bench = Bench(lab, [SPAN, RUNOUT])
        for _ in range(gears):
            # One at a time, as at a bench, where each reading has a commit of its own.
            for reading in frames(25, 23.046) + frames(25):
                bench.press(reading)
        bench.daemon.stop()
        return sum(file.stat().st_size for file in bench.station.file.with_suffix("").glob("journal.db*"))

    print_figure("journal for a gear of 50 readings, kB", (size_after(110) - size_after(10)) / 100 / 1000, "< 12")


def stalled_browsers(lab: Lab) -> None:
    bench = Bench(lab, [RUNOUT])
    upgrade = ["GET /live HTTP/1.1", "Host: localhost", "Connection: Upgrade", "Upgrade: websocket",
               "Sec-WebSocket-Version: 13", "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==", "", ""]  # fmt: skip
    alone = statistics.median(map(bench.press, frames(500)))
    with ExitStack() as browsers:
        for request in ["\r\n".join(upgrade)] * 32 + ["GET / HT"] * 48:
            browser = browsers.enter_context(socket.socket())
            browser.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1)
            browser.connect(("127.0.0.1", bench.web_port))
            browser.sendall(request.encode())
        beside = statistics.median(map(bench.press, frames(500)))
    print_growth("a press, 0 and 80 stalled browsers, wall ms", alone, beside, "x 1")


CASES: list[Callable[[Lab], None]] = [
    long_trace, trace_by_points, many_steps, long_table, many_parts, full_charts, journal_size, stalled_browsers,
]  # fmt: skip


def measure(_lab: Lab) -> None:
    random.seed(1)
    print_row("", "small", "large", "ratio", "aim")
    for case in CASES:
        # Each has a lab of its own, so that its daemons have ended before the next is timed.
        with Lab() as lab:
            case(lab)
