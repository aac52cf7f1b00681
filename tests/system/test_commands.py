"""A command acts once, as it was written, and gets a reply."""

import json
import select
import socket

import pytest
from bench_kit import accepts_connections, free_port
from browser import fetch, serve_page
from rig import opto
from workplace import GOOD

UNDO = {"command": "undo", "id": "u1"}


@pytest.mark.parametrize("restarts", [False, True])
def test_a_repeated_undo_of_a_trace_being_recorded_spares_the_last_gear(rig, work, restarts):
    work.add_probe()
    work.steps[:] = [work.helix(4)]
    rig.start()
    rig.run("trigger")
    work.stream(1, 2, 3, 4)
    rig.wait("result/+")
    rig.run("trigger")
    work.stream(5, 6)
    first = rig.ask(UNDO)
    if restarts:
        work.restart()
    second = rig.ask(UNDO)
    assert not rig.events("result-withdrawn")
    assert first["ok"] and second["ok"] and first["message"] == second["message"]


def test_a_repeated_undo_does_not_drop_a_later_trace(rig, work):
    work.add_probe()
    work.steps.append(work.helix(4))
    rig.start()
    work.press(0, 6)
    rig.ask(UNDO)
    rig.run("trigger", "probe")
    work.stream(1, 2)
    assert rig.ask(UNDO)["ok"]
    work.stream(3, 4)
    rig.wait_taken(1, 4)


def test_a_repeat_that_waits_for_the_disk_with_the_first_acts_once(rig, work):
    work.start_with_a_disk_to_hold()
    work.press(0, 6, 10)
    with work.held_disk():
        replies = [rig.send(UNDO), rig.send(UNDO)]
    assert all(reply()["ok"] for reply in replies)
    assert work.taken() == [2]


def test_a_repeated_trigger_does_not_ask_a_gauge_that_has_yet_to_answer(rig, work):
    trigger = {"command": "trigger", "id": "t1"}
    rig.instruments["indicator"] |= {"trigger": "poll", "timeout": "5 s"}
    rig.start()
    first = rig.send(trigger)
    rig.indicator.expect(b"?\r")
    second = rig.send(trigger)
    for _ in range(2):
        rig.status()
    rig.indicator.send(opto(0.006))
    replies = [first(), second(), rig.ask(trigger)]
    assert not select.select([rig.indicator.master], [], [], 0)[0], "the gauge was asked again"
    assert all(reply["ok"] for reply in replies) and work.taken() == [1]


def test_a_repeated_trigger_does_not_begin_a_trace_again(rig, work):
    trigger = {"command": "trigger", "id": "t1"}
    work.add_probe()
    work.steps[:] = [work.helix(4), work.helix(4, name="second")]
    rig.start()
    assert rig.ask(trigger)["ok"]
    work.stream(1, 2)
    assert rig.ask(trigger)["ok"]
    work.stream(3, 4)
    rig.wait_taken(4, 0)
    assert rig.ask(trigger)["ok"]
    work.stream(5, 6, 7, 8)
    rig.run("trigger")
    work.stream(9, 10, 11, 12)
    assert rig.wait("result/+")[0]["steps"][1]["readings"] == [0.009, 0.01, 0.011, 0.012]


def test_a_repeated_reload_does_not_read_the_file_again(rig, work):
    reload = {"command": "reload", "id": "r1"}
    rig.start()
    assert rig.ask(reload)["ok"]
    rig.part["name"] = "Renamed"
    rig.save()
    assert rig.ask(reload)["ok"]
    assert work.inspection()["part_name"] == "pinion"
    assert rig.ask(reload | {"id": "r2"})["inspection"]["part_name"] == "Renamed"


def test_a_repeated_withdrawal_of_the_last_result_takes_back_one(rig, work):
    withdraw = {"command": "withdraw", "id": "w1", "result": "last", "reason": "dirt"}
    work.start_with_a_disk_to_hold()
    work.press(*GOOD)
    with work.held_disk():
        replies = [rig.send(withdraw), rig.send(withdraw)]
    assert all(reply()["ok"] for reply in replies)
    work.press(*GOOD)
    assert rig.ask(withdraw)["ok"]
    assert [event["result_id"] for event in rig.events("result-withdrawn")] == [work.results()[0]["id"]]


@pytest.mark.parametrize("rival", ["withdraw", "undo"])
def test_of_two_withdrawals_at_once_one_succeeds(rig, work, rival):
    work.start_with_a_disk_to_hold()
    work.press(*GOOD)
    withdraw = {"command": "withdraw", "result": work.results()[0]["id"], "reason": "dirt"}
    with work.held_disk():
        replies = [rig.send(withdraw if rival == "withdraw" else UNDO), rig.send(withdraw)]
    assert sorted(reply()["ok"] for reply in replies) == [False, True]
    assert len(rig.events("result-withdrawn")) == 1


