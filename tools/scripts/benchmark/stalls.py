"""Finds how long a daemon's event loop stands still, by asking it for its status without end."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from benchmark.lab import Station


@contextmanager
def repeating(action: Callable[[], None], pause: float) -> Iterator[None]:
    """Repeats the action on another thread while the block runs."""
    done = threading.Event()

    def repeat() -> None:
        action()
        while not done.wait(pause):
            action()

    thread = threading.Thread(target=repeat)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


@contextmanager
def round_trips(station: Station) -> Iterator[list[float]]:
    """Gives a list, which fills with the time of each status request in ms."""
    times: list[float] = []

    def time_one() -> None:
        began = time.monotonic()
        station.command("status")
        times.append(1000 * (time.monotonic() - began))

    with repeating(time_one, 0.005):
        yield times
