# SPDX-License-Identifier: GPL-2.0-only
"""The buttons of Adafruit's RGB plate."""

import contextlib
import os
import struct
from collections.abc import Iterator

from .guest import Guest
from .rig import Display

EV_KEY = 1
BTN_0 = 0x100


@contextlib.contextmanager
def keys_of(guest: Guest) -> Iterator[list[tuple[int, int]]]:
    """A list that gets each key's code and value when the block ends."""
    long = "q" if guest.machine.kernel.arch.kernel == "arm64" else "i"
    event = struct.Struct(f"<2{long}2Hi")
    keys: list[tuple[int, int]] = []
    with guest.opened("/dev/input/event0", os.O_RDONLY | os.O_NONBLOCK) as fd:
        yield keys
        with contextlib.suppress(BlockingIOError):
            keys += [(code, value) for _, _, kind, code, value
                     in event.iter_unpack(guest.read(fd)) if kind == EV_KEY]


def press(plate: Display, bit: int, seconds: float = 0.2) -> None:
    for pressed in 1 << bit, 0:
        plate.inject("pressed", pressed)
        plate.guest.sleep(seconds)


def presses_seen(plate: Display, count: int) -> int:
    """Press a button for 100 ms at a time, and count the presses seen."""
    seen = 0
    for n in range(count):
        with keys_of(plate.guest) as keys:
            # Not a multiple of the poll interval, so that every phase is tried
            plate.guest.sleep(0.013 * (n % 7))
            press(plate, n % 5, 0.1)
        seen += (BTN_0 + n % 5, 1) in keys
    return seen
