"""One gear's readings never pass for another's: a doubtful scan holds the gear, and a gear can be parked."""

import json

import pytest
from browser import fetch, serve_page
from workplace import GOOD, SCRAP, ids, in_mm

B = "pinion;B;L1"


@pytest.fixture(autouse=True)
def two_parts_and_a_scanner(rig, work):
    work.add_scanner()
    rig.config["parts"]["wheel"] = rig.part


def begin_a(rig, work):
    """Gives the inspection of gear A, which has one reading."""
    rig.start()
    work.begin_by_scan("A")
    work.press(GOOD[0])
    return work.inspection()


def assert_a_is_finished_on_its_own_readings(work, gear):
    work.press(*GOOD[1:])
    (result,) = work.results()
    assert (result["serial"], result["inspection_id"]) == ("A", gear["inspection_id"])
    assert result["steps"][0]["readings"] == in_mm(GOOD)


def parked(work):
    return [(gear["part"], gear["serial"], gear["lot"], gear["inspection_id"]) for gear in work.rig.status()["parked"]]


@pytest.mark.parametrize("barcode", [B, ";B;", "wheel;A;L1", "wheel;;", "nothing;A;L1", "4006381333931"])
def test_a_scan_of_anything_else_in_mid_gear_holds_it(rig, work, barcode):
    gear = begin_a(rig, work)
    work.scan(barcode)
    work.wait_inspection(lambda inspection: inspection.get("hold") or inspection["refusal"])
    refused = work.press(*GOOD[:11])
    assert not any(reading["accepted"] for reading in refused) and not work.results()
    assert {event["reading_id"] for event in rig.events("reading-refused")} >= set(ids(refused))
    held = work.inspection()
    assert (held["state"], held["serial"], work.taken()) == ("measuring", "A", [1])
    assert held["hold"]["detail"] and held["hold"]["code"] and "args" in held["hold"]
    rig.subscriber.wait_latest("inspection", hold=held["hold"])
    rig.run("resume")
    assert_a_is_finished_on_its_own_readings(work, gear)


@pytest.mark.parametrize("way", ["command line", "page", "MQTT", "scan", "scan of the serial number"])
def test_a_hold_ends_with_resume_or_a_scan_of_the_gear_in_hand(rig, work, way):
    serve_page(rig)
    rig.config["mqtt"]["accept_commands"] = True
    gear = begin_a(rig, work)
    assert gear["hold"] is None
    work.scan(B)
    work.wait_hold()
    resume = json.dumps({"command": "resume", "id": "r1"})
    {
        "command line": lambda: json.loads(rig.run("resume", "--json").stdout),
        "page": lambda: fetch(rig, "/api/command", resume, Content_Type="application/json"),
        "MQTT": lambda: rig.subscriber.client.publish("gearqc/bench-1/command", resume, qos=1),
        "scan": lambda: work.scan("pinion;A;L1"),
        "scan of the serial number": lambda: work.scan(";A;"),
    }[way]()
    work.wait_inspection(lambda inspection: inspection["hold"] is None)
    assert_a_is_finished_on_its_own_readings(work, gear)


def test_a_hold_refuses_typed_values_and_traces_too(rig, work):
    work.add_probe()
    work.steps += [work.helix(4), {"method": "attribute", "instrument": "manual"}]
    begin_a(rig, work)
    work.scan(B)
    work.wait_inspection(lambda inspection: inspection.get("hold") or inspection["refusal"])
    rig.run("enter", "yes", status=2)
    rig.ask({"command": "trigger", "instrument": "probe"})
    work.stream(1, 2, 3, 4)
    assert not work.press(6)[0]["accepted"]
    assert work.taken() == [1, 0, 0]


def test_a_refused_start_holds_nothing(rig, work):
    gear = begin_a(rig, work)
    for part in ("pinion", "nothing"):
        rig.run("start", part, "--serial=B", status=2)
    assert_a_is_finished_on_its_own_readings(work, gear)


def test_a_scan_of_a_lot_alone_holds_nothing(rig, work):
    gear = begin_a(rig, work)
    work.scan(";;L2")
    work.wait_inspection(lambda inspection: inspection != gear)
    assert_a_is_finished_on_its_own_readings(work, gear)


def test_a_scan_before_the_first_reading_only_changes_the_gear(rig, work):
    rig.start()
    work.begin_by_scan("A")
    work.begin_by_scan("B")
    work.press(*GOOD)
    assert work.results()[0]["serial"] == "B" and not rig.events("inspection-parked")


def test_a_hold_and_its_barcode_survive_a_restart(rig, work):
    begin_a(rig, work)
    work.scan(B)
    hold = work.wait_hold()["hold"]
    work.restart()
    assert work.inspection()["hold"] == hold
    assert not work.press(6)[0]["accepted"]
    work.begin_by_scan("B")


