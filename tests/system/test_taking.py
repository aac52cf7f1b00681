"""Ways of taking a reading other than the data button, and what a result says of its gauges."""

import yaml
from bench_kit import ROOT
from rig import SPANS, by_symbol, mux, opto


def test_the_hands_free_bench_is_played_by_the_simulator(rig):
    example = yaml.safe_load((ROOT / "config/hands-free.yaml").read_text())
    rig.config = example | {"mqtt": rig.config["mqtt"], "parts_dir": str(ROOT / "config/parts")}
    rig.instruments = {}
    rig.start()
    rig.run("simulate", "--part=pinion-25", "--interval=0", "--noise=0", "--eccentricity=10um")
    (result,) = rig.wait("result/+")
    found = by_symbol(result)
    assert abs(found["eccentricity"]["value"] - 10) < 0.5
    assert abs(found["F_id"]["value"] - 24) < 1.5  # twice the eccentricity and the ripple
    assert result["verdict"] == "pass"
    assert len(rig.subscriber.on("instrument/+/reading")) == 25 + 25 + 200
    assert not rig.subscriber.on("event")


def test_a_probe_that_settles_gives_one_value_for_each_gap(rig):
    window = {"from": -0.2, "to": 0.2}
    rig.instruments["indicator"] |= {"trigger": "stream", "capture": "settle", "dwell": "30 ms", "window": window}
    rig.part["steps"] = [rig.runout | {"readings": 4, "sampled": True}]
    rig.indicator.unplug()
    rig.start()
    rig.run("simulate", "--interval=0")
    assert len(rig.wait("result/+")[0]["steps"][0]["readings"]) == len(rig.values(4)) == 4


def test_a_trace_without_positions_is_the_values_after_its_trigger(rig):
    rig.instruments["indicator"]["trigger"] = "stream"
    rig.part["steps"] = [{"method": "helix", "instrument": "indicator", "readings": 4}]
    rig.start()
    rig.indicator.send(opto(0.5))
    rig.wait_status(lambda status: status["instruments"]["indicator"]["value"] == 0.5)
    rig.run("trigger")
    rig.indicator.send(opto(0.001), opto(0.002), b"ERR3\r")
    rig.wait("event", kind="reading-refused")
    rig.run("trigger")
    rig.indicator.send(*(opto(um / 1000) for um in range(9)))
    assert rig.wait("result/+")[0]["steps"][0]["readings"] == [0, 0.001, 0.002, 0.003]


def test_a_trace_is_not_credited_to_a_gear_that_was_scanned_meanwhile(rig):
    scanner = rig.gauge("scanner")
    rig.instruments["scanner"] = {"driver": "text", "port": "scanner", "role": "scanner", "pattern": "(?P<part>.+)"}
    rig.instruments["indicator"]["trigger"] = "stream"
    rig.part["steps"] = [{"method": "helix", "instrument": "indicator", "readings": 4}]
    rig.config["parts"]["wheel"] = rig.part | {"steps": [rig.runout | {"readings": 4, "sampled": True}]}
    rig.start()
    rig.run("trigger")
    scanner.send(b"wheel\r")
    rig.wait("inspection", part="wheel")
    rig.indicator.send(*(opto(um / 1000) for um in range(4)))
    rig.wait_status(lambda status: status["instruments"]["indicator"]["value"] == 0.003)
    assert "trace" in rig.wait("event", kind="reading-refused")[0]["detail"]
    assert "after 0 readings" in rig.run("abort").stdout
    assert not rig.subscriber.on("result/+")


def test_a_refused_start_loses_no_peak(rig):
    rig.instruments["indicator"] |= {"trigger": "stream", "capture": "peak"}
    rig.start()
    rig.indicator.send(*map(opto, [-0.5, 0.01, -0.5, 0.08]))
    rig.wait_taken(0, 1)
    rig.wait_status(lambda status: status["instruments"]["indicator"]["value"] == 0.08)
    rig.run("start", "pinion", status=2)
    rig.indicator.send(opto(-0.5))
    assert rig.values(2) == [0.01, 0.08]


