"""From a gear's last reading to its result at a subscriber."""

import statistics
import time

from bench_kit import mux
from benchmark.lab import MICROMETER, TUNED, Lab, pinion, print_row

GEARS = 40


def measure(lab: Lab) -> None:
    print_row("Mosquitto; the subscriber takes", "median, ms", "most, ms")
    for name, settings in [("default", "allow_anonymous true"), ("set_tcp_nodelay", TUNED)]:
        for topic in ("result/#", "#"):
            broker = lab.broker(settings)
            gauge = lab.gauge(f"gauge-{lab.programs}")
            listener = lab.listener(broker, [f"gearqc/+/{topic}"])
            instruments = {"micrometer": MICROMETER | {"port": str(gauge.link)}}
            lab.station(f"bench-{lab.programs}", broker.port, instruments, **pinion(3)).wait_online()
            sent = []
            for count in range(3 * GEARS):
                time.sleep(0.15)
                sent.append(time.time())
                gauge.send(mux(23.046 + count % 7 / 1000))
            time.sleep(0.5)
            arrived = [stamp for stamp, message in listener.messages() if message["schema"] == "result/1"]
            delays = [1000 * (end - start) for start, end in zip(sent[2::3], arrived, strict=True)]
            print_row(f"{name}; {topic}", f"{statistics.median(delays):.2f}", f"{max(delays):.2f}")
