# SPDX-License-Identifier: GPL-2.0-only
"""`make demo`: five displays, each through its shipped overlay."""

import math
import struct

from . import console, picture
from .guest import Guest, Machine
from .host import BUILD, Failure
from .kernels import KERNELS
from .panels import MODULES
from .rig import Display, Rig

TEXT = "Łódź 21.5°C\nЖдём €5"


def _scene(x: int, y: int) -> float:
    """The brightness of a lit ball, beside a title and a graph."""
    u, v = (x - 29.5) / 27, (y - 31.5) / 27
    if u * u + v * v < 1:
        return max(.07, -.45 * u - .55 * v + .7 * math.sqrt(1 - u * u - v * v))
    curve = 44 - 9 * math.sin((x - 64) / 6) - (x - 64) / 12
    if 64 <= x < 124 and curve - 1 <= y <= 59:
        return 1 if y < curve + 1 or y == 59 else .25
    return 0


def _draw(display: Display) -> None:
    panel = display.panel
    title = console.ours("6x8").set(panel, ["", " " * 11 + "/dev/fb0",
                                            " " * 11 + "RGB565"])
    pixels = b""
    for y in range(panel.height):
        for x in range(panel.width):
            level = round(31 * min(1, title[min(y + 3, 63)][x] + _scene(x, y)))
            pixels += struct.pack("<H", level << 11 | level << 6 | level)
    display.set("dither", 1)
    display.write(pixels)


def _scroll(display: Display) -> None:
    guest = display.guest
    console.load(guest, "6x8")
    guest.sh("for n in $(seq 12); do echo fbcon scrolls: $n; sleep 0.1; done"
             ">/dev/tty1; (echo '# uname -sm'; printf \"$(uname -sm)\")"
             ">/dev/tty1")


def main() -> None:
    seen = []
    machine = Machine(KERNELS["plain"], arguments="vt.global_cursor_default=0")
    with Guest(machine) as guest:
        rig = Rig(guest)
        print("Simulated displays, driven by " + guest.sh("uname -srm"))
        for panel in MODULES:
            display = rig.shipped(panel.name)
            if panel.rom:
                display.write(TEXT)
            elif panel.name == "wg12864a":
                _draw(display)
            else:
                _scroll(display)
            state = display.settled()
            if state.violations:
                raise Failure(f"{panel.name} saw {state.violations}")
            print(f"{panel.name.upper()}: {state.writes} bus writes, "
                  "no timing violation")
            print(picture.for_terminal(panel, state))
            seen.append((panel, state))
            rig.remove(display)
    picture.save([seen[:3], seen[3:]], BUILD / "demo.png")
    print("The same as a picture: build/demo.png")
