# SPDX-License-Identifier: GPL-2.0-only
"""One display on a busy board."""

import statistics

from .. import families, load, stock
from ..panels import (AIP31068, MCP23008, OLED_BACKPACK, PCF8574, WEH001602A,
                      WG12232D, WG12864A, WH1602A, WO1602G)
from ..rig import Display
from .meter import MS, Meter

LOOPS = (0, 4, 8)
FRAME_GOALS = {WG12864A: 25, WG12232D: 3}


def _right_after(meter: Meter, display: Display) -> list[float]:
    """From a write until all of the glass is right, for each of LOOPS."""
    text = bool(display.panel.rom)
    frames = load.frames(display.panel)
    medians = []
    with meter.guest.opened("/dev/lcd" if text else "/dev/fb0") as fd:
        meter.guest.write(fd, frames[1], -1 if text else 0)
        meter.guest.sleep(5)
        for loops in LOOPS:
            times = []
            with load.busy(meter.guest, loops):
                for n in range(20):
                    start = meter.rig.board_state().now
                    meter.guest.write(fd, frames[n % 2], -1 if text else 0)
                    # No multiple of a tick, so that every phase is met
                    meter.guest.sleep(0.3 + n * 0.0013)
                    times.append(display.state().last_change - start)
            medians.append(round(statistics.median(times) / MS, 2))
    meter.costs(display)
    return medians


def under_load(meter: Meter) -> None:
    theirs = _right_after(meter, stock.hd44780(meter.rig, WH1602A))
    for name in (WH1602A.name, PCF8574.name, MCP23008.name, WO1602G.name,
                 "wo1602g-i2c-gpio", WEH001602A.name, AIP31068.name,
                 WG12864A.name, WG12232D.name):
        print(f"{name.upper()}, everything changes: right after, ms")
        display = meter.rig.shipped(name)
        ours = _right_after(meter, display)
        for loops, time, other in zip(LOOPS, ours, theirs):
            what = f"{loops} busy loops"
            if display.panel is WH1602A:
                meter.line(what, time, other, goal=min(other, 10))
            else:
                meter.line(what, time,
                           goal=FRAME_GOALS.get(display.panel, 2 * ours[0]))


def one_cell(meter: Meter) -> None:
    print("WG12864A, one cell of 8x8, from write() to the glass, ms")
    display = meter.rig.custom(WG12864A)
    for loops in LOOPS:
        times = []
        with load.busy(meter.guest, loops):
            for n in range(10):
                start = int(meter.guest.sh(
                    f"load cell {display.node} {0 if n % 2 else 255}"))
                times.append(display.state().last_change - start)
        meter.line(f"{loops} busy loops",
                   round(statistics.median(times) / MS, 2), goal=0.3)
    meter.rig.remove(display)


def repairs(meter: Meter) -> None:
    print("A repair under 8 busy loops: ms for which it can be seen, and "
          "the cursor is hidden")
    for panel in (*families.FAMILIES, OLED_BACKPACK):
        display = meter.rig.custom(panel)
        families.show(display)
        meter.guest.sleep(5)
        glitches = load.watch_a_repair(display, 8)
        glitches.pop("cursor_hidden", 0)
        dark = glitches.pop("dark", 0) if panel.is_oled else 0
        meter.line(panel.name.upper(), sum(glitches.values()) / MS, goal=0)
        if dark:
            meter.line("  off for Function Set", round(dark / MS, 2),
                       goal=families.OLED_DARK_NS / MS)
        if panel.rom:
            meter.line("  cursor hidden at a time",
                       round(display.state().longest_hidden / MS, 1))
        meter.rig.remove(display)
