"""Programs and a broker that belong to one run, for the demo, the tests and the benchmark."""

import ctypes
import json
import os
import pty
import select
import shutil
import signal
import socket
import subprocess
import time
import tty
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("GEARQC_BIN", ROOT / "build" / "bin"))

TIMEOUT = float(os.environ.get("GEARQC_TIMEOUT", 20))

T = TypeVar("T")


def wait_for(condition: Callable[[], T | None], what: str, timeout: float = TIMEOUT) -> T:
    """Gives the first true value of `condition`."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(0.005)
    return value


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def accepts_connections(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def connect_to(data_dir: Path) -> socket.socket:
    """Connects to a daemon's control socket. It goes by way of the open folder, since a socket's path must be short."""
    folder = os.open(data_dir, os.O_PATH)
    control = socket.socket(socket.AF_UNIX)
    try:
        control.connect(f"/proc/self/fd/{folder}/control.sock")
    except OSError:
        control.close()
        raise
    finally:
        os.close(folder)
    return control


def ask(data_dir: Path, command: dict[str, str]) -> dict[str, Any]:
    with connect_to(data_dir) as control:
        control.sendall(json.dumps(command).encode() + b"\n")
        return dict(json.loads(control.makefile().readline() or "{}"))


def status_of(data_dir: Path) -> dict[str, Any]:
    """Empty while the daemon is not reachable."""
    try:
        return ask(data_dir, {"command": "status"})
    except OSError:
        return {}


def die_with_parent() -> None:
    pr_set_pdeathsig = 1
    ctypes.CDLL(None).prctl(pr_set_pdeathsig, signal.SIGKILL)


class Program:
    """Runs in the background with its output in a file, and never outlives this script."""

    def __init__(
        self, command: Sequence[str | Path], log: Path, env: dict[str, str] | None = None
    ) -> None:
        self.log_file = log
        with log.open("ab") as output:
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                env=os.environ | (env or {}),
                start_new_session=True,
                preexec_fn=die_with_parent,
            )

    def log(self) -> str:
        return self.log_file.read_text(errors="replace")

    def is_running(self) -> bool:
        return self.process.poll() is None

    def stop(self, how: signal.Signals = signal.SIGTERM) -> int:
        """Gives its exit status."""
        self.process.send_signal(how)
        self.process.send_signal(signal.SIGCONT)
        try:
            return self.process.wait(20)
        except subprocess.TimeoutExpired:
            self.process.kill()
            raise


def mux(value: float, channel: int = 1) -> bytes:
    """A Mitutoyo multiplexer's frame."""
    return f"0{channel}A{value:+09.3f}\r".encode()


class Gauge:
    """The gauge's end of a pseudo-terminal, behind a link as udev would make it."""

    def __init__(self, link: Path) -> None:
        self.link = link
        self.plug_in()

    def plug_in(self) -> None:
        self.master, slave = pty.openpty()
        tty.setraw(slave)
        self.link.symlink_to(os.ttyname(slave))
        os.close(slave)
        self.is_plugged_in = True

    def unplug(self) -> None:
        if self.is_plugged_in:
            self.link.unlink()
            os.close(self.master)
            self.is_plugged_in = False

    def send(self, *frames: bytes) -> None:
        data = memoryview(b"".join(frames))
        while data:
            data = data[os.write(self.master, data) :]

    def expect(self, request: bytes) -> None:
        """Waits for the daemon to send just that."""
        heard = b""
        while len(heard) < len(request) and select.select([self.master], [], [], TIMEOUT)[0]:
            heard += os.read(self.master, len(request) - len(heard))
        assert heard == request, f"heard {heard!r}, not {request!r}"


class Broker:
    """Mosquitto on a free loopback port."""

    def __init__(self, folder: Path, settings: str = "allow_anonymous true") -> None:
        self.folder = folder
        self.settings = settings
        self.port = free_port()
        self.program: Program | None = None

    def start(self) -> None:
        file = self.folder / f"mosquitto-{self.port}.conf"
        # Started by root, it would change to a user who cannot read the folder.
        user = "user root" if os.geteuid() == 0 else ""
        file.write_text(f"{user}\nlistener {self.port} 127.0.0.1\n{self.settings}\n")
        mosquitto = shutil.which("mosquitto") or "/usr/sbin/mosquitto"
        self.program = Program([mosquitto, "-c", file], file.with_suffix(".log"))
        wait_for(lambda: accepts_connections(self.port), "Mosquitto")

    def stop(self, how: signal.Signals = signal.SIGTERM) -> None:
        if self.program:
            self.program.stop(how)
