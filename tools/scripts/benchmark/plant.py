"""Fifty daemons on one broker, and two consumers that share a subscription."""

import json
import random
import subprocess
import time

from bench_kit import BIN, mux
from benchmark.lab import MICROMETER, Lab, cpu_seconds, peak_mb, pinion, print_row

STATIONS = 50
GEARS = 20


def measure(lab: Lab) -> None:
    random.seed(1)
    broker = lab.broker()
    assert broker.program
    consumers = [lab.listener(broker, ["$share/store/gearqc/+/result/+"]) for _ in range(2)]
    everything = lab.listener(broker, ["gearqc/#"])
    gauges = [lab.gauge(f"gauge-{number}") for number in range(STATIONS)]
    stations = [
        lab.station(f"bench-{number}", broker.port, {"micrometer": MICROMETER | {"port": str(gauge.link)}}, **pinion(25))
        for number, gauge in enumerate(gauges)
    ]
    for station in stations:
        station.wait_online()
    began = time.monotonic()
    for _ in range(25 * GEARS):
        for gauge in gauges:
            gauge.send(mux(random.gauss(23.046, 0.004)))
        time.sleep(0.05)
    seconds = time.monotonic() - began
    everything.wait(10**9)

    journalled = []
    for station in stations:
        listed = subprocess.check_output([BIN / "gearqc", "results", "--json", "--config", station.file])
        journalled += [result["id"] for result in json.loads(listed)]
    shares = [[result["id"] for _, result in consumer.messages()] for consumer in consumers]
    print_row("results: measured, journalled", STATIONS * GEARS, len(journalled))
    print_row("at each consumer", *map(len, shares))
    received = shares[0] + shares[1]
    print_row("missing, twice", len(set(journalled) - set(received)), len(received) - len(set(received)))
    count = everything.count()
    print_row("messages: a second, for each gear", round(count / seconds), round(count / len(journalled)))
    print_row("kB for each gear", round(everything.program.log_file.stat().st_size / 1000 / len(journalled)))
    print_row("broker: CPU for each message, µs", round(1e6 * cpu_seconds(broker.program) / count))
    print_row("a daemon's peak memory, MB", f"{max(peak_mb(one.program) for one in stations):.1f}")
    if sorted(received) != sorted(journalled) or len(journalled) != STATIONS * GEARS:
        raise SystemExit("Not every result is accounted for.")