def test_a_zero_is_taken_off_and_outlives_the_daemon(rig):
    rig.start()
    assert "Press the data button" in rig.run("zero", "indicator").stdout
    rig.kill()
    rig.start()
    rig.indicator.send(opto(1.84))
    rig.wait("event", kind="instrument-zeroed")
    rig.kill()
    rig.start()
    rig.indicator.send(opto(1.852))
    assert rig.values(1) == [0.012]
    rig.run("abort")
    rig.run("zero", "indicator", "--clear")
    rig.indicator.send(opto(1.852))
    assert rig.values(2)[1] == 1.852


def test_a_gauge_with_a_zero_command_is_sent_it(rig):
    gauge = rig.alone(driver="starrett")
    rig.start()
    rig.run("zero", "gauge")
    gauge.expect(b"C\r")


def test_a_reply_with_every_channel_counts_only_for_the_one_that_was_asked(rig):
    gauge = rig.alone(driver="keyence-dl", trigger="poll", channel=1, timeout="10 s")
    rig.instruments["other"] = rig.instruments["gauge"] | {"channel": 0}
    rig.start()
    trigger = rig.later("trigger", "gauge")
    gauge.expect(b"M0\r\n")
    gauge.send(b"M0,+001.2345,-000.0120\r\n")
    assert trigger.wait() == 0
    assert rig.values(1) == [-0.012]


def test_a_u_wave_cancel_undoes_its_gauges_reading(rig):
    rig.instruments["micrometer"]["driver"] = "mitutoyo-uwave"
    rig.start()
    rig.micrometer.send(b"DT10000+0000023.046M\r")
    rig.wait_taken(1, 0)
    rig.indicator.send(opto(0))
    rig.wait_taken(1, 1)
    rig.micrometer.send(b"ST10000000000000199\r")
    rig.wait_taken(0, 1)
    rig.wait("event", kind="reading-undone", instrument="micrometer")


def test_a_barcode_starts_its_part_and_never_drops_a_gear(rig):
    scanner = rig.gauge("scanner")
    pattern = "(?P<part>[^;]+);(?P<serial>[^;]+)(;(?P<lot>.+))?"
    rig.instruments["scanner"] = {"driver": "text", "port": "scanner", "role": "scanner", "pattern": pattern}
    del rig.config["auto_start"]
    rig.start()
    scanner.send(b"4006381333931\rwheel;1\rpinion;A-42;L7\r")
    rig.wait("inspection", serial="A-42")
    rig.micrometer.send(mux(SPANS[0]))
    rig.wait_taken(1, 0)
    scanner.send(b"pinion;A-43\r")
    refusals = " ".join(event["detail"] for event in rig.wait("event", 2, kind="command-refused"))
    assert all(cause in refusals for cause in ["does not match", "unknown part"])
    held = rig.wait_status(lambda status: status["inspection"]["hold"])["inspection"]
    assert (held["serial"], held["lot"], held["steps"][0]["taken"]) == ("A-42", "L7", 1)


def test_an_overdue_gauge_is_flagged_in_the_result_or_refused_by_setting(rig):
    rig.instruments["micrometer"] |= {"serial_number": "007", "calibration_due": "2020-01-31"}
    rig.instruments["indicator"] |= {"calibration_due": "2999-01-31", "overdue": "refuse"}
    rig.start()
    rig.measure_gear()
    (result,) = rig.wait("result/+", calibration_overdue=True)
    assert [(g["serial_number"], g["overdue"]) for g in result["instruments"]] == [("007", True), (None, False)]
    rig.daemon.stop()
    rig.instruments["micrometer"]["overdue"] = "refuse"
    rig.start()
    rig.micrometer.send(mux(23.046))
    assert "calibration_due" in rig.wait("event", kind="reading-refused")[0]["detail"]


def test_the_simulator_waits_for_the_pause_of_each_step(rig):
    for gauge in rig.gauges:
        gauge.unplug()
    for step in rig.part["steps"]:
        step |= {"readings": 3, "sampled": True, "pause": "500 ms"}
    rig.start()
    rig.run("simulate", "--gears=2", "--interval=1ms")
    rig.wait("result/+", 2)
    assert all(reading["accepted"] for reading in rig.wait("instrument/+/reading", 12))
