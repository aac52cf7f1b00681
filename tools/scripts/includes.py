"""Checks that each C++ file includes what it uses, and that no folders include each other.

Each folder is compiled as one unit, so the compiler alone notices neither.
"""

import argparse
import functools
import graphlib
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TOP_FOLDERS = ["metrology", "drivers", "daemon", "tools", "tests", "examples"]
SEARCH_PATH = ["metrology/include", "metrology", "metrology/src", "drivers", "daemon", "tools", "tests"]
GENERATED = ["build/metrology", "build/daemon"]
# The checker does not know which of these libraries' headers are the public ones.
LIBRARY_HEADERS = (
    r"(boost|CLI|fmt|gmock|gtest|mqtt|nlohmann|rapidcheck|re2|spdlog|yaml-cpp|bits|asm|asm-generic)/.*,"
    r"sys/syscall\.h,rapidcheck\.h,MQTT.*,zconf\.h,.*\.inc"
)
# POSIX declares these names in the C header, and the C++ header of the same name includes it.
C_HEADERS = {f"{name}.h" for name in "errno signal stdio stdlib string time math locale wctype".split()}
SLOW_HEADERS = ["bits/stdc++.h", "CLI/CLI.hpp", "fmt/core.h", "gmock/gmock.h"]
SLOW_HEADERS += ["codec/json.hpp", "phrases/say.hpp", "station/station.hpp", "station/status.hpp"]
PRECOMPILED = ROOT / "build" / "libraries.pch"
FLAGS = ["-std=c++20", "-w", '-DGEARQC_VERSION=""', '-DGEARQC_SOURCE_DIR=""']
FLAGS += [f"-I{ROOT / folder}" for folder in SEARCH_PATH + GENERATED]


def source_files() -> list[Path]:
    return sorted(path for top in TOP_FOLDERS for path in (ROOT / top).rglob("*.?pp"))


def folder_of(path: Path) -> str:
    """A library's source folder counts as one with its subfolders."""
    return "/".join(path.relative_to(ROOT).parent.parts[:2])


def find_folder_cycle(files: list[Path]) -> list[str]:
    uses: dict[str, set[str]] = {}
    for path in files:
        for name in includes_in(path):
            candidates = (ROOT / folder / name for folder in SEARCH_PATH)
            found = next((header for header in candidates if header.is_file()), path)
            uses.setdefault(folder_of(path), set()).update({folder_of(found)} - {folder_of(path)})
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        return list(error.args[1])
    return []


def includes_in(path: Path) -> set[str]:
    """Returns the names without their quotes or brackets."""
    return set(re.findall(r'^#include ["<](.+)[">]', path.read_text(), re.MULTILINE))


def precompile() -> set[Path]:
    """Reads the slow headers once, which makes the check four times faster. Returns all that it read."""
    source = PRECOMPILED.with_suffix(".hpp")
    source.write_text("".join(f"#include <{name}>\n" for name in SLOW_HEADERS))
    command = ["clang++-19", *FLAGS, "-fpch-instantiate-templates", "-xc++-header", str(source)]
    listing = subprocess.check_output([*command, "-MMD", "-MF", "-", "-o", PRECOMPILED], text=True)
    return {Path(name).resolve() for name in listing.split()}


def check_includes(precompiled: set[Path], path: Path) -> list[str]:
    """Returns a line for each include to add (+) or to remove (-)."""
    tool = ["clang-include-cleaner-19", "--print=changes", f"--ignore-headers={LIBRARY_HEADERS}"]
    flags = [*FLAGS, "-xc++"]
    # The library's private names may clash with the daemon's.
    if path not in precompiled and not path.is_relative_to(ROOT / "metrology"):
        flags += ["-include-pch", str(PRECOMPILED)]
    done = subprocess.run([*tool, path, "--", *flags], capture_output=True, text=True, check=False)
    own_header = path.with_suffix(".hpp")
    # A source file need not repeat the includes of its own header.
    provided = C_HEADERS | (includes_in(own_header) if own_header.exists() else set())
    lines = (done.stdout + done.stderr).splitlines()
    return [line for line in lines if not (line.startswith("+ ") and line[3:-1] in provided)]


def apply_changes(path: Path, changes: list[str]) -> None:
    """clang-format then puts the includes in order."""
    lines = path.read_text().splitlines(keepends=True)
    unused = {int(change.rpartition(":")[2]) - 1 for change in changes if change.startswith("- ")}
    added = [f"#include {change[2:]}\n" for change in changes if change.startswith("+ ")]
    added = [re.sub(r'"(gearqc/.*)"', r"<\1>", line) for line in added]
    first = next(i for i, line in enumerate(lines) if line.startswith(("#include", "#pragma once")))
    lines = ["" if i in unused else line for i, line in enumerate(lines)]
    lines[first] += "\n" + "".join(added)
    path.write_text("".join(lines))
    subprocess.run(["clang-format-19", "-i", path], check=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default=".", help="check only the files that match")
    parser.add_argument("--fix", action="store_true", help="add and remove the includes")
    options = parser.parse_args()

    files = source_files()
    if cycle := find_folder_cycle(files):
        print("These folders include each other:", " <- ".join(cycle))
        return 1
    files = [path for path in files if re.search(options.pattern, str(path))]
    wrong: dict[Path, list[str]] = {}
    # The headers come first, because what a source file needs depends on its own header.
    for suffix in (".hpp", ".cpp"):
        check = functools.partial(check_includes, precompile())
        group = [path for path in files if path.suffix == suffix]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for path, changes in zip(group, list(pool.map(check, group)), strict=True):
                if changes and options.fix and all(line[:2] in ("+ ", "- ") for line in changes):
                    apply_changes(path, changes)
                elif changes:
                    wrong[path] = changes
    for path, changes in wrong.items():
        print(path.relative_to(ROOT), *changes, sep="\n  ")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
