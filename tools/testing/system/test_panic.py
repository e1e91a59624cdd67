# SPDX-License-Identifier: GPL-2.0-only
"""At a kernel panic every display on GPIO says so, and the board reboots."""

import re

import pytest

from lab import console, families, glass, load
from lab.guest import GuestStopped
from lab.panels import PCF8574, WEH001602A, WG12232D, WG12864A, WH1602A
from lab.rig import SIM

pytestmark = pytest.mark.fresh
REASON = "The simulator was told to stop"


def panic(rig, timeout, after_us=0):
    """Returns the seconds from the panic until the reboot."""
    guest = rig.guest
    guest.put("/proc/sys/kernel/panic", str(timeout))
    with pytest.raises(GuestStopped):
        guest.put(f"{SIM}/control", f"panic {after_us}")
    assert guest.process.wait(10) == 0 and "BUG" not in guest.console()
    rig.log(".")
    began, ended = (float(re.search(rf"\[ *([\d.]+)\] {words}",
                                    guest.console())[1])
                    for words in ("Kernel panic", r"sim \w+ \["))
    return ended - began


def says_so(display):
    panel, state = display.panel, display.guest.logged_state(display.name)
    columns, rows = ((panel.width, panel.height) if panel.rom else
                     ((panel.width + 1) // 6, panel.height // 8))
    lines = ["Kernel panic", *(REASON[at:at + columns] for at in range(
        0, len(REASON), columns))][:rows]
    if panel.rom:
        return [line.rstrip() for line in lines + [""] * rows][:rows] == [
            "".join(cell.letter for cell in row).rstrip()
            for row in glass.cells(panel, state)]
    small = console.ours("5x8")
    font = console.Font(6, 8, {letter: [row << 1 for row in dots]
                               for letter, dots in small.glyphs.items()})
    return glass.dots(panel, state) == font.set(panel, lines)


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("after_us", [
    1177, *(pytest.param(us, marks=pytest.mark.repeat) for us in (313, 2049))])
@pytest.mark.parametrize("panels", [
    [WH1602A, WG12864A, PCF8574], [WG12232D, WEH001602A],
    [WG12864A, WH1602A.sized(20, 4)], [WEH001602A, WG12232D]],
    ids=lambda panels: panels[0].name)
def test_in_the_middle_of_a_frame(rig, guest, panels, after_us):
    displays = [rig.custom(panel, extra=["light"]) for panel in panels]
    for display in displays:
        if display.panel.rom:
            display.type("All OK\x1b[L-\x1b[LC")
    guest.sleep(1)
    first = displays[0]
    guest.upload("/tmp/frame", load.frames(first.panel)[0])
    guest.sh(f"""echo 10 >/proc/sys/kernel/panic; (sleep 1
        cat /tmp/frame >{first.terminal if first.panel.rom else first.node}
        echo panic {after_us} >{SIM}/control) &""")
    with pytest.raises(GuestStopped):
        guest.sleep(3)
    rig.log(".")
    for display in displays:
        if not display.panel.expander:
            assert says_so(display), display.panel.name
            assert guest.logged_state(display.name).light


@pytest.mark.repeat
@pytest.mark.machine(kernel="plain", shift=3)
@pytest.mark.parametrize("wiring", ["8-bit", "40x4", "8-line-oled"])
def test_the_other_wirings_on_gpio(rig, wiring):
    panel, bits = families.WIRINGS[wiring]
    display = rig.custom(panel, bits=bits)
    families.show(display)
    assert panic(rig, 1) < 1.2 and says_so(display)


# A slower processor has fewer instructions to spin through in that second.
@pytest.mark.machine(kernel="plain", shift=3,
                     arguments="console=tty0 console=ttyAMA0")
def test_with_the_console_on_the_display(rig):
    display = rig.custom(WG12864A)
    assert panic(rig, 1) < 1.2 and says_so(display)


def test_a_board_that_reboots_at_once_is_not_held_up(rig):
    display = rig.custom(WG12864A)
    display.zero()
    panic(rig, -1)
    assert rig.guest.logged_state(display.name).strobes == 0
