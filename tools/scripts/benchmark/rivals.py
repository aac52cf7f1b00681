"""The same readings through gearqc, a Node-RED flow and a script."""

import json
import os
import statistics
import sys
import time
from pathlib import Path
from typing import NamedTuple

from bench_kit import BIN, Broker, Gauge, Program, mux, wait_for
from benchmark.lab import MICROMETER, Lab, peak_mb, print_row

ROUNDS = 5
# Until Node has compiled its hot code, and the journal's log has its full size.
WARM_UP = 700
SINGLES = 500
BURST = 10_000


class Figures(NamedTuple):
    median_ms: float
    p99_ms: float
    per_second: float
    peak_mb: float
    lost: int


def start_gearqc(lab: Lab, gauge: Gauge, broker: Broker) -> Program:
    instruments = {"micrometer": MICROMETER | {"port": str(gauge.link)}}
    return lab.station(f"bench-{lab.programs}", broker.port, instruments).program


def start_node_red(lab: Lab, gauge: Gauge, broker: Broker) -> Program:
    parse = 'msg.payload = {time: Date.now(), value: parseFloat(msg.payload.slice(3)), unit: "mm"}; return msg;'
    line = {"serialbaud": "9600", "databits": 8, "parity": "none", "stopbits": 1}
    framing = {"newline": "\\r", "bin": "false", "out": "char"}
    topic = "gearqc/node-red/instrument/micrometer/reading"
    flow = [
        {"id": "tab", "type": "tab"},
        {"id": "port", "type": "serial-port", "serialport": str(gauge.link), **line, **framing},
        {"id": "broker", "type": "mqtt-broker", "broker": "127.0.0.1", "port": broker.port},
        {"id": "in", "z": "tab", "type": "serial in", "serial": "port", "wires": [["parse"]]},
        {"id": "parse", "z": "tab", "type": "function", "func": parse, "outputs": 1, "wires": [["out"]]},
        {"id": "out", "z": "tab", "type": "mqtt out", "broker": "broker", "topic": topic, "qos": "1", "wires": []},
    ]
    (lab.folder / "flow.json").write_text(json.dumps(flow))
    (lab.folder / "settings.js").write_text("module.exports = {httpAdminRoot: false, httpNodeRoot: false};")
    program = BIN.parent / "node-red/node_modules/node-red/red.js"
    return lab.run("node", program, "--userDir", lab.folder, "--settings", lab.folder / "settings.js", "flow.json")


def start_script(lab: Lab, gauge: Gauge, broker: Broker) -> Program:
    return lab.run(sys.executable, Path(__file__).with_name("forwarder.py"), gauge.link, str(broker.port))


STARTS = {"gearqc": start_gearqc, "Node-RED": start_node_red, "script": start_script}


def one_round(lab: Lab, name: str, broker: Broker) -> Figures:
    gauge = lab.gauge(f"gauge-{lab.programs}")
    listener = lab.listener(broker, ["gearqc/+/instrument/+/reading"])
    program = STARTS[name](lab, gauge, broker)

    def is_warm() -> bool:
        gauge.send(mux(0))
        return listener.count() >= WARM_UP

    wait_for(is_warm, name, 60)
    os.sync()
    time.sleep(1)
    before = listener.count()
    sent = []
    for number in range(1, SINGLES + 1):
        sent.append(time.time())
        gauge.send(mux(number / 1000))
        time.sleep(0.01)
    burst = [mux(number / 1000) for number in range(SINGLES + 1, SINGLES + BURST + 1)]
    began = time.time()
    gauge.send(*burst)
    listener.wait(before + SINGLES + BURST)
    memory = peak_mb(program)
    program.stop()
    listener.program.stop()

    arrived = {round(message["value"] * 1000): stamp for stamp, message in listener.messages() if message["value"]}
    delays = [1000 * (arrived[number] - at) for number, at in enumerate(sent, 1) if number in arrived]
    rate = (len(arrived) - len(delays)) / (max(arrived.values()) - began)
    p99 = statistics.quantiles(delays, n=100)[98]
    return Figures(statistics.median(delays), p99, rate, memory, SINGLES + BURST - len(arrived))


def sync_times(lab: Lab) -> tuple[float, float]:
    """What the disk alone takes for one commit: the median and the 99th percentile, in ms."""
    times = []
    with (lab.folder / "sync").open("wb", buffering=0) as file:
        file.write(bytes(8192 * SINGLES))
        os.sync()
        for number in range(SINGLES):
            time.sleep(0.01)
            began = time.monotonic()
            os.pwrite(file.fileno(), os.urandom(8192), 8192 * number)
            os.fdatasync(file.fileno())
            times.append(1000 * (time.monotonic() - began))
    return statistics.median(times), statistics.quantiles(times, n=100)[98]


def measure(lab: Lab) -> None:
    broker = lab.broker()
    rounds = [{name: one_round(lab, name, broker) for name in STARTS} for _ in range(ROUNDS)]
    print_row("", *STARTS, "/ Node-RED", "/ script", "rounds, / N-R")
    titles = ["last byte to subscriber, median, ms", "99th percentile, ms", "burst, readings a second", "peak memory, MB"]
    for index, title in enumerate(titles):
        own = [statistics.median(one[name][index] for one in rounds) for name in STARTS]
        ratios = [[one["gearqc"][index] / one[name][index] for one in rounds] for name in ("Node-RED", "script")]
        spread = f"{min(ratios[0]):.2f}-{max(ratios[0]):.2f}"
        print_row(title, *(f"{x:.2f}" for x in own), *(f"{statistics.median(x):.2f}" for x in ratios), spread)
    print_row("lost", *(sum(one[name].lost for one in rounds) for name in STARTS))
    print_row("one bare synced write: median, p99, ms", *(f"{x:.2f}" for x in sync_times(lab)))
