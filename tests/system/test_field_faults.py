"""What is reported to go wrong with serial instruments in the field, through the real daemon."""

import fcntl
import os
import struct

import pytest
from bench_kit import wait_for
from rig import key, mux, opto, typed

COMMA, KEYPAD_POINT, ENTER = 51, 83, 28


def with_crc(body):
    crc = 0xFFFF
    for byte in body:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return body + struct.pack("<H", crc)


def test_01_a_frame_arrives_in_pieces(rig):
    gauge = rig.alone(driver="mitutoyo-mux")
    rig.start()
    frames = b"01A+0012.345\r\n01A-0000.010\r\n"
    for cut in range(1, len(frames)):
        gauge.send(frames[:cut])
        rig.status()  # by when the daemon has read that piece
        gauge.send(frames[cut:])
    assert rig.values(2 * (len(frames) - 1)) == [12.345, -0.01] * (len(frames) - 1)
    assert not rig.subscriber.on("event")


def test_02_a_late_reply_is_not_credited_to_the_next_request(rig):
    gauge = rig.alone(driver="mitutoyo-mux", trigger="poll", timeout="100 ms")
    rig.instruments["second"] = rig.instruments["gauge"] | {"channel": 2, "timeout": "10 s"}
    rig.start()
    assert "no answer" in rig.run("trigger", "gauge", status=2).stderr
    second = rig.later("trigger", "second")
    gauge.expect(b"1\r2\r")
    gauge.send(b"01A+0001.000\r02A+0002.000\r")
    assert second.wait() == 0
    assert rig.values(1) == rig.values(1, "second") == [2]


def test_02_without_channels_what_was_pending_is_dropped(rig):
    gauge = rig.alone(driver="opto-rs232", trigger="poll")
    rig.start()
    gauge.send(opto(1), b"-00")
    rig.wait("event")
    trigger = rig.later("trigger")
    gauge.expect(b"?\r")
    gauge.send(b"1.500\r", opto(2))
    assert trigger.wait() == 0
    assert rig.values(1) == [2]


@pytest.mark.parametrize(
    "driver, data, values",
    [
        pytest.param("mitutoyo-mux", b"\xaa\x65\xd1\xb9\xf101A+0012.345\r01A+0012.346\r", [12.345, 12.346], id="03-rubbish"),
        pytest.param("opto-rs232", b"2.345\r+012.346\r", [12.346], id="03-mid-frame"),
        pytest.param("mitutoyo-uwave", b"ST1000100009233899\rTI1120000009241511\rDT10000+00000011.88M\r", [11.88], id="04-header"),
        pytest.param("mitutoyo-uwave", b"DT10000+0000025.400M\rDT10000+00001.00000I\r", [25.4, 25.4], id="08-unit"),
        pytest.param("mw-mux", b"3 TO 999999.99 mm\r\n1 MW+003.4665 inch\r\n", [88.0491], id="08-inch"),
        pytest.param("opto-rs232", b"-000.012\r 001.840\r-.001234\r\n", [-0.012, 1.84, -0.001234], id="09-minus"),
        pytest.param("heidenhain-nd", b"-      5.23  =A\r\n", [-5.23], id="09-blanks"),
        pytest.param("keyboard", typed(2, 3, COMMA, 4, 5, 6, ENTER, 2, 3, KEYPAD_POINT, 4, 5, 6, ENTER), [12.345] * 2, id="13-comma"),
        pytest.param("opto-rs232", b"+012.345\r", [12.345], id="13-locale"),
    ],
)  # fmt: skip
def test_frames_that_trip_parsers(rig, german, driver, data, values):
    gauge = rig.alone(driver=driver)
    rig.start(env=german)
    gauge.send(data)
    assert rig.values(len(values)) == values


def test_05_a_gauge_that_wants_a_pulse_on_dtr(rig):
    gauge = rig.alone(driver="opto-rs232", trigger="poll", timeout="50 ms")
    rig.start()
    assert "request: dtr-pulse" in rig.run("trigger", status=2).stderr
    rig.daemon.stop()

    rig.instruments["gauge"] |= {"request": "dtr-pulse", "timeout": "10 s"}
    states = rig.with_uart()
    before = len(states())
    trigger = rig.later("trigger")
    wait_for(lambda: "dtr=0" in "".join(states()[before:]) and "dtr=1" in states()[-1], "the pulse")
    low, high = next(state for state in states()[before:] if "dtr=0" in state), states()[-1]
    assert "4800 7E2 dtr=0 rts=1" in low and "dtr=1 rts=1" in high
    assert int(high.split()[0]) - int(low.split()[0]) >= 110
    gauge.send(b"+001.84\r")
    assert trigger.wait() == 0
    assert rig.values(1) == [1.84]


def test_06_the_cables_power_is_set_at_every_opening(rig):
    gauge = rig.alone(driver="opto-rs232")
    states = rig.with_uart()
    gauge.unplug()
    rig.subscriber.wait_latest("instrument/gauge/status", state="offline")
    before = len(states())
    gauge.plug_in()
    rig.subscriber.wait_latest("instrument/gauge/status", state="online")
    for state in (states()[before - 1], states()[before:][-1]):
        assert state.endswith("4800 7E2 dtr=1 rts=0 parity_check=1")
    gauge.send(opto(-0.012))
    assert rig.values(1) == [-0.012]


