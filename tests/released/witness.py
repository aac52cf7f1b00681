"""Works a station as other programs do, and keeps all that it puts out."""

import http.client
import json
import os
import shutil
import socket
import struct
import subprocess

import formats
import yaml
from bench_kit import BIN, TIMEOUT, free_port, wait_for
from pins import FOLDER
from rig import Subscriber

EXPORTS = [
    (["--format=csv"], formats.csv_table),
    (["--decimal-comma", "--withdrawn"], lambda data: formats.csv_table(data, ";")),
    (["--format=jsonl"], formats.json_lines),
    (["--format=jsonl", "--withdrawn"], formats.json_lines),
    (["--format=dfq"], formats.dfq_lines),
    (["--format=dfq", "--encoding=utf-8"], lambda data: formats.dfq_lines(data, "utf-8-sig")),
]


def json_value(data):
    return json.loads(data) if data else None


def ignored(_data):
    return None


def use_configuration(rig, name):
    """Puts a configuration of this folder on the rig's broker and ports. Gives the ports by name."""
    broker = rig.config["mqtt"]
    rig.config = yaml.safe_load((FOLDER / f"{name}.yaml").read_text()) | {"data_dir": "data"}
    rig.config["mqtt"] |= broker
    rig.instruments = rig.config["instruments"]
    shutil.copytree(FOLDER / "tables", rig.folder / "tables")
    ports = {gauge.link.name: gauge for gauge in rig.gauges}
    for instrument in rig.instruments.values():
        port = instrument["port"] = os.path.basename(instrument["port"])
        ports[port] = ports.get(port) or rig.gauge(port)
    rig.save()
    return ports


