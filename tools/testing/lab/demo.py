# SPDX-License-Identifier: GPL-2.0-only
"""`make demo`: five displays, each through its shipped overlay."""

import io
import math
from collections.abc import Callable

from PIL import Image

from . import console, installed, lcdproc, picture
from .debian_kernel import for_people
from .guest import Guest
from .host import BUILD, Failure
from .merged import MergedMachine, MergedRig
from .panels import (MODULES, WD_C1602Q, WG12232D, WG12864A, WH1602A, WO1602G,
                     Panel)
from .rig import Display

# Work that comes and goes, for the graph
CHORES = """for share in 0 1 2 4 7 8 6 3 1 0 0 0 1 5 8 8 7 4 2 1 2 5 3 1; do
    for n in 1 2 3 4; do
        while :; do :; done & sleep 0.$share; kill $!; sleep 0.$((9 - share))
    done; done 2>/dev/null"""


def _landscape(x: float, y: float) -> float:
    """The brightness of a moon over mountains, and of a lake below them."""
    shore = 47
    if y > shore:
        ripple = 2 * math.sin(2.1 * y)
        return .45 * _landscape(x + ripple, shore - 2.2 * (y - shore))

    def ridge(period: float, phase: float) -> float:
        return abs((x + phase) % period / period * 2 - 1)

    if y > min(23 + 26 * ridge(76, 12), 33 + 18 * ridge(50, 13)) + ridge(7, 0):
        return 0
    if math.hypot(x - 76, y - 18) < 12:
        return 1
    return .02 + .8 * (max(y, 0) / shore) ** 2


def _echo(display: Display) -> None:
    display.write("Łódź 21.5°C\nЖдём €5")


def _big(display: Display) -> None:
    display.guest.sh("winstar-lcd show --big --align center 21.5°C")


def _alert(display: Display) -> None:
    display.guest.sh("winstar-lcd show --for 3 --align center "
                     "--glyph '🔔=0x04,0x0e,0x0e,0x0e,0x1f,0x00,0x04,0x00' "
                     "'🔔 Front door 🔔' 10:06")


def _qr(display: Display) -> None:
    display.guest.sh("winstar-lcd show --align center --qr "
                     "https://example.org/setup Scan 'to set up' kitchen")


def _lcdproc(display: Display) -> None:
    guest = display.guest
    with lcdproc.server(guest) as pid:
        lcdproc.Client(guest).show(
            "title Prelude", "icon 1 2 PLAY", "hbar 3 2 32",
            "string 13 2 1:07")
        # Before it can say goodbye
        guest.sh(f"kill -9 {pid}")
    guest.close_all()


def _console(display: Display) -> None:
    guest = display.guest
    guest.sh("winstar-lcd set console=on")
    console.load(guest, "6x8")
    guest.sh("for n in $(seq 12); do echo fbcon scrolls: $n; sleep 0.1; done"
             ">/dev/tty1; (echo '# uname -sm'; printf \"$(uname -sm)\")"
             ">/dev/tty1")


def _image(display: Display) -> None:
    file = io.BytesIO()
    Image.frombytes("L", (512, 256), bytes(
        round(255 * _landscape(x / 4, y / 4))
        for y in range(256) for x in range(512))).save(file, "PNG")
    display.guest.upload("/tmp/night.png", file.getvalue())
    display.guest.sh("winstar-lcd image /tmp/night.png")


def _scripts(display: Display) -> None:
    guest = display.guest
    guest.sh(installed.pango(guest) + "winstar-lcd show --align center "
             "'月亮代表我的心' '봄날  مرحبا'")


def _status(display: Display) -> None:
    guest = display.guest
    guest.sh("""hostname kitchen; date -s '2027-01-02 10:06:30'; modprobe dummy
        ip link set dummy0 up; ip addr add 192.168.1.23/24 dev dummy0
        ip addr add fd00::1:23/64 dev dummy0""")
    with installed.running(guest, "winstar-lcd status --delay 1000") as pid:
        guest.sh(f"{CHORES}; kill -9 {pid}")


SCENES: list[tuple[Panel, str, Callable[[Display], None]]] = [
    (WH1602A, "echo > /dev/lcd", _echo), (WD_C1602Q, "show --big", _big),
    (WO1602G, "LCDproc", _lcdproc), (WH1602A, "show --for --glyph", _alert),
    (WG12232D, "console", _console), (WG12232D, "show", _scripts),
    (WG12864A, "show --qr", _qr), (WG12864A, "image", _image),
    (WG12864A, "status", _status)]


def main() -> None:
    seen = []
    # A slow processor takes less of our time to keep busy.
    machine = MergedMachine(
        for_people(), shift=5, overlays=tuple(panel.name for panel in MODULES),
        arguments="fbcon=map:9 vt.global_cursor_default=0")
    with Guest(machine) as guest:
        rig = MergedRig(guest)
        installed.command(guest)
        print("Simulated displays, driven by " + guest.sh("uname -srm"))
        for panel, caption, play in SCENES:
            display = rig.in_turn(panel.name)
            play(display)
            state = display.settled()
            if state.violations:
                raise Failure(f"{panel.name} saw {state.violations}")
            print(f"{panel.name.upper()}, {caption}: {state.writes} bus "
                  "writes, no timing violation")
            print(picture.for_terminal(panel, state))
            seen.append(picture.Scene(panel, state, caption))
            if play is _console:
                guest.sh("winstar-lcd set console=off")
            rig.remove(display)
    picture.save([seen[:6], seen[6:]], BUILD / "demo.png")
    print("The same as a picture: build/demo.png")
