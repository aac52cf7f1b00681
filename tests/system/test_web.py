"""The routes behind the station page, who may use them, and the protocol as a file."""

import json
import re
import socket
import subprocess
import xml.etree.ElementTree as xml

import pytest
import schemas
from bench_kit import ROOT, wait_for
from browser import fetch, serve_page
from rig import RUNOUTS, SPANS, gearqc, mux

TOKEN = "0123456789abcdef"
JSON = {"Content_Type": "application/json"}
UPGRADE = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec_WebSocket_Version": "13",
           "Sec_WebSocket_Key": "AAAAAAAAAAAAAAAAAAAAAA=="}  # fmt: skip


@pytest.fixture
def site(rig):
    serve_page(rig, hosts=["qc.example"])
    rig.start()
    return rig


def test_other_sites_can_neither_read_nor_drive_the_station(site):
    site.micrometer.send(mux(23.046))
    site.wait_taken(1, 0)
    abort = '{"command": "abort"}'
    for foreign in [{"Host": "other.example"}, {"Origin": "http://other.example"}, {"Origin": "null"},
                    {"Origin": "http://127.0.0.1:1"}, {"Sec_Fetch_Site": "cross-site"}]:  # fmt: skip
        assert fetch(site, "/api/status", **foreign)[0] == 403
        assert fetch(site, "/live", **foreign, **UPGRADE)[0] == 403
        assert fetch(site, "/api/command", abort, **foreign, **JSON)[0] == 403
    assert fetch(site, "/api/command", abort, Content_Type="text/plain")[0] == 415
    assert fetch(site, "/api/command")[0] == 405
    site.wait_taken(1, 0)
    assert fetch(site, "/live", **UPGRADE)[0] == 101
    reply = fetch(site, "/api/command", abort, Host="qc.example", Origin="https://qc.example", **JSON)
    schemas.validate_message(json.loads(reply[1]))
    site.wait_taken(0, 0)


def test_a_listener_beyond_loopback_needs_a_token(rig):
    rig.config["web"] = {"listen": "0.0.0.0:8088"}
    rig.save()
    assert "needs a token" in rig.run("check", status=2).stderr


def test_a_token_guards_all_but_the_health_check(rig):
    (rig.folder / "token").write_text(TOKEN)
    serve_page(rig, token_file="token")
    rig.start()
    for path in ("/", "/metrics", "/api/results", "/live"):
        assert fetch(rig, path, Authorization=f"Bearer {TOKEN}0")[0] == 401
    assert fetch(rig, "/api/results", Authorization=f"Bearer {TOKEN}") == (200, "[]")
    assert fetch(rig, "/healthz") == (200, "ok\n")
    (rig.folder / "token").write_text("short")
    assert "16 or more" in rig.run("reload", status=2).stderr
    assert fetch(rig, "/", Authorization=f"Bearer {TOKEN}")[0] == 200
    assert TOKEN not in rig.daemon.log()


def test_the_page_stays_when_a_reload_cannot_listen(site):
    site.config["web"]["listen"] = f"127.0.0.2:{site.web_port}"
    site.save()
    with socket.create_server(("127.0.0.2", site.web_port)):
        assert "cannot listen" in site.run("reload", status=2).stderr
    assert fetch(site, "/healthz")[0] == 200


def test_requests_are_bounded_and_no_file_is_served(site):
    assert fetch(site, "/", Cookie="x" * 9000)[0] == 413
    assert fetch(site, "/api/command", "x" * 9000, **JSON)[0] == 413
    for path in ("/../gearqc.yaml", "/gearqc.yaml", "/results/0000", "/api/spc?part=none"):
        assert fetch(site, path)[0] == 404


def is_closed(connection):
    """Reads all that has arrived, and looks whether the end follows it."""
    try:
        while connection.recv(65536, socket.MSG_DONTWAIT):
            pass
    except BlockingIOError:
        return False
    except ConnectionResetError:
        pass
    return True


def test_a_gear_is_measured_while_browsers_stall_and_the_oldest_are_closed(site):
    """`tools/bench scaling` shows what they add to a reading's delay."""
    headers = "".join(f"{name.replace('_', '-')}: {value}\r\n" for name, value in UPGRADE.items())
    upgrade = f"GET /live HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n".encode()
    stalled = []
    for request in [upgrade] * 40 + [b"GET / HT"] * 100:
        stalled.append(socket.socket())
        stalled[-1].setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1)
        stalled[-1].connect(("127.0.0.1", site.web_port))
        stalled[-1].sendall(request)
        if request == upgrade:
            assert stalled[-1].recv(12, socket.MSG_WAITALL) == b"HTTP/1.1 101"
    site.measure_gear()
    assert json.loads(fetch(site, "/api/results/last")[1])["verdict"] == "pass"
    # The newest of each kind are still open, so the station did not wait for their timeout.
    assert [is_closed(stalled[index]) for index in (39, 40, -1)] == [False, True, False]
    for connection in stalled:
        connection.close()


