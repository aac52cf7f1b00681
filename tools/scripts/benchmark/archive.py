"""Costs as a journal grows. Its gears are really measured, with the broker away."""

import random
import shutil
import statistics
import subprocess
import time
from pathlib import Path

from bench_kit import BIN, Gauge, free_port, mux, wait_for
from benchmark.lab import MICROMETER, Lab, Station, cpu_seconds, peak_mb, pinion, print_row

AT_A_TIME = 500


def fill(station: Station, gauge: Gauge, gears: int) -> float:
    """Gives the daemon's CPU time for one of the last gears, in ms."""
    station.wait_for_ports()
    costs = []
    for done in range(AT_A_TIME, gears + 1, AT_A_TIME):
        before = cpu_seconds(station.program)
        gauge.send(*(mux(random.gauss(23.046, 0.004)) for _ in range(3 * AT_A_TIME)))
        while station.status()["counts"]["taken"] < 3 * done:
            time.sleep(0.1)
        costs.append(1000 * (cpu_seconds(station.program) - before) / AT_A_TIME)
    station.program.stop()
    return statistics.median(costs[-10:])


def query(lab: Lab, station: Station, *arguments: str) -> dict[str, float]:
    began = time.monotonic()
    command: list[str | Path] = [BIN / "gearqc", *arguments, "--config", station.file]
    subprocess.run(["time", "-f%M", "-o", lab.folder / "kb", *command], stdout=subprocess.DEVNULL, check=True)
    return {"ms": 1000 * (time.monotonic() - began), "MB": int((lab.folder / "kb").read_text()) / 1024}


def drain(lab: Lab) -> dict[str, float]:
    shutil.copytree(lab.folder / "bench", lab.folder / "copy")
    subprocess.run(["sync", "--file-system", lab.folder], check=True)
    broker = lab.broker()
    began = time.monotonic()
    station = lab.station("copy", broker.port, {"micrometer": MICROMETER | {"port": "none"}}, **pinion(3))
    backlog = wait_for(station.status, "the daemon")["backlog"]
    started = time.monotonic()
    while station.status()["backlog"]:
        time.sleep(0.1)
    figures = {
        "messages waiting": backlog,
        "start-up, ms": 1000 * (started - began),
        "drained a second": backlog / (time.monotonic() - started),
        "peak memory, MB": peak_mb(station.program),
    }
    station.program.stop()
    shutil.rmtree(lab.folder / "copy")
    return figures


def measure(lab: Lab) -> None:
    random.seed(1)
    gauge = lab.gauge("micrometer")
    columns = []
    for gears, added in [(10_000, 10_000), (100_000, 90_000)]:
        station = lab.station("bench", free_port(), {"micrometer": MICROMETER | {"port": str(gauge.link)}}, **pinion(3))
        figures = {"results": gears, "CPU for one more gear with its SPC, ms": fill(station, gauge, added)}
        last_100 = [query(lab, station, "results", "--part=pinion", "--last=100")["ms"] for _ in range(9)]
        figures["gearqc results --part --last 100, ms"] = statistics.median(last_100)
        for kind in ("csv", "jsonl", "dfq"):
            figures[f"export as {kind}: peak memory, MB"] = query(lab, station, "export", "--format", kind)["MB"]
        figures["journal, MB"] = (lab.folder / "bench/journal.db").stat().st_size / 2**20
        columns.append(figures | drain(lab))
    for title, small in columns[0].items():
        large = columns[1][title]
        print_row(title, f"{small:.2f}", f"{large:.2f}", f"x {large / small:.2f}")
