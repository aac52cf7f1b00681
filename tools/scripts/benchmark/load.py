"""The daemon's share of one core with 64 gauges polled at 10 Hz and four streams at 1 kHz."""

import os
import select
import time
from typing import Any

from bench_kit import Gauge, mux
from benchmark.lab import MICROMETER, Lab, Station, cpu_seconds, peak_mb, print_row

SECONDS = 20


def play(polled: list[Gauge], streams: list[Gauge], seconds: float) -> None:
    requests = select.epoll()
    for gauge in polled:
        requests.register(gauge.master, select.EPOLLIN)
    began = time.monotonic()
    ticks = 0
    while (elapsed := time.monotonic() - began) < seconds:
        for master, _ in requests.poll(0):
            os.write(master, mux(23.046) * os.read(master, 64).count(b"\r"))
        if ticks < elapsed * 1000:
            ticks += 1
            for gauge in streams:
                gauge.send(f"{ticks % 50 / 1000:+08.3f}\r".encode())
        else:
            time.sleep(0.0002)


def report(title: str, station: Station, polled: list[Gauge], streams: list[Gauge]) -> None:
    play(polled, streams, 3)
    before = cpu_seconds(station.program)
    play(polled, streams, SECONDS) if polled else time.sleep(SECONDS)
    share = 100 * (cpu_seconds(station.program) - before) / SECONDS
    print_row(title, f"{share:.2f}", f"{peak_mb(station.program):.1f}")
    station.program.stop()


def measure(lab: Lab) -> None:
    broker = lab.broker()
    polled = [lab.gauge(f"polled-{number}") for number in range(64)]
    streams = [lab.gauge(f"stream-{number}") for number in range(4)]

    def start(name: str, timer: dict[str, str]) -> Station:
        kinds: list[tuple[list[Gauge], dict[str, Any]]] = [
            (polled, MICROMETER | timer),
            (streams, {"driver": "opto-rs232", "trigger": "stream", "capture": "peak"}),
        ]
        instruments = {g.link.name: kind | {"port": str(g.link)} for gauges, kind in kinds for g in gauges}
        station = lab.station(name, broker.port, instruments)
        station.wait_online()
        return station

    print_row("", "% of a core", "peak, MB")
    report("idle, all 68 ports open", start("idle", {}), [], [])
    listener = lab.listener(broker, ["gearqc/+/instrument/+/reading"])
    report("every polled value journalled and published", start("busy", {"trigger": "poll", "every": "100 ms"}), polled, streams)
    print_row("readings a second at the subscriber", round(listener.count() / (SECONDS + 3)))