@pytest.mark.parametrize("pruned", [2**31, 2**32, 2**53])
def test_results_are_paged_by_a_seq_of_any_size(rig, old, pruned):
    with old.editing() as journal:
        journal.execute("INSERT INTO topics VALUES ('instrument/retired/reading', ?)", [pruned])
        journal.execute("UPDATE meta SET value = (SELECT sum(count) FROM topics) WHERE key = 'delivered'")
    serve_page(rig)
    rig.start()
    seq = old.finish_the_gear()["seq"]
    assert seq > pruned
    for before, serial in [(seq + 1, "A-8"), (seq, "A-7")]:
        (newest,) = json.loads(fetch(rig, f"/api/results?last=1&before={before}")[1])
        assert newest["serial"] == serial


def test_the_metrics_count_and_pass_promtool(rig):
    rig.config["station"] = 'say "ah" \\'
    serve_page(rig)
    rig.start()
    rig.micrometer.send(mux(31.903))
    rig.measure_gear()
    metrics = fetch(rig, "/metrics")[1]
    subprocess.run(["promtool", "check", "metrics"], input=metrics, text=True, check=True)
    for sample in ['readings_total{instrument="micrometer",accepted="false"} 1',
                   'readings_total{instrument="indicator",accepted="true"} 25',
                   'results_total{part="pinion",verdict="pass"} 1']:  # fmt: skip
        assert f"\ngearqc_{sample}\n" in metrics


def test_the_health_check_fails_while_the_broker_refuses(site):
    (site.folder / "acl").write_text("topic read #\n")
    site.restart_broker_with(f"acl_file {site.folder}/acl")
    site.micrometer.send(mux(23.046))
    wait_for(lambda: fetch(site, "/healthz")[0] == 503, "the fault")


def test_status_follows_the_operator_and_a_restart(rig):
    rig.start()
    follower = rig.launch("gearqc", "status", "--follow")
    rig.programs.remove(follower)
    for act, words in [
        (lambda: None, "Next: Span over 3 teeth, group 1 of 25"),
        (lambda: rig.micrometer.send(mux(23.046)), "shows 23.0460 mm (should be 23.0104 .. 23.0804)"),
        (lambda: rig.micrometer.send(mux(31.903)), "REFUSED: micrometer"),
        (rig.kill, "NO CONNECTION"),
        (rig.start, "group 2 of 25"),
    ]:
        seen = len(follower.log())
        act()
        wait_for(lambda: words in follower.log()[seen:], words)
    follower.stop()


def test_the_protocol_is_one_file_with_the_gauges_and_the_limits_sources(rig):
    rig.instruments["micrometer"] |= {"serial_number": "M-77", "calibration_due": "2001-01-31"}
    rig.start()
    rig.measure_gear([23.070] * 20 + [23.088] * 5)  # the mean is within its limits
    protocol = rig.run("report", rig.wait("result/+")[0]["id"][:8]).stdout
    for words in ("M-77", "2001-01-31", "calibration was overdue", "GOST 1643-81 8-B", "Checked by"):
        assert words in protocol
    assert '<rect class="out"' not in protocol
    assert not re.search(r"src=|href=|url\(|<script", protocol)
    assert "no result" in rig.run("report", "nothing", status=2).stderr


def test_evaluate_writes_a_protocol_that_says_why_a_gear_is_incomplete(tmp_path):
    rows = [f"{span},{RUNOUTS[i] if i < 20 else ''}" for i, span in enumerate(SPANS)]
    (tmp_path / "gear.csv").write_text("\n".join(["span,runout (um)", *rows]))
    gearqc("evaluate", "-c", ROOT / "config/demo.yaml", "gear.csv", "--report=gear.html", status=1, cwd=tmp_path)
    protocol = (tmp_path / "gear.html").read_text()
    assert "runout has 20 of 25 readings" in protocol

    (chart,) = map(xml.fromstring, re.findall("<svg.*?</svg>", protocol))
    band = chart.find("rect[@class='band']")
    top, height = float(band.get("y")), float(band.get("height"))
    drawn = [23.0804 - (float(dot.get("cy")) - top) / height * 0.07 for dot in chart.findall("circle")]
    assert drawn == pytest.approx(SPANS, abs=1e-4)
