"""The work whose outputs are pinned. A change here needs a new recording; see record.py."""

import csv
import shutil

import formats
from bench import GAPS, Bench
from bench_kit import mux
from pins import FOLDER, normalised
from rig import plug_into_usb
from witness import Witness, ignored, use_configuration

FRAMES = {"micrometer": mux, "probe": lambda value: f"{value:+09.4f}\r".encode()}


def measure_from_table(witness, ports, part):
    """Gives the gear in hand the readings of its table, step by step."""
    rig = witness.rig
    rows = list(csv.DictReader((FOLDER / f"readings/{part}.csv").read_text().splitlines()))
    taken = rig.status()["counts"]["taken"]
    for step in rig.status()["inspection"]["steps"]:
        values = [row[step["name"]] for row in rows if row[step["name"]]]
        for value in values:
            if step["instrument"] == "manual":
                witness.cli("enter", value)
            else:
                ports[step["instrument"]].send(FRAMES[step["instrument"]](float(value)))
        taken += len(values)
        rig.wait_status(lambda status: status["counts"]["taken"] == taken)
        witness.http("/api/status")


def every_check(rig):
    """One gear of each part, so that every method gives its messages, exports and charts."""
    ports = use_configuration(rig, "every-check")
    witness = Witness(rig)
    witness.start()
    witness.retained("at the start")
    for number, part in enumerate(rig.config["parts"], 1):
        witness.cli("start", part, f"--serial=S-{number}", "--lot=L7", "--operator=QC 2")
        measure_from_table(witness, ports, part)
    witness.retained("at the end")
    witness.routes(witness.archive("--part=ring"))
    witness.durable()
    return witness.outputs


def offline(rig):
    """The commands that need no daemon."""
    ports = use_configuration(rig, "every-check")
    shutil.copytree(FOLDER / "readings", rig.folder, dirs_exist_ok=True)
    witness = Witness(rig)
    witness.cli("check")
    witness.cli("status")
    for part in rig.config["parts"]:
        witness.cli("evaluate", f"{part}.csv", f"--part={part}", "--serial=S-1", "--lot=L7", "--operator=QC 2")
    for name, sizes in [("scrap", [115.9] * 3), ("uncertain", [115.197] * 3), ("short", [115.3])]:
        (rig.folder / f"{name}.csv").write_text("\n".join(map(str, ["over-pins", *sizes])))
        witness.cli("evaluate", f"{name}.csv", "--part=ring", f"--report={name}.html")
        witness.keep(f"{name}.html", formats.page_figures((rig.folder / f"{name}.html").read_bytes()))
    (rig.folder / "positions.csv").write_text("helix position (mm),helix (um)\n" + "\n".join(f"{mm},{mm % 7}" for mm in range(31)))
    witness.cli("evaluate", "positions.csv", "--part=wheel")

    for gear in [
        ["--module=3", "--teeth=25", "--accuracy=8-B GOST 1643-81", "--centre-distance=112.5"],
        ["--module=2.5", "--teeth=32", "--helix-angle=15", "--profile-shift=0.2", "--face-width=30", "--ball=4.5",
         "--accuracy=ISO 1328-1:1995 grade 7", "--accuracy=DIN 3967 cd25"],
        ["--module=2", "--teeth=60", "--internal", "--pin=3.5"],
        ["--diametral-pitch=8", "--teeth=33", "--pressure-angle=14.5", "--span-teeth=4"],
        ["--module=4", "--teeth=20", "--kind=bevel", "--cone-angle=26.5"],
        ["--module=4", "--teeth=2", "--kind=worm", "--reference-diameter=40"],
    ]:  # fmt: skip
        witness.cli("calc", *gear)
    witness.cli("identify", "--teeth=24", "--tip-diameter=80.36", "--root-diameter=66.9", "--span-teeth=4",
                "--span=32.71", "--next-span=41.565")  # fmt: skip
    witness.cli("identify", "--teeth=25", "--bore=20", "--bore-to-tip=30.5", "--bore-to-root=23.75")

    plug_into_usb(rig.folder / "root", "ttyUSB0", ports["micrometer"].link)
    witness.cli("ports", env={"GEARQC_DEVICE_ROOT": str(rig.folder / "root")})

    def press_at_the_prompt(command):
        next(line for line in command.stderr if b"Press" in line)
        ports["micrometer"].send(mux(12.345, channel=3))

    witness.cli("listen", "micrometer", "--count=1", parse=formats.json_lines, meanwhile=press_at_the_prompt)
    witness.cli("init", "new.yaml")
    return witness.outputs


