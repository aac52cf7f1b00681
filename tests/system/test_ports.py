"""Ports that come and go, and the tools that find them."""

import json
import os
import shutil
import socket

import pytest
import yaml
from bench_kit import BIN, Program, wait_for
from rig import gearqc, mux, opto, plug_into_usb, preload


def test_a_missing_port_is_waited_for_while_the_other_works(rig):
    rig.micrometer.unplug()
    rig.start()
    assert "not there" in rig.wait("instrument/micrometer/status", state="offline")[0]["detail"]
    rig.indicator.send(opto(0.01))
    rig.wait("instrument/indicator/reading", accepted=True)
    rig.micrometer.plug_in()
    rig.subscriber.wait_latest("instrument/micrometer/status", state="online")
    rig.micrometer.send(mux(23.046))
    rig.wait_taken(1, 1)


def test_a_half_frame_is_given_up_after_a_silence(rig):
    rig.start()
    rig.indicator.send(b"-00")
    rig.wait("event", kind="instrument-fault")
    rig.indicator.send(b"0.020\r", opto(0.001))
    assert rig.wait("instrument/+/reading")[0]["value"] == 0.001


def test_a_multiplexers_channels_go_to_their_instruments(rig):
    rig.instruments["indicator"] |= {"driver": "mitutoyo-mux", "port": "micrometer", "channel": 2}
    rig.start()
    rig.micrometer.send(mux(0.004, channel=2), mux(1, channel=3), mux(23.046))
    rig.wait_taken(1, 1)
    assert "channel: 3" in rig.wait("event")[0]["detail"]


def test_a_device_server_is_reached_and_reached_again(rig):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(20)
        rig.alone(driver="mitutoyo-mux", port=f"tcp://127.0.0.1:{server.getsockname()[1]}")
        rig.start()
        for value in (1, 2):
            with server.accept()[0] as connection:
                connection.sendall(mux(value) + b"01A+00")
        assert rig.values(2) == [1, 2]


def test_a_port_is_found_by_its_usb_id_under_whatever_name(rig):
    root = rig.folder / "root"
    gauge = rig.alone(driver="mitutoyo-mux", port={"usb": "0403:6001", "serial": "A1B2"})
    environment = {"GEARQC_DEVICE_ROOT": str(root)}
    rig.start(env=environment)
    for count, name in enumerate(["ttyUSB0", "ttyUSB1"], 1):
        rig.subscriber.wait_latest("instrument/gauge/status", state="offline")
        plug_into_usb(root, name, gauge.link)
        rig.subscriber.wait_latest("instrument/gauge/status", state="online")
        gauge.send(mux(count))
        assert rig.values(count)[-1] == count
        (listed,) = json.loads(gearqc("ports", "--json", env=os.environ | environment).stdout)
        assert listed["port"].endswith(f"by-id/usb-A1B2-{name}") and listed["usb"] == "0403:6001"
        shutil.rmtree(root)
        gauge.unplug()
        gauge.plug_in()


def test_a_flood_costs_little_and_stops_no_other_gauge(rig):
    rig.start()
    for _ in range(40):
        rig.micrometer.send(b"x" * 100_000, b"911\r" * 1000)
    rig.indicator.send(opto(0.001))
    rig.wait("instrument/indicator/reading", accepted=True)
    assert len(rig.subscriber.on("event")) < 30
    assert len(rig.daemon.log().splitlines()) < 50


def listen(rig, gauge, frames, *options, env=None):
    """Presses the button until `gearqc listen` has heard a value."""
    command = [BIN / "gearqc", "listen", gauge.link, "--count=1", *options]
    program = Program(command, rig.folder / "listen.log", env)
    rig.programs.append(program)
    for press in range(1, 9):
        wait_for(lambda: program.log().count("Press") >= press or not program.is_running(), "a prompt")
        if not program.is_running():
            break
        gauge.send(frames())
    assert program.process.wait(20) == 0
    return yaml.safe_load(program.log()[program.log().index("instruments:") :])["instruments"]["gauge"]


@pytest.mark.parametrize(
    "frame, driver",
    [
        (b"03A+0012.345\r", "mitutoyo-mux"),
        (b"+012.345\r", "opto-rs232"),
        (b"DT10002+0000012.345M\r", "mitutoyo-uwave"),
        (b"+    12.345    \r\n", "heidenhain-nd"),
        (b"+  12.345, MM\r\n", "starrett"),
        (b"val(1)=+12,345 mm;\r\n", "text"),
    ],
)
def test_listen_gives_yaml_that_works_and_a_capture_that_replays(rig, frame, driver):
    gauge = rig.alone()
    capture = rig.folder / "capture.txt"
    found = listen(rig, gauge, lambda: frame, "--record", capture)
    assert found["driver"] == driver
    gauge.unplug()
    rig.instruments["gauge"] = found
    rig.start()
    rig.run("simulate", "--replay", capture)
    assert rig.values(1) == [12.345]


def test_listen_finds_the_speed_and_the_parity_of_a_real_line(rig):
    log = rig.folder / "uart.log"

    def as_received():
        at_its_speed = " 4800 8N1" in log.read_text().splitlines()[-1]
        return b"\x2b\x30\x30\xb1\x2e\xb8\xb4\x8d" if at_its_speed else b"\x9e\x80\x00\xf8\x78"

    environment = {"LD_PRELOAD": preload("fake_uart"), "FAKE_UART_LOG": str(log)}
    found = listen(rig, rig.indicator, as_received, env=environment)
    assert (found["driver"], found["serial"]["baud"], found["serial"]["format"]) == ("opto-rs232", 4800, "7E2")
