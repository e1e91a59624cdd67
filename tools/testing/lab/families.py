# SPDX-License-Identifier: GPL-2.0-only
"""One way to treat every family: show something, and check the glass."""

import random
from collections.abc import Iterator

from . import framebuffer as fb
from . import glass
from .guest import Guest
from .panels import (AIP31068, MCP23008, MCP23017, OLED_BACKPACK, PCF8574,
                     WEH001602A, WG12232D, WG12864A, WH1602A, WO1602G)
from .rig import Display

PARALLEL = [WH1602A, WG12864A, WG12232D, WEH001602A]
FAMILIES = [*PARALLEL, WO1602G, PCF8574, AIP31068, MCP23008, MCP23017]
# Each with the panel and the bits that Rig.custom() takes
WIRINGS = {panel.name: (panel, 4) for panel in FAMILIES} | {
    "8-bit": (WH1602A, 8),
    "40x4": (WH1602A.sized(40, 4, 2), 4),
    "40x4-backpack": (PCF8574.sized(40, 4, 2), 4),
    "gpio-pcf857x": (WH1602A, 0),
    "oled-backpack": (OLED_BACKPACK, 4),
    "8-line-oled": (WEH001602A, 8)}
GLYPH = (0x0a, 0x15, 0x0a, 0x15, 0x0a, 0x15, 0x0a, 0x1f)
# A repair turns an OLED off for ten strobes: 28 bytes to a backpack.
OLED_DARK_NS = 2.6e6
SUSPEND = """echo 0 > /sys/module/suspend/parameters/pm_test_delay
    echo devices > /sys/power/pm_test; echo freeze > /sys/power/state"""


def look(display: Display) -> object:
    """All that can be seen this instant, and the settings behind it."""
    state = display.state()
    if not display.panel.rom:
        return glass.dots(display.panel, state)
    settings = ("lines", "large", "bias", "booster", "follower", "gain",
                "contrast", "icons_on", "increment", "entry_shift", "table")
    return (glass.cells(display.panel, state),
            [chip.numbers.get(name) for chip in state.chips
             for name in settings])


def draw(display: Display, seed: int) -> object:
    """Write something new, and return what `is_shown` wants for it."""
    panel = display.panel
    if not panel.rom:
        picture = fb.noise(panel, seed)
        display.write(fb.pack(picture))
        return picture
    dice = random.Random(seed)
    rows = ["".join(dice.choices("abcdefXYZ019ąłŁ€", k=panel.width - 1))
            for _ in range(panel.height)]
    # Shifted by one, with a glyph of the program's, and a cursor on the glass
    display.write(f"\f\x1b[LG5{bytes(GLYPH).hex()};\x1b[LR\x1b[LC"
                  + "\n".join(rows) + "\x1b[Lx3y0;\x05")
    rows[0] = rows[0][:3] + "\ufffd" + rows[0][4:]
    return [" " + row for row in rows]


def is_shown(display: Display, drawn: object) -> bool:
    state = display.state()
    if not display.panel.rom:
        return glass.dots(display.panel, state) == drawn
    cells = glass.cells(display.panel, state)
    cursors = [(y, x, cell.blink) for y, row in enumerate(cells)
               for x, cell in enumerate(row) if cell.cursor]
    return (["".join(cell.letter for cell in row) for row in cells] == drawn
            and cells[0][4].glyph == GLYPH and cursors == [(0, 5, False)])


def moments(guest: Guest) -> Iterator[None]:
    """Five times to look: a passing repair hides the cursor now and then."""
    for _ in range(5):
        yield
        guest.sleep(0.011)


def show(display: Display, seed: int = 1) -> object:
    """Draw, wait, and insist that it has arrived."""
    drawn = draw(display, seed)
    display.settled()
    if not is_shown(display, drawn):
        raise AssertionError(f"not shown: {drawn}\nbut: {look(display)}")
    return drawn


def leaks(guest: Guest) -> str:
    """What kmemleak finds. It reports an object at its second scan."""
    return guest.sh("cd /sys/kernel/debug; sleep 6; echo scan > kmemleak;"
                    "echo scan > kmemleak; cat kmemleak")