def slips(witness, bench):
    """One gear with everything that an operator can get wrong, and put right."""
    rig = witness.rig
    bench.ports["scanner"].send(b"4006381333931\r")
    rig.wait("event", kind="command-refused")
    bench.ports["micrometer"].send(mux(13.64))
    rig.wait("instrument/micrometer/reading", accepted=False)
    witness.cli("undo")
    witness.cli("start", "pinion", "--serial==1+1;\"x\",y", "--lot=Żółw 齿轮")
    witness.cli("trigger")
    bench.trace(slope=30)
    witness.cli("undo")
    witness.cli("trigger", "probe")
    bench.trace()
    bench.gaps(GAPS[:5])
    rig.wait_taken(8, 5, 0)
    witness.cli("start", "sleeve")
    witness.cli("zero", "indicator")
    witness.cli("undo")
    bench.ports["micrometer"].send(mux(22.5))
    rig.wait("event", kind="reading-refused", instrument="micrometer")
    bench.ports["indicator"].send(b"ERR3\r")
    rig.wait("event", kind="instrument-fault")
    witness.retained("in mid-gear")
    witness.cli("status")
    witness.websocket()
    bench.gaps(GAPS[4:])
    rig.wait_taken(8, 12, 0)
    bench.spans()
    witness.cli("undo")
    bench.ports["micrometer"].send(mux(13.646))
    rig.wait_taken()


def commands(witness, bench):
    """The same commands over MQTT and HTTP, and a polled gauge whose gears are charted in subgroups."""
    witness.mqtt_command(command="status")
    witness.mqtt_command(command="undo")
    for _ in range(2):
        witness.mqtt_command(command="start", id="order-1", part="sleeve", serial=42, lot="L3")
    witness.mqtt_command(command="abort", id="order-1")
    witness.http("/api/command", {"command": "abort", "id": 7})
    witness.http("/api/command", {"command": "strat"})
    witness.cli("start", "sleeve")
    witness.cli("abort")
    for um in [10, 12, 9, 13, 11, 8, 12, 10, 14, 9, 11, 12]:

        def answer(_command):
            bench.ports["caliper"].expect(b"1\r")
            bench.ports["caliper"].send(mux(20 + um / 1000))

        witness.rig.run("start", "sleeve")
        witness.cli("trigger", meanwhile=answer)


def idle_gear(witness, bench):
    """A reload that is refused, and one after which a gear begins by itself and is left lying."""
    rig = witness.rig
    for part in ("nothing", "pinion"):
        rig.config |= {"auto_start": part, "changeover": 0, "idle_timeout": "200 ms"}
        rig.save()
        witness.cli("reload")
    bench.gaps(GAPS[:1])
    rig.wait("result/pinion", verdict="incomplete")
    witness.retained("ready")


def shift(rig):
    """A shift at bench.yaml, with every command and every kind of event."""
    bench = Bench(rig)
    witness = Witness(rig)
    witness.start()
    witness.cli("zero", "indicator")
    bench.zero()
    slips(witness, bench)
    bench.measure_baseline()
    bench.scan("A-7", "L2")
    bench.measure(thicker=90, spread=40)
    witness.retained("after an alarm")
    bench.scan("A-8", "L2")
    bench.measure()
    witness.cli("withdraw", "last", "--reason=wrong gear")
    commands(witness, bench)
    witness.cli("spc", "--reset", "--part=pinion", "--symbol=F_vW", "--reason=new hob")
    idle_gear(witness, bench)
    witness.cli("zero", "indicator", "--clear")
    witness.cli("resend", "--from-seq=1")
    witness.cli("backup", "copy.db", parse=ignored)
    witness.routes(witness.archive("--lot=L1", "--serial=A-7", "--verdict=fail", "--last=2", "--to=2020-01-01"))
    for query in ("lot=L1", "serial=A-7", "verdict=fail"):
        witness.http(f"/api/results?{query}")
    witness.durable()

    rig.wait_all_sent()
    rig.daemon.stop()
    rig.subscriber.wait_latest("status", state="offline")
    witness.retained_now("after a stop")
    witness.start()
    rig.subscriber.wait_latest("status", state="online")
    rig.kill()
    witness.keep("the will", rig.subscriber.wait_latest("status", state="offline"))
    return witness.outputs


SCENES = {"every-check": every_check, "offline": offline, "shift": shift}


def outputs_of(scene, rig):
    return normalised(SCENES[scene](rig), rig.folder)
