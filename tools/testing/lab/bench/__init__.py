# SPDX-License-Identifier: GPL-2.0-only
"""`make bench`: our drivers beside the kernel's, in guest time."""

from ..guest import Guest, Machine
from ..kernels import KERNELS
from . import alone, busy, neighbour, programs
from .meter import Meter

SECTIONS = (
    alone.characters, alone.backpacks, alone.terminal, alone.graphics,
    alone.portrait, busy.under_load, busy.one_cell, busy.repairs,
    neighbour.sensor, neighbour.buttons, neighbour.lateness,
    neighbour.processor, programs.command, programs.typesetting,
    programs.services, alone.idle, alone.growth)


def main(kernel: str = "plain", board: str = "raspberrypi",
         *names: str) -> None:
    """Run the sections that are named, or else all."""
    with Guest(Machine(KERNELS[kernel], board)) as guest:
        print(f"Simulated: {guest.sh('uname -srm').strip()}, {board}, "
              "one instruction a nanosecond")
        print(" " * 26 + "".join(f"{title:>9}" for title in (
            "ours", "stock", "ratio", "limit", "ratio", "goal")))
        meter = Meter(guest)
        for section in SECTIONS:
            # LCDd needs a network, which the other kernels lack.
            if section is programs.services and kernel != "plain":
                continue
            if not names or section.__name__ in names:
                section(meter)
    print(f"{meter.misses} goals missed")
    if meter.misses:
        raise SystemExit(1)