class Witness:
    def __init__(self, rig):
        self.rig = rig
        self.outputs = {}
        self.web_port = None

    def keep(self, name, value):
        repeats = sum(key.split(" #")[0] == name for key in self.outputs)
        self.outputs[f"{name} #{repeats + 1}" if repeats else name] = value
        return value

    def start(self):
        self.web_port = free_port()
        self.rig.config["web"] = {"listen": f"127.0.0.1:{self.web_port}"}
        self.rig.start()
        self.rig.wait_status(lambda status: status["broker"]["connected"])

    def cli(self, *arguments, parse=json_value, meanwhile=ignored, env=None, as_json=True):
        """Keeps a command's exit status and output."""
        options = ["--config", self.rig.file, *["--json"] * as_json]
        with subprocess.Popen(
            [BIN / "gearqc", *arguments, *options],
            cwd=self.rig.folder,
            env=os.environ | {"TZ": "UTC"} | (env or {}),
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        ) as command:
            meanwhile(command)
            output, errors = command.communicate(timeout=60)
        assert command.returncode in (0, 1, 2, 3) and (output or errors or not command.returncode), errors
        name = " ".join(["gearqc", *arguments, *["--json"] * as_json])
        return self.keep(name, {"exit status": command.returncode, "output": parse(output)})["output"]

    def http(self, path, body=None, parse=json_value, name=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.web_port, timeout=TIMEOUT)
        method = "POST" if body else "GET"
        connection.request(method, path, body and json.dumps(body), {"Content-Type": "application/json"})
        response = connection.getresponse()
        answer = {"status": response.status, "type": response.getheader("Content-Type")}
        return self.keep(f"{method} {name or path}", answer | {"body": parse(response.read())})["body"]

    def websocket(self):
        """Keeps the first message of /live."""
        upgrade = ["GET /live HTTP/1.1", "Host: localhost", "Connection: Upgrade", "Upgrade: websocket",
                   "Sec-WebSocket-Version: 13", "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==", "", ""]  # fmt: skip
        with socket.create_connection(("127.0.0.1", self.web_port), TIMEOUT) as connection:
            connection.sendall("\r\n".join(upgrade).encode())
            stream = connection.makefile("rb")
            while stream.readline().strip():
                pass
            text, is_final = b"", False
            while not is_final:
                flags, size = stream.read(2)
                text += stream.read(struct.unpack(">H", stream.read(2))[0] if size == 126 else size)
                is_final = flags & 0x80
        self.keep("WebSocket /live", json.loads(text))

    def mqtt_command(self, **command):
        before = len(self.rig.subscriber.on("reply"))
        self.rig.subscriber.client.publish(f"gearqc/{self.rig.config['station']}/command", json.dumps(command), qos=1)
        self.keep(f"MQTT command {command['command']}", self.rig.wait("reply", before + 1)[-1])

    def retained(self, name):
        """Keeps what a new subscriber is told, once the running station has published its state."""
        status = self.rig.wait_status(lambda status: status["backlog"] == 0)
        self.rig.subscriber.wait_latest("status", **{key: status[key] for key in ("backlog", "config_error")})
        self.rig.subscriber.wait_latest("inspection", **status["inspection"])
        for instrument, state in status["instruments"].items():
            self.rig.subscriber.wait_latest(f"instrument/{instrument}/status", state=state["state"])
        charts = json.loads(self.rig.run("spc", "--json").stdout)

        def has_the_charts():
            latest = {topic: message for topic, message, _ in self.rig.subscriber.received if "/spc/" in topic}
            return all(chart in latest.values() for chart in charts)

        wait_for(has_the_charts, "the charts")
        self.retained_now(name)

    def retained_now(self, name):
        late = Subscriber(self.rig.broker.port, f"late-{len(self.outputs)}")
        late.catch_up()
        late.close()
        self.keep(f"retained, {name}", {topic: body | {"QoS": raw.qos} for topic, body, raw in late.received if raw.retain})

    def durable(self):
        """Keeps every durable message. The counters are checked here, since added messages shift them."""
        self.rig.delivered()
        first_copies = {}
        for topic, body, raw in self.rig.subscriber.received:
            if "seq" in body:
                first_copies.setdefault(body["seq"], body | {"MQTT topic": topic, "QoS": raw.qos})
        assert list(first_copies) == list(range(1, len(first_copies) + 1))
        counts = {}
        for message in first_copies.values():
            counts[message["MQTT topic"]] = counts.get(message["MQTT topic"], 0) + 1
            assert message["topic_seq"] == counts[message["MQTT topic"]]
        self.keep("durable messages", list(first_copies.values()))

    def archive(self, *filters):
        """Keeps what the commands that read the journal give. Gives the results."""
        results = self.cli("results")
        for option in filters:
            self.cli("results", option, parse=lambda data: [result["id"] for result in json.loads(data)])
        for options, parse in EXPORTS:
            self.cli("export", *options, parse=parse, as_json=False)
        self.cli("spc")
        self.cli("report", "last")
        for number, result in enumerate(results, 1):
            report = self.rig.run("report", result["id"][:8]).stdout
            self.keep(f"gearqc report of result {number}", formats.page_figures(report.encode()))
        return results

    def routes(self, results):
        self.http("/", parse=ignored)
        self.http("/healthz", parse=bytes.decode)
        self.http("/metrics", parse=lambda data: formats.metric_names(data.decode()))
        self.http("/api/results")
        self.http("/api/results/last")
        self.http(f"/api/results?last=2&before={results[-1]['seq']}", name="/api/results?last=2&before=")
        for part in self.http("/api/parts"):
            self.http(f"/api/results?part={part['id']}")
            self.http(f"/api/spc?part={part['id']}")
            self.http(f"/view/spc?part={part['id']}", parse=formats.page_figures)
        for number, result in enumerate(results, 1):
            for route, parse in [("/api/results", json_value), ("/results", formats.page_figures),
                                 ("/view/results", formats.page_figures)]:  # fmt: skip
                self.http(f"{route}/{result['id']}", parse=parse, name=f"{route}/ of result {number}")
        for path in ("/nothing", "/api/results/nothing", "/api/spc?part=nothing", "/api/command"):
            self.http(path, parse=ignored)