def test_an_abort_ends_a_hold_with_its_gear(rig, work):
    begin_a(rig, work)
    work.scan(B)
    work.wait_hold()
    rig.run("abort")
    assert work.inspection()["hold"] is None
    work.press(*GOOD)
    assert work.results()[0]["serial"] is None


def test_a_second_scan_begins_the_new_gear_and_parks_the_old(rig, work):
    gear = begin_a(rig, work)
    work.scan(B)
    work.wait_hold()
    assert work.begin_by_scan("B")["hold"] is None
    assert parked(work) == [("pinion", "A", "L1", gear["inspection_id"])]
    assert [event["inspection_id"] for event in rig.events("inspection-parked")] == [gear["inspection_id"]]
    work.press(*SCRAP)
    assert work.begin_by_scan("A")["inspection_id"] == gear["inspection_id"]
    assert parked(work) == []
    work.press(*GOOD)
    results = [(result["serial"], result["steps"][0]["readings"]) for result in work.results()]
    assert results == [("B", in_mm(SCRAP)), ("A", in_mm(GOOD))]


def test_a_scan_of_a_third_gear_is_not_a_second_scan(rig, work):
    gear = begin_a(rig, work)
    work.scan(B)
    hold = work.wait_hold()["hold"]
    work.scan("pinion;C;L1")
    later = work.wait_inspection(lambda inspection: inspection["hold"] != hold)
    assert later["hold"] and later["inspection_id"] == gear["inspection_id"]


def test_a_second_scan_aborts_a_gear_that_has_no_serial_number(rig, work):
    rig.start()
    (reading,) = work.press(0)
    work.scan(B)
    work.wait_hold()
    work.begin_by_scan("B")
    assert [event["inspection_id"] for event in rig.events("inspection-aborted")] == [reading["inspection_id"]]
    assert parked(work) == [] and work.taken() == [0]


def test_a_gear_without_a_serial_number_cannot_be_parked(rig, work):
    rig.start()
    work.press(0)
    assert "serial number" in rig.run("park", status=2).stderr
    assert work.taken() == [1]


@pytest.mark.parametrize("way", ["start", "scan"])
def test_a_parked_gear_keeps_its_finished_steps_and_begins_a_half_done_one_again(rig, work, way):
    work.add_probe()
    work.steps += [work.bore, work.helix(4)]
    rig.start()
    gear = work.begin_by_scan("A")
    work.press_micrometer(13.641)
    rig.run("trigger", "probe")
    work.stream(1, 2, 3, 4)
    rig.wait_taken(0, 1, 4)
    half = work.press(*SCRAP[:5])
    rig.run("park")
    assert work.inspection()["state"] == "ready"
    work.restart()
    assert parked(work) == [("pinion", "A", "L1", gear["inspection_id"])]
    assert "L1" in rig.run("status").stdout

    work.begin_by_scan("A") if way == "scan" else rig.run("start", "pinion", "--serial=A", "--lot=L1")
    assert work.taken() == [0, 1, 4] and work.undone() == ids(half)
    assert len(rig.events("step-restarted")) == 1
    work.restart()
    work.press(*GOOD)
    (result,) = work.results()
    assert result["inspection_id"] == gear["inspection_id"]
    assert [step["readings"] for step in result["steps"]] == [in_mm(GOOD), [13.641], in_mm([1, 2, 3, 4])]


@pytest.mark.parametrize("other", [["wheel", "--lot=L1"], ["pinion", "--lot=L2"]], ids=["part", "lot"])
def test_the_same_serial_number_of_another_part_or_lot_is_another_gear(rig, work, other):
    gear = begin_a(rig, work)
    rig.run("park")
    rig.run("start", *other, "--serial=A")
    assert work.inspection()["inspection_id"] != gear["inspection_id"]
    assert parked(work) == [("pinion", "A", "L1", gear["inspection_id"])]


def test_abort_with_a_serial_number_drops_only_that_parked_gear(rig, work):
    gear = begin_a(rig, work)
    rig.run("park")
    work.begin_by_scan("B")
    work.press(0)
    assert "X-9" in rig.run("abort", "--serial=X-9", status=2).stderr
    rig.run("abort", "--serial=A")
    assert [event["inspection_id"] for event in rig.events("inspection-aborted")] == [gear["inspection_id"]]
    work.restart()
    assert (parked(work), work.inspection()["serial"], work.taken()) == ([], "B", [1])


def test_a_garbled_barcode_holds_even_when_its_port_has_had_too_many_faults_to_report(rig):
    scanner = rig.gauge("reader")
    rig.instruments["reader"] = {"driver": "text", "port": "reader", "role": "scanner"}
    overlong = b"x" * 600 + b"\r"
    rig.start()
    scanner.send(overlong * 25, b"A\r")
    rig.wait("inspection", serial="A")
    scanner.send(overlong)
    rig.wait_status(lambda status: status["inspection"]["hold"])
    assert len(rig.wait("event", 20, kind="instrument-fault")) == 20