@pytest.mark.parametrize("repeat", ['{"id": "u1", "command": "undo"}', '{ "command":"\\u0075ndo" , "id":"u1" }'], ids=["order", "spelling"])
def test_the_same_command_written_another_way_is_a_repeat(rig, work, repeat):
    rig.start()
    work.press(0, 6, 10)
    rig.ask(UNDO)
    assert rig.ask(repeat)["ok"]
    work.restart()
    assert rig.ask(repeat)["ok"] and work.taken() == [2]


def test_long_commands_that_differ_only_at_their_end_are_told_apart(rig, work):
    start = {"command": "start", "id": "s1", "lot": "L" * 200, "operator": "O" * 200, "part": "pinion"}
    rig.start()
    assert rig.ask(start | {"serial": "A"})["ok"]
    assert not rig.ask(start | {"serial": "B"})["ok"]
    assert rig.ask(start | {"serial": "A"})["ok"] and work.inspection()["serial"] == "A"


@pytest.mark.parametrize("number", ["42", "2027.10", "123456789012345678901", "1e3", "-0", "7.0"])
def test_a_number_is_kept_as_it_was_written(rig, work, number):
    rig.start()
    reply = rig.ask(f'{{"command": "start", "part": "pinion", "id": {number}, "lot": {number}, "serial": {number}}}')
    assert [reply["id"], reply["inspection"]["lot"], reply["inspection"]["serial"]] == [number] * 3


def test_a_typed_value_keeps_its_last_zero(rig, work):
    work.runout["instrument"] = "manual"
    rig.start()
    assert rig.ask('{"command": "enter", "value": 0.010}')["ok"]
    assert rig.wait("instrument/manual/reading")[0]["raw"] == "0.010"


@pytest.mark.parametrize(
    "command, key",
    [
        ('{"command": "status", "command": "start", "part": "pinion"}', "command"),
        ('{"command": "start", "part": "pinion", "serial": "A", "serial": "B"}', "serial"),
        ('{"command": "zero", "instrument": "indicator", "clear": "true"}', "clear"),
        ('{"command": "zero", "instrument": "indicator", "clear": 1}', "clear"),
    ],
    ids=["two commands", "two serial numbers", "clear as text", "clear as a number"],
)
def test_a_command_of_doubtful_meaning_is_refused(rig, work, command, key):
    rig.start()
    before = work.inspection()
    reply = rig.ask(command)
    assert not reply["ok"] and key in reply["message"]
    assert work.inspection() == before


@pytest.mark.parametrize("ending", [b"\n", b""], ids=["newline", "none"])
def test_a_client_that_half_closes_gets_its_reply(rig, work, ending):
    work.start_with_a_disk_to_hold()
    work.press(0, 6)
    with rig.connect() as control:
        with work.held_disk():
            control.sendall(json.dumps(UNDO).encode() + ending)
            control.shutdown(socket.SHUT_WR)
        reply = control.makefile().read()
    assert reply and json.loads(reply)["ok"]
    assert work.taken() == [1]


def test_a_reload_on_a_full_disk_is_all_or_nothing(rig, work):
    serve_page(rig)
    rig.start()
    work.press(0, 6)
    old_port, new_port = rig.web_port, free_port()
    rig.config["web"]["listen"] = f"127.0.0.1:{new_port}"
    rig.config["parts"]["wheel"] = rig.part
    rig.instruments["indicator"]["serial_number"] = "I-2"
    rig.save()
    with work.full_disk():
        work.lose_a_press()
        assert "cannot be written" in rig.run("reload", status=2).stderr
    assert (accepts_connections(old_port), accepts_connections(new_port)) == (True, False)
    assert "wheel" not in fetch(rig, "/api/parts")[1] and work.taken() == [2]

    rig.run("reload")
    assert (accepts_connections(old_port), accepts_connections(new_port)) == (False, True)
    assert work.taken() == [0]


def test_a_reload_on_a_full_disk_leaves_the_pages_token(rig, work):
    (rig.folder / "token").write_text("0123456789abcdef")
    serve_page(rig, token_file="token")
    rig.start()
    work.press(0, 6)
    del rig.config["web"]["token_file"]
    rig.instruments["indicator"]["serial_number"] = "I-2"
    rig.save()
    with work.full_disk():
        work.lose_a_press()
        rig.run("reload", status=2)
    assert fetch(rig, "/api/status")[0] == 401


def test_a_reload_that_cannot_listen_changes_no_gauge(rig, work):
    serve_page(rig)
    rig.start()
    work.press(*GOOD[:6])
    with socket.create_server(("127.0.0.1", 0)) as taken:
        rig.config["web"]["listen"] = f"127.0.0.1:{taken.getsockname()[1]}"
        rig.instruments["indicator"]["serial_number"] = "I-2"
        rig.save()
        assert "cannot listen" in rig.run("reload", status=2).stderr
    work.press(*GOOD[6:])
    assert work.results()[0]["instruments"][0]["serial_number"] is None
    assert fetch(rig, "/healthz")[0] == 200
