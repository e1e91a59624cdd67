# SPDX-License-Identifier: GPL-2.0-only
"""The command with one device file and a read-only /sys, as under Docker."""

import shlex

import pytest

from lab import families, installed, load
from lab.panels import WG12232D, WH1602A, WO1602G
from lab.screen import expect, rows_of

pytestmark = [pytest.mark.many_writes, pytest.mark.usefixtures("command")]


def contained(display, words):
    """Docker also hides /sys/firmware, and with it the device tree."""
    node = display.terminal if display.panel.rom else display.node
    return "unshare -m sh -ec " + shlex.quote(f"""
        mount -t tmpfs none /run; cp -a {node} /dev/null /run
        mount --move /run /dev
        mount -t tmpfs none /sys/firmware; mount -o remount,bind,ro /sys
        {words}""")


@pytest.mark.parametrize("panel", families.FAMILIES)
@pytest.mark.any_chip
def test_the_verbs_that_draw(rig, guest, panel):
    other = rig.custom(WH1602A if panel.driver == "st7032" else WO1602G)
    display = rig.custom(panel)
    other.type("not passed in")

    def inside(words):
        return guest.sh(contained(display, words))

    assert inside("winstar-lcd show Hello 'box \x1bc21.5°C'") == ""
    expect(display, "Hello", "box 21.5°C")
    inside("echo Łódź | winstar-lcd print")
    expect(display, "Łódź")
    with installed.running(guest, contained(display,
                                            "exec winstar-lcd status")):
        assert "load" in "".join(rows_of(display))
    assert guest.get("/tmp/said") == ""
    inside("winstar-lcd clear")
    expect(display)
    _, listed = inside("winstar-lcd list").splitlines()
    assert listed.split()[-1] in (display.terminal, display.node)
    assert other.text() == ["not passed in", ""]

    status, said = guest.status(contained(display,
                                          "winstar-lcd set max_fps=9"))
    assert status == 1 and "/sys is read-only; in a container" in said
    assert inside("winstar-lcd set max_fps") == "25\n"


def test_a_long_row_is_marked_whatever_the_modes_and_the_load(rig, guest):
    display = rig.custom(WH1602A)
    display.type("\x1b[?7hold\ntext\x1b[LR")
    with load.busy(guest, 4):
        guest.sh(contained(display, "winstar-lcd show 0123456789abcdefghij"))
        assert display.text() == ["0123456789abcde>", ""]
    guest.sh(contained(display,
                       "winstar-lcd show --row 2 'Balance: 1234567890'"))
    status, said = guest.status(contained(display,
                                          "winstar-lcd show --for 9 Alert"))
    assert status == 1 and "/sys is read-only" in said
    assert display.text() == ["0123456789abcde>", "Balance: 123456>"]


def test_letters_are_not_sent_as_rom_codes(rig, guest):
    display = rig.custom(WH1602A)
    display.set("encoding", "rom")
    status, said = guest.status(contained(display, "winstar-lcd show Łódź"))
    assert status == 1 and "encoding=utf-8" in said


def test_a_picture_has_the_same_dots_as_outside(rig, guest):
    """Which dots are dark depends on the model."""
    display = rig.custom(WG12232D)
    words = "echo P2 3 1 9 0 9 9 | winstar-lcd image"
    guest.sh(words)
    outside = display.dots()
    guest.sh("winstar-lcd clear;" + contained(display, words))
    assert display.dots() == outside and any(map(any, outside))
