"""The broker and the daemon come and go, and nothing is lost."""

import signal

from bench_kit import free_port, wait_for
from faults import CuttingProxy
from rig import SPANS, by_symbol, mux, preload


def test_it_starts_and_measures_while_the_broker_is_down(rig):
    rig.broker.stop()
    rig.start()
    for _ in range(4):
        rig.measure_gear()
    waiting = 4 * (50 + 1 + 8)  # readings, a result and its characteristics
    assert rig.status()["backlog"] == waiting
    rig.broker.start()
    rig.wait("characteristic/#", 4 * 8)
    assert [message["seq"] for message in rig.subscriber.durable()] == list(range(1, waiting + 1))
    rig.subscriber.wait_latest("status", state="online", backlog=0)


def test_a_frozen_broker_is_given_up_and_stops_nothing(rig):
    rig.config["mqtt"]["keep_alive"] = "1 s"
    rig.start()
    rig.wait("status", state="online")
    rig.broker.program.process.send_signal(signal.SIGSTOP)
    rig.measure_gear()
    rig.wait_status(lambda status: not status["broker"]["connected"])
    rig.broker.program.process.send_signal(signal.SIGCONT)
    rig.wait("characteristic/#", 8)
    assert [message["seq"] for message in rig.subscriber.durable()] == list(range(1, 60))


def test_a_link_that_is_cut_in_mid_packet_loses_nothing(rig):
    proxy = CuttingProxy(rig.broker.port)
    rig.config["mqtt"]["broker"] = f"mqtt://127.0.0.1:{proxy.port}"
    rig.start()
    proxy.cut_after(5000)
    rig.measure_gear()
    rig.wait("characteristic/#", 8)
    assert proxy.cuts == 1
    assert [message["seq"] for message in rig.subscriber.durable()] == list(range(1, 60))
    proxy.close()


def test_a_broker_that_answers_before_connect_has_returned_crashes_nothing(rig):
    calls = rig.folder / "connects"
    rig.start(env={"LD_PRELOAD": preload("slow_connect"), "SLOW_CONNECT_FILE": str(calls)})
    for count in (1, 2):
        rig.micrometer.send(mux(23.046))
        wait_for(lambda: len(rig.subscriber.durable()) == count or not rig.daemon.is_running(), "the reading")
        assert rig.daemon.process.poll() is None
        assert len(calls.read_text()) >= count
        rig.restart_broker_with("")


def test_sigterm_says_offline_and_exits_cleanly(rig):
    rig.start()
    rig.wait("status", state="online")
    assert rig.daemon.stop() == 0
    rig.subscriber.wait_latest("status", state="offline", backlog=0)
    rig.subscriber.wait_latest("instrument/indicator/status", state="offline")


def test_a_killed_daemon_leaves_its_will_and_resumes_the_gear(rig):
    rig.start()
    rig.wait("status", state="online")
    rig.micrometer.send(*map(mux, SPANS[:7]))
    rig.wait_taken(7, 0)
    rig.kill()
    rig.subscriber.wait_latest("status", state="offline", backlog=None)

    rig.part["accuracy"] = "6-H GOST 1643-81"
    rig.start()
    rig.measure_gear(SPANS[7:])
    (result,) = rig.wait("result/pinion")
    assert result["steps"][0]["readings"] == SPANS
    assert by_symbol(result)["E_Wms"]["upper"] == -111


def test_mqtt_3_1_1_by_setting_and_no_proxy(rig):
    rig.config["mqtt"] |= {"version": "3.1.1", "topic_prefix": "qc"}
    rig.start(env={"http_proxy": f"http://127.0.0.1:{free_port()}"})
    rig.measure_gear()
    rig.wait("result/pinion")
    assert " as qc-bench-1 (p2," in rig.broker.program.log()
