# SPDX-License-Identifier: GPL-2.0-only
"""A busy board; guest/load.c has the programs."""

import contextlib
from collections.abc import Iterator

from . import framebuffer as fb
from .glass import Dots, Fields
from .guest import Guest
from .panels import Panel
from .rig import Display, Rig


@contextlib.contextmanager
def _running(guest: Guest, commands: list[str]) -> Iterator[None]:
    pids = guest.sh("".join(f"load {words} & echo $!\n"
                            for words in commands)).split()
    try:
        guest.sleep(0.05)
        yield
    finally:
        if pids and not guest.stopped:
            guest.sh("kill -9 " + " ".join(pids) + "; usleep 50000")


def busy(guest: Guest, loops: int) -> contextlib.AbstractContextManager[None]:
    """Run `loops` programs that never sleep."""
    return _running(guest, ["spin"] * loops)


def pictures(panel: Panel) -> tuple[Dots, Dots]:
    """Noise, and other noise that differs from it in every byte of RAM."""
    old, other = fb.noise(panel, 1), fb.noise(panel, 2)
    flipped = fb.inverse(old)
    return old, [other[y] if y % 8 else flipped[y]
                 for y in range(panel.height)]


def frames(panel: Panel) -> list[bytes]:
    """Writes, each of which changes all that any other has put on the glass.

    Text has many, so that a display that skips some still finds a change.
    """
    if not panel.rom:
        return [fb.pack(dots) for dots in pictures(panel)]
    rows = [b"0123456789", b"ABCDEFGHIJ",
            *(bytes(range(n, n + 10)) for n in range(ord("a"), ord("l")))]
    return [b"\x1b[H" + b"\n".join([(row * 4)[:panel.width]] * panel.height)
            for row in rows]


def animated(display: Display, period: float = 0.041
             ) -> contextlib.AbstractContextManager[None]:
    """A program that changes all of the glass after every period."""
    files = []
    for n, frame in enumerate(frames(display.panel)):
        files.append(f"/tmp/{display.name}.{n}")
        display.guest.upload(files[-1], frame)
    node = display.terminal if display.panel.rom else display.node
    return _running(display.guest, [
        f"animate {node} {round(period * 1e6)} {' '.join(files)}"])


def cpu_share(rig: Rig, display: Display, seconds: float) -> float:
    """The part of the time that is not idle, from one frame to a later one."""
    def next_frame() -> Fields:
        frames = display.counter("frames")
        while display.counter("frames") == frames:
            rig.guest.sleep(0.002)
        return rig.board_state()

    first = next_frame()
    rig.guest.sleep(seconds)
    last = next_frame()
    return 1 - (last.idle - first.idle) / (last.now - first.now)


def lateness(guest: Guest, priority: int, rounds: int) -> list[int]:
    """How late a sleeping task wakes, in ns: the median and the worst."""
    return list(map(int, guest.sh(f"load wake {priority} {rounds}").split()))


def watch_a_repair(display: Display, loops: int) -> dict[str, int]:
    """The glitches that one repair causes, and their times in ns."""
    display.zero()
    display.inject("watch")
    with busy(display.guest, loops):
        display.set("busy_us", display.get("busy_us"))  # starts a repair
        display.guest.sleep(0.6)
    state = display.settled()
    if not state.data_writes and not state.reads:
        raise AssertionError("There was no repair.")
    return state.glitches
