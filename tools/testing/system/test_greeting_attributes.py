# SPDX-License-Identifier: GPL-2.0-only
"""The greeting and the farewell of character displays."""

import errno

import pytest

from lab import glass
from lab.panels import WH1602A, WO1602G

WAYS = pytest.mark.parametrize(
    "way", ["/dev/lcd", "/dev/lcd0", "/sys/class/winstar/lcd0/message"],
    ids=["lcd", "lcdN", "message"])
GREETING = "raspberrypi\nŁódź"


@pytest.fixture
def display(rig):
    return rig.custom(WH1602A)


@WAYS
@pytest.mark.parametrize("udev_first", [False, True])
def test_a_greeting_stays_until_the_first_text(guest, display, way,
                                               udev_first):
    if udev_first:
        display.write("\x1b[L+")
    display.set("greeting", GREETING)
    display.write("\x1b[L+")
    display.type("\x1b[L+\x1b[?25l")
    fd = guest.open(way)
    assert display.text() == GREETING.split("\n")
    guest.write(fd, "hi")
    assert display.text() == ["hi", ""]


@WAYS
def test_a_late_greeting_is_not_shown(guest, display, way):
    guest.put(way, "first")
    display.write("\x1b[L+")
    for greeting in (GREETING, "\n"):
        display.set("greeting", greeting)
        assert display.text() == ["first", ""]
        assert guest.get(display.path("greeting")) == greeting


def test_a_cleared_screen_stays_clear(display):
    display.write("\f")
    display.set("greeting", GREETING)
    assert display.text() == ["", ""]


def test_a_greeting_can_change_scroll_and_go(rig, guest, display):
    for each in (display, rig.custom(WO1602G)):
        each.set("greeting", GREETING)
        each.set("greeting", "a-host-with-a-long-name\n")
        guest.sleep(0.9)
        assert each.text() == ["host-with-a-long", ""]
        each.set("greeting", "\n")
        assert each.text() == ["", ""]
        each.set("greeting", GREETING)
        each.type("\x1b[2;2Hx")
        assert each.text() == ["", " x"]


@pytest.mark.parametrize("attribute", ["greeting", "farewell"])
def test_lines_one_by_one_and_too_many(guest, display, attribute):
    assert display.get(attribute) == ""
    with guest.opened(display.path(attribute)) as fd:
        guest.write(fd, "one\r\n")
        guest.write(fd, "two\r\n")
        for text, offset in (("three", -1), ("1\n2\n3", 0), ("x" * 1025, 0)):
            with pytest.raises(OSError) as error:
                guest.write(fd, text, offset)
            assert error.value.errno == errno.EMSGSIZE
    assert guest.get(display.path(attribute)) == "one\r\ntwo\r\n"
    assert (display.text() == ["one", "two"]) == (attribute == "greeting")


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("command, farewell, words", [
    ("poweroff", "Safe to unplug\nŁódź", [["Safe to unplug", "Łódź"]] * 2),
    ("halt", "A line that is too long", [["A line that is t", ""]] * 2),
    ("reboot", "Bye", [["", ""]] * 2),
    ("poweroff", "\n", [["", ""]] * 2)],
    ids=["poweroff", "halt", "reboot", "blank"])
def test_the_farewell(rig, guest, command, farewell, words):
    displays = [rig.custom(panel, extra=["light"])
                for panel in (WH1602A, WO1602G)]
    parting = any(words[0])
    for display in displays:
        display.set("farewell", farewell)
        display.type("running\non" + "\x1b[Ld\x1b[LC\x1b[LL\x1b[L-" * parting)
    displays[0].type("\x1b[LC\x1b[LB")
    guest.sleep(5)
    for display, rows in zip(displays, words):
        state = display.last_state(f"{command} -f")
        cells = glass.cells(display.panel, state)
        assert ["".join(cell.letter for cell in row).rstrip()
                for row in cells] == rows
        assert not any(cell.cursor for row in cells for cell in row)
        assert state.light == parting and not state.violations
    rig.log("reboot: ")
