"""Results on their way to other systems, read back by parsers that share no code with gearqc."""

import csv
import json
import os
import pty
import re
import subprocess

import pytest
from bench_kit import BIN
from rig import SPANS, gearqc

SERIALS = ['=1+1;"x",y', "Żółw 齿轮", "A-3"]


@pytest.fixture
def archive(rig):
    """Three gears, the last withdrawn, with the daemon stopped."""
    rig.start()
    for number, serial in enumerate(SERIALS):
        rig.run("start", "pinion", f"--serial={serial}", f"--lot=L{min(number, 1)}")
        rig.measure_gear([span + number / 20 for span in SPANS])
    rig.run("withdraw", "last", "--reason", "wrong gear")
    rig.daemon.stop()
    return rig


def exported(rig, *options):
    rig.run("export", "-o", rig.folder / "out", *options)
    return (rig.folder / "out").read_bytes()


def test_csv_keeps_text_as_text_in_either_locale(archive):
    for options, delimiter, mean in [([], ",", "23.0464"), (["--decimal-comma"], ";", "23,0464")]:
        data = exported(archive, *options)
        assert data.startswith(b"\xef\xbb\xbf")
        rows = list(csv.DictReader(data.decode("utf-8-sig").splitlines(), delimiter=delimiter))
        means = [row for row in rows if row["symbol"] == "W_m"]
        assert [(row["serial"], row["verdict"]) for row in means] == [("'" + SERIALS[0], "pass"), (SERIALS[1], "fail")]
        assert (len(rows), means[0]["value"]) == (16, mean)
    assert b"wrong gear" in exported(archive, "--withdrawn")


def test_json_lines_are_the_published_results_and_filters_choose_among_them(archive):
    published = archive.wait("result/+", 3)
    lines = [json.loads(line) for line in exported(archive, "--format=jsonl").splitlines()]
    assert lines == [result | {"withdrawn": None} for result in published[:2]]

    def serials(*options):
        return [result["serial"] for result in json.loads(archive.run("results", "--json", *options).stdout)]

    assert serials() == serials("--part=pinion", "--to", published[2]["time"][:10]) == SERIALS
    assert serials("--lot=L1") == serials("--last=2") == serials("--from", published[1]["time"]) == SERIALS[1:]
    assert serials("--to", published[1]["time"]) == serials("--serial", SERIALS[0]) == SERIALS[:1]
    assert serials("--verdict=pass") == SERIALS[:1]
    assert "fails W_m, E_Wms" in archive.run("results", "--verdict=fail").stdout
    assert serials("--part=other") == serials("--lot=' OR 1=1 --") == []
    assert "--from" in archive.run("results", "--from=yesterday", status=2).stderr


def test_dfq_describes_each_characteristic_and_then_gives_its_values(archive):
    first, *lines, end = exported(archive, "--format=dfq").decode("cp1252").split("\r\n")
    assert (first, end) == ("K0100 8", "")
    fields = {}
    for line in lines:
        key, index, content = re.fullmatch(r"K(\d{4})/(\d+) (.+)", line).groups()
        fields.setdefault(int(index), {}).setdefault(int(key), []).append(content)
    by_name = {one[2001][0]: one for one in fields.values()}
    mean, runout = by_name["W_m"], by_name["F_r"]
    assert [mean[key] for key in (1001, 2101, 2110, 2111)] == [["pinion"], ["23.1914"], ["23.0104"], ["23.0804"]]
    assert (mean[1], mean[6], mean[14]) == (["23.0464", "23.0964"], ["#L0", "#L1"], [SERIALS[0], "?ó?w ??"])
    assert [runout[key] for key in (2110, 2120, 2111, 2142)] == [["0"], ["2"], ["45.0"], ["µm"]]
    assert re.fullmatch(r"\d\d\.\d\d\.\d{4}/\d\d:\d\d:\d\d", mean[4][0])
    assert "Windows-1252 lacks" in archive.run("export", "--format=dfq", "-o", archive.folder / "out").stderr
    assert SERIALS[1].encode() in exported(archive, "--format=dfq", "--encoding=utf-8")


def test_an_export_shows_progress_only_on_a_terminal_and_tells_of_a_failed_write(archive):
    assert archive.run("export", "-o", archive.folder / "out").stderr == ""
    screen, terminal = pty.openpty()
    command = [BIN / "gearqc", "export", "-c", archive.file, "-o", archive.folder / "out"]
    subprocess.run(command, stderr=terminal, check=True)
    os.close(terminal)
    assert b"2 of 2" in os.read(screen, 4096)
    os.close(screen)
    assert "No such file" in archive.run("export", "-o", archive.folder / "none/out", status=2).stderr
    with open("/dev/full", "w") as full:
        assert subprocess.run(command[:-2], stdout=full, stderr=subprocess.PIPE).returncode == 2


def test_an_export_goes_by_its_files_name_and_spares_the_configuration(archive):
    archive.run("export", "-o", archive.folder / "march.DFQ")
    assert (archive.folder / "march.DFQ").read_bytes().startswith(b"K0100")
    assert "never written over" in archive.run("export", "-o", archive.file, status=2).stderr
    assert "no .xlsx" in archive.run("export", "-o", archive.folder / "march.xlsx", status=2).stderr


def test_init_writes_a_configuration_that_loads_and_names_its_schema(tmp_path):
    gearqc("init", cwd=tmp_path)
    assert gearqc("check", "-c", "gearqc.yaml", cwd=tmp_path).stderr == ""
    assert os.path.exists(re.search(r"\$schema=(.*)", (tmp_path / "gearqc.yaml").read_text())[1])
    assert "not overwritten" in gearqc("init", cwd=tmp_path, status=2).stderr


def test_the_last_results_of_several_parts_make_one_dfq_file(rig):
    rig.part["steps"] = [{"method": "span", "instrument": "manual", "readings": 3, "sampled": True}]
    rig.config["parts"]["wheel"] = rig.part
    rig.start()
    for number in range(5):
        rig.run("start", ["pinion", "wheel"][number % 2], f"--serial=S{number}")
        for _ in range(3):
            rig.run("enter", "23.046")
    lines = rig.run("export", "--format=dfq", "--encoding=utf-8", "--last=3").stdout.splitlines()
    assert {line.split()[1] for line in lines if line.startswith("K0014/")} == {"S2", "S3", "S4"}
