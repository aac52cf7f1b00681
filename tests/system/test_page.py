"""The station page in a real browser."""

import signal

from bench_kit import wait_for
from browser import serve_page
from rig import RUNOUTS, SPANS, mux, opto
from selenium.webdriver import Keys

MARKUP = "<img src=x onerror=alert(1)>\"'&"


def test_a_gear_is_measured_with_a_refusal_and_an_undo_and_its_protocol_opens(rig, browser):
    address = serve_page(rig)
    rig.start()
    browser.open(address)
    browser.wait_text("#next", "Span over 3 teeth, group 1 of 25")
    browser.press("s")
    browser.find("#start-dialog [name=serial]").send_keys("A-7", Keys.TAB, "L1", Keys.ENTER)
    browser.wait_text("#identity", "serial A-7 · lot L1")

    rig.micrometer.send(*map(mux, SPANS[:6]), mux(31.903))
    browser.wait_text("#refusal", "that is the span over 4 teeth")
    rig.micrometer.send(mux(23.09))
    browser.wait_text("#next", "group 8 of 25")
    browser.wait_gone("#refusal")
    assert (browser.text("#value"), browser.text("#position")) == ("23.090 mm", "▲ above")
    browser.find("#undo").click()
    browser.wait_text("#next", "group 7 of 25")
    assert browser.count("#gear .done") == 6

    rig.micrometer.send(*map(mux, SPANS[6:]))
    browser.wait_text("#next", "gap 1 of 25")
    rig.indicator.send(*(opto(um / 1000) for um in RUNOUTS))
    browser.wait_text("#verdict", "✔ pass")
    browser.wait_text("#details tr", "-145.0-181.0-111.0µm")
    assert "radial infeed" in browser.text("#details li")
    assert browser.text("#value") == "–"

    browser.open(browser.find("#protocol").get_attribute("href"))
    assert "A-7" in browser.text("dd")
    assert browser.text(".norms dd").split("\n") == ["✔ pass", "not checked", "not checked", "✔ pass"]
    readings = browser.text(".readings li").split("\n")
    assert readings[:25] == [f"{place}{span:.3f}" for place, span in enumerate(SPANS, 1)]
    assert (len(readings), browser.count("svg .dot")) == (50, 50)


def test_typed_values_an_abort_and_a_withdrawal(rig, browser):
    rig.part["name"] = MARKUP
    rig.part["steps"] = [
        {"method": "attribute", "instrument": "manual"},
        {"method": "span", "instrument": "manual", "readings": 3, "sampled": True},
    ]
    address = serve_page(rig)
    rig.start()
    browser.open(address)
    browser.find("#answering [value=no]").click()
    browser.find("#typed")
    browser.press("a")
    browser.find("#abort-dialog [value=yes]").click()
    rig.wait("event", kind="inspection-aborted")

    rig.run("start", "pinion", "--serial", MARKUP, "--lot", "L 1&2")
    browser.wait_text("#identity", f"{MARKUP} · serial {MARKUP}")
    browser.find("#answering")
    browser.find("body").send_keys("y")
    browser.find("#typed").send_keys("much", Keys.ENTER)
    browser.wait_text("#refusal", "much")
    rig.run("enter", "23100", "um")
    for taken in (2, 3):
        browser.wait_text("#next", f"{taken} of 3")
        browser.find("#typed").send_keys("23,100", Keys.ENTER)
    browser.wait_text("#verdict", "✖ fail")

    browser.find("[href='#results']").click()
    browser.wait_text("#found", MARKUP)
    browser.find("#search [name=lot]").send_keys("L 1", Keys.ENTER)
    browser.wait_text("#found", "No result matches")
    browser.find("#search [name=lot]").send_keys("&2", Keys.ENTER)
    browser.wait_text("#found", MARKUP)
    browser.driver.execute_script("document.querySelector('#found button').click()")
    browser.find("#withdraw-dialog input").send_keys(MARKUP, Keys.ENTER)
    browser.wait_text("#found", f"⊘ withdrawn {MARKUP}")
    assert browser.count("img") == 0

    browser.open(address + "results/last")
    assert browser.text("header .verdict") == "⊘ withdrawn"
    assert MARKUP in browser.text(".warning")
    assert browser.count("img") == 0


def test_the_page_tells_what_is_lost_and_recovers(rig, browser):
    address = serve_page(rig)
    rig.start()
    browser.open(address)
    browser.wait_text("#health .good", "broker")
    rig.broker.stop()
    rig.indicator.unplug()
    rig.micrometer.send(mux(23.046))
    browser.wait_text("#health .bad", "indicator: offline\nbroker, 1 waiting: offline")

    rig.daemon.process.send_signal(signal.SIGSTOP)  # as silent as a pulled cable
    browser.wait_text("#lost", "No connection")
    rig.kill()
    rig.start()
    browser.wait_gone("#lost")
    browser.wait_text("#next", "group 2 of 25")


def test_the_token_is_given_once_and_the_charts_are_drawn(rig, browser):
    (rig.folder / "token").write_text("0123456789abcdef\n")
    rig.config["spc"] = {"baseline": 5}
    address = serve_page(rig, token_file="token")
    rig.start()
    for wear in (0, 1, 0, 2, 1, 30):
        rig.measure_gear([span + wear / 1000 for span in SPANS])
    browser.open(address)
    assert "needs its token" in browser.text("body")
    browser.open(address + "?token=0123456789abcdef")
    browser.wait_text("#verdict", "pass")
    assert browser.driver.current_url == address
    browser.find("[href='#spc']").click()
    wait_for(lambda: browser.count("#control-charts .alarm") == 1, "the alarm")
    assert browser.text(".alarm figcaption") == "span E_Wms, µm\nspan E_Wms: moving range, µm"
    assert browser.count(".alarm figure:first-child .out") == 1


def test_a_hold_is_shown_until_it_is_resumed_on_the_page(rig, browser):
    scanner = rig.gauge("scanner")
    rig.instruments["scanner"] = {"driver": "text", "port": "scanner", "role": "scanner"}
    address = serve_page(rig)
    rig.start()
    browser.open(address)
    rig.run("start", "pinion", "--serial=A-1")
    browser.find("#park").click()
    browser.wait_text("#parked", "A-1")
    rig.micrometer.send(mux(23.046))
    rig.wait_taken(1, 0)
    scanner.send(b"A-9\r")
    browser.wait_text("#hold", "A-9")
    browser.find("#resume").click()
    browser.wait_gone("#hold")
    rig.micrometer.send(mux(23.046))
    rig.wait_taken(2, 0)
