"""The built daemon between pseudo-terminals and a Mosquitto of its own."""

import contextlib
import json
import signal
import sqlite3
import struct
import subprocess
import threading

import paho.mqtt.client as mqtt
import schemas
import yaml
from bench_kit import BIN, TIMEOUT, Broker, Gauge, Program, connect_to, mux, status_of, wait_for

# Their mean is 23.0464 mm and their range 14 µm.
SPANS = [23.039, 23.053] + [23.046] * 13 + [23.047] * 10
RUNOUTS = [0, 4, 8, 11, 14, 15, 16, 15, 13, 10, 7, 3, -1, -5, -9, -12, -14, -15, -15, -14, -12, -10,
           -7, -4, -2]  # fmt: skip


def opto(value):
    return f"{value:+08.3f}\r".encode()


def gearqc(*arguments, status=0, **options):
    done = subprocess.run(
        [BIN / "gearqc", *map(str, arguments)], capture_output=True, text=True, timeout=60, **options
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done


def by_symbol(result):
    return {found["symbol"]: found for found in result["characteristics"]}


def key(code, value):
    return struct.pack("llHHi", 0, 0, 1, code, value)


def typed(*codes):
    return b"".join(key(code, 1) + key(code, 0) for code in codes)


def preload(name):
    return str(BIN / f"lib{name}.so")


def plug_into_usb(root, name, target):
    """What the kernel and udev make of an adapter."""
    adapter = root / "sys/devices/usb1/1-2"
    (adapter / "1-2:1.0" / name).mkdir(parents=True)
    for attribute, value in {"idVendor": "0403", "idProduct": "6001", "serial": "A1B2"}.items():
        (adapter / attribute).write_text(value + "\n")
    for link, to in [
        (f"dev/{name}", target),
        (f"dev/serial/by-id/usb-A1B2-{name}", f"../../{name}"),
        (f"sys/class/tty/{name}/device", adapter / "1-2:1.0" / name),
    ]:
        (root / link).parent.mkdir(parents=True, exist_ok=True)
        (root / link).symlink_to(to)


class Subscriber:
    """With a lasting session, as a consumer that must miss nothing has."""

    def __init__(self, port, name="subscriber", prepare=lambda client: None, host="127.0.0.1"):
        self.received = []
        self.marker = f"marker/{name}"
        self.caught_up = threading.Event()
        subscribed = threading.Event()
        self.client = mqtt.Client(name, clean_session=False)
        self.client.reconnect_delay_set(0.05, 0.2)
        self.client.on_connect = lambda *_: self.client.subscribe("#", qos=1)
        self.client.on_subscribe = lambda *_: subscribed.set()
        self.client.on_message = lambda _client, _data, message: self.keep(message)
        prepare(self.client)
        self.client.connect(host, port)
        self.client.loop_start()
        assert subscribed.wait(20)

    def keep(self, message):
        if message.topic == self.marker:
            self.caught_up.set()
        if message.payload and not message.topic.endswith("/command") and "-bridge/" not in message.topic:
            self.received.append((message.topic, json.loads(message.payload), message))

    def on(self, topic):
        """Every message so far on a topic below the station's, each durable one once."""
        found = [m for t, m, _ in self.received if mqtt.topic_matches_sub(f"+/+/{topic}", t)]
        return list({message.get("seq", -i): message for i, message in enumerate(found)}.values())

    def wait(self, topic, count=1, **fields):
        """Gives the messages with those fields, once there are `count` of them."""

        def enough():
            found = [m for m in self.on(topic) if fields.items() <= m.items()]
            return len(found) >= count and found

        return wait_for(enough, f"{count} of {topic} {fields}")

    def wait_latest(self, topic, **fields):
        def latest():
            found = self.on(topic)
            return found and fields.items() <= found[-1].items() and found[-1]

        return wait_for(latest, f"{topic} {fields}")

    def durable(self):
        return [message for message in self.on("#") if "seq" in message]

    def payloads(self):
        """The durable messages as they arrived, with any repeats: pairs of topic and bytes."""
        return [(topic, raw.payload) for topic, message, raw in self.received if "seq" in message]

    def catch_up(self):
        """Returns once all that the broker has taken so far has arrived."""
        self.caught_up.clear()
        self.client.publish(self.marker, qos=1)
        assert self.caught_up.wait(TIMEOUT)

    def validate_all(self):
        for _, message, _ in self.received[:2000]:
            schemas.validate_message(message)

    def close(self):
        self.client.disconnect()


class Rig:
    """Change `config` before `start`."""

    def __init__(self, folder):
        self.folder = folder
        self.file = folder / "gearqc.yaml"
        lasting = f"persistence true\npersistence_location {folder}/\nmax_queued_messages 1000000"
        self.broker = Broker(folder, f"allow_anonymous true\n{lasting}")
        self.broker.start()
        self.subscriber = Subscriber(self.broker.port)
        self.wait = self.subscriber.wait
        self.gauges = []
        self.programs = []
        self.daemon = None
        self.micrometer = self.gauge("micrometer")
        self.indicator = self.gauge("indicator")
        self.instruments = {
            name: {"driver": driver, "port": name, "debounce": 0}
            for name, driver in [("micrometer", "mitutoyo-mux"), ("indicator", "opto-rs232")]
        }
        self.instruments["indicator"]["resolution"] = "0.001 mm"
        self.span = {"method": "span", "instrument": "micrometer"}
        self.runout = {"method": "runout", "instrument": "indicator"}
        self.part = {
            "gear": {"teeth": 25, "module": 3, "face_width": 20},
            "accuracy": "8-B GOST 1643-81",
            "steps": [self.span, self.runout],
        }
        self.config = {
            "station": "bench-1",
            "data_dir": "data",
            "mqtt": {"broker": f"mqtt://127.0.0.1:{self.broker.port}"},
            "instruments": self.instruments,
            "parts": {"pinion": self.part},
            "auto_start": "pinion",
            "changeover": 0,
        }

    def gauge(self, name):
        self.gauges.append(Gauge(self.folder / name))
        return self.gauges[-1]

    def save(self):
        self.file.write_text(yaml.safe_dump(self.config, allow_unicode=True, sort_keys=False))

    def launch(self, program, *arguments, env=None):
        command = [BIN / program, *arguments, "--config", self.file]
        self.programs.append(Program(command, self.folder / f"{program}.log", env))
        return self.programs[-1]

    def start(self, env=None):
        """Returns once the daemon answers, and has opened each port that is there."""
        self.save()
        self.daemon = self.launch("gearqcd", env=env)
        self.wait_for_ports()

    def wait_for_ports(self):
        plugged_in = {gauge.link.name for gauge in self.gauges if gauge.is_plugged_in}
        due = [name for name, gauge in self.instruments.items() if str(gauge["port"]) in plugged_in]

        def is_ready():
            assert self.daemon.is_running(), self.daemon.log()
            status = self.status()
            states = {name: one["state"] for name, one in status.get("instruments", {}).items()}
            return status and all(states.get(name) == "online" for name in due)

        wait_for(is_ready, "the daemon")

    def kill(self):
        self.daemon.stop(signal.SIGKILL)

    def run(self, command, *arguments, status=0):
        return gearqc(command, "--config", self.file, *arguments, status=status)

    def status(self):
        return status_of(self.folder / self.config["data_dir"])

    def connect(self):
        """Gives a connection to the control socket."""
        control = connect_to(self.folder / self.config["data_dir"])
        control.settimeout(TIMEOUT)
        return control

    def send(self, command):
        """Sends a command, as a dict or as JSON text. Gives a function that waits for its reply."""
        control = self.connect()
        control.sendall((command if isinstance(command, str) else json.dumps(command)).encode() + b"\n")

        def reply():
            with control:
                answer = json.loads(control.makefile().readline())
            schemas.validate_message(answer)
            return answer

        return reply

    def ask(self, command):
        return self.send(command)()

    def wait_status(self, condition):
        return wait_for(lambda: (status := self.status()) and condition(status) and status, "status")

    def wait_taken(self, *counts):
        self.wait_status(lambda s: tuple(step["taken"] for step in s["inspection"]["steps"]) == counts)

    def measure_gear(self, spans=SPANS):
        self.micrometer.send(*map(mux, spans))
        self.wait_taken(25, 0)
        self.indicator.send(*(opto(um / 1000) for um in RUNOUTS))
        self.wait_taken(0, 0)

    def restart_broker_with(self, settings):
        self.broker.stop()
        self.broker.settings += "\n" + settings
        self.broker.start()
        wait_for(lambda: "as subscriber" in self.broker.program.log().rsplit("starting")[-1], "the subscriber")

    def query(self, sql):
        with contextlib.closing(sqlite3.connect(f"file:{self.folder}/data/journal.db?mode=ro", uri=True)) as journal:
            return journal.execute(sql).fetchone()[0]

    def last_seq(self):
        return self.query("SELECT coalesce(sum(count), 0) FROM topics")

    def delivered(self):
        """Gives the durable messages, once the subscriber has the journal's last."""
        last = self.last_seq()
        wait_for(lambda: not last or any(m["seq"] == last for m in self.subscriber.durable()), f"seq {last}")
        return self.subscriber.durable()

    def events(self, kind):
        """Every event of that kind that the journal has now."""
        return [m for m in self.delivered() if m["schema"] == "event/1" and m["kind"] == kind]

    def resent(self, first=1):
        """Gives what a resend delivers, as pairs of topic and bytes."""
        self.wait_all_sent()
        self.subscriber.received.clear()
        self.run("resend", "--from-seq", first)
        self.wait_all_sent()
        return self.subscriber.payloads()

    def wait_all_sent(self):
        """Returns once the subscriber has all that the station had to send."""
        self.wait_status(lambda status: status["backlog"] == 0)
        self.subscriber.catch_up()

    def alone(self, **settings):
        """Leaves one instrument, `gauge`, and no parts. Gives its end of the port."""
        self.instruments.clear()
        self.instruments["gauge"] = {"port": "gauge", "debounce": 0} | settings
        del self.config["parts"], self.config["auto_start"]
        return self.gauge("gauge")

    def values(self, count, instrument="+"):
        return [reading["value"] for reading in self.wait(f"instrument/{instrument}/reading", count)]

    def later(self, command, *arguments):
        """Runs a command that waits for a gauge."""
        line = [BIN / "gearqc", command, "--config", self.file, *arguments]
        return subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)

    def with_uart(self):
        """Makes the daemon's ports real ones. Gives a function that reads their states so far."""
        log = self.folder / "uart.log"
        self.start(env={"LD_PRELOAD": preload("fake_uart"), "FAKE_UART_LOG": str(log)})
        return lambda: log.read_text().splitlines()

    def close(self):
        running = [program for program in self.programs if program.is_running()]
        statuses = [program.stop() for program in running]
        self.subscriber.close()
        self.broker.stop()
        for gauge in self.gauges:
            gauge.unplug()
        assert not any(statuses), [program.log() for program in running]
        assert not [log for program in self.programs if "Sanitizer" in (log := program.log())]
