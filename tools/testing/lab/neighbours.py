# SPDX-License-Identifier: GPL-2.0-only
"""Several displays on one board, and a sensor on their I2C bus."""

import contextlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from . import load
from .guest import Guest
from .panels import EXPANDER_WIRING, PCF8574, Panel
from .rig import SIM, Display, Rig

SENSOR = 0x48
BACKPACK_20X4 = PCF8574.sized(20, 4)


def bus_of(rig: Rig) -> int:
    return rig.free_pins(PCF8574)["bus"]


def backpacks(rig: Rig, panel: Panel, count: int,
              repair: bool = False) -> list[Display]:
    """Backpacks on one bus, with a sensor beside them."""
    return [rig.custom(panel, repair=repair, aux_address=0 if n else SENSOR,
                       pins=rig.free_pins(panel) | dict(address=0x27 - n))
            for n in range(count)]


def bit_banged(rig: Rig, panel: Panel, repair: bool = False) -> Display:
    """A backpack on an i2c-gpio bus of its own."""
    rig.guest.sh("modprobe i2c-gpio")
    sda = 2 * len(rig.displays)
    return rig.custom(panel, pins=EXPANDER_WIRING[panel.expander]
                      | dict(sda=sda, scl=sda + 1), repair=repair)


@contextlib.contextmanager
def flooded(displays: Iterable[Display],
            period: float = 0.007) -> Iterator[None]:
    """All of each glass changes more often than it can be sent."""
    with contextlib.ExitStack() as stack:
        for display in displays:
            stack.enter_context(load.animated(display, period))
        yield


@dataclass(frozen=True)
class Readings:
    worst_ms: float
    # The part of the time for which the sensor had the bus
    share: float


def read_sensor(rig: Rig, seconds: float, pause_us: int = 0) -> Readings:
    """A normal task reads a register again and again."""
    adapter = f"/sys/devices/platform/i2c-{bus_of(rig)}/i2c-*"
    worst, count = map(int, rig.guest.sh(
        f"modprobe i2c-dev; load sensor /dev/$(basename {adapter}) {SENSOR} "
        f"{round(seconds * 1000)} {pause_us}").split())
    # Two messages of one byte at 100 kHz
    return Readings(worst / 1e6, count * 400e-6 / seconds)


def transfers(guest: Guest) -> list[tuple[int, int]]:
    """The address and length of each I2C message since the last call."""
    words = [int(word) for word in guest.get(f"{SIM}/transfers").split()]
    guest.put(f"{SIM}/control", "transfers 0")
    return list(zip(words[::2], words[1::2]))


def cpu_left(guest: Guest, seconds: float, tasks: int = 1) -> float:
    """Run busy tasks, and return the smallest fraction of a CPU among them."""
    return min(map(int, guest.sh(
        f"load work {round(seconds * 1000)} & " * tasks + "wait").split())
    ) / (seconds * 1e9)