def test_07_seven_bits_read_as_eight(rig):
    gauge = rig.alone(driver="opto-rs232", serial={"format": "8N1"})
    rig.start()
    gauge.send(bytes.fromhex("2B3030B12EB8B48D") * 1000)
    assert "7E2" in rig.wait("event")[0]["detail"]
    assert not rig.subscriber.on("instrument/+/reading")


def test_08_a_change_of_decimals_without_a_unit_is_refused(rig):
    rig.runout["instrument"] = "micrometer"
    rig.part["steps"] = [rig.runout]
    rig.start()
    rig.micrometer.send(b"01A+0025.400\r01A+01.00000\r")
    assert [reading["accepted"] for reading in rig.wait("instrument/+/reading", 2)] == [True, False]


def test_10_a_negative_zero_is_a_plain_one(rig):
    gauge = rig.alone(driver="mitutoyo-mux")
    rig.start()
    gauge.send(b"01A-0000.000\r")
    assert str(rig.values(1)) == "[0.0]"


def test_11_a_port_that_is_taken_or_vanishes_names_the_likely_cause(rig):
    gauge = rig.alone(driver="mitutoyo-mux")
    holder = os.open(gauge.link, os.O_RDWR | os.O_NOCTTY)
    fcntl.flock(holder, fcntl.LOCK_EX)
    rig.save()
    rig.launch("gearqcd")
    assert "ModemManager" in rig.wait("instrument/gauge/status", state="offline")[0]["detail"]
    os.close(holder)
    rig.subscriber.wait_latest("instrument/gauge/status", state="online")
    gauge.unplug()
    rig.wait_status(lambda status: "brltty" in status["instruments"]["gauge"]["detail"])


def test_12_a_replug_forgets_the_half_frame(rig):
    gauge = rig.alone(driver="mitutoyo-mux")
    rig.start()
    gauge.send(mux(7), b"01A+00")
    rig.values(1)
    gauge.unplug()
    rig.subscriber.wait_latest("instrument/gauge/status", state="offline")
    gauge.plug_in()
    rig.subscriber.wait_latest("instrument/gauge/status", state="online")
    gauge.send(b"12.345\r01A+0001.000\r")
    assert rig.values(2) == [7, 1]


def test_14_a_foot_switch_that_is_held_triggers_once(rig):
    pedal = rig.gauge("pedal")
    rig.instruments["pedal"] = {"driver": "keyboard", "port": "pedal", "role": "foot-switch"}
    rig.instruments["micrometer"]["trigger"] = "poll"
    rig.start()
    pedal.send(key(48, 1), key(48, 2) * 20, key(48, 0), typed(17, 17, 17))
    rig.micrometer.expect(b"1\r")
    rig.micrometer.send(mux(23.046))
    rig.wait_taken(1, 0)
    # A second request of the pedal's would come before this one.
    trigger = rig.later("trigger", "micrometer")
    rig.micrometer.expect(b"1\r")
    rig.micrometer.send(mux(23.047))
    assert "group 3" in trigger.communicate()[0]


def test_15_a_bus_hears_itself_and_carries_one_request_at_a_time(rig):
    modbus = {"encoding": "sign-magnitude", "zero": {"register": "0x0800", "value": "0xAB56"}}
    gauge = rig.alone(driver="modbus-rtu", scale="1 um", timeout="10 s", modbus=modbus)
    rig.instruments["second"] = rig.instruments["gauge"] | {"modbus": modbus | {"address": 2}}
    rig.start()
    first = rig.later("trigger", "gauge")
    gauge.expect(bytes.fromhex("010300000002C40B"))
    second = rig.later("trigger", "second")
    gauge.send(bytes.fromhex("010300000002C40B 01030401001239377D"))
    gauge.expect(with_crc(bytes.fromhex("020300000002")))
    gauge.send(with_crc(bytes.fromhex("02030400000007")))
    assert first.wait() == second.wait() == 0
    assert (rig.values(1, "gauge"), rig.values(1, "second")) == ([-4.665], [0.007])
    rig.run("zero", "gauge")
    gauge.expect(bytes.fromhex("01060800AB5674A4"))


def test_a_multiplexers_empty_line_is_a_fault_and_not_zero(rig):
    gauge = rig.alone(driver="mitutoyo-mux", channel=5, trigger="poll", timeout="10 s")
    rig.start()
    trigger = rig.later("trigger")
    gauge.expect(b"5\r")
    gauge.send(b"\r")
    assert "empty line" in trigger.communicate()[0]
    rig.wait("event", kind="instrument-fault")
    assert not rig.subscriber.on("instrument/+/reading")


def test_an_encoder_wraps_at_its_zero(rig):
    modbus = {"encoding": "unsigned"}
    gauge = rig.alone(driver="modbus-rtu", scale=1, wrap=409600, every="10 ms", modbus=modbus)
    rig.start()
    for count in (11, 3, 409593, 409599, 2):
        gauge.expect(bytes.fromhex("010300000002C40B"))
        gauge.send(with_crc(struct.pack(">BBBI", 1, 3, 4, count)))
    assert rig.values(5) == [11, 3, -7, -1, 2]
