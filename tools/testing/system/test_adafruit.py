# SPDX-License-Identifier: GPL-2.0-only
"""The MCP23008 backpack and the RGB plate, on the kernel's own drivers."""

import os
import struct

import pytest

from lab import families, installed
from lab.panels import MCP23008, MCP23017

pytestmark = pytest.mark.many_writes
KEY_ENTER, KEY_UP, KEY_LEFT, KEY_RIGHT, KEY_DOWN = 28, 103, 105, 106, 108
COLOURS = dict(red=1 << 6, green=1 << 7, blue=1 << 8)
EV_KEY = 1


@pytest.fixture
def plate(rig, guest):
    guest.sh("modprobe -a evdev gpio_keys_polled leds-gpio")
    return rig.shipped("mcp23017-lcd")


def test_the_buttons_are_keys(guest, plate):
    long = "q" if guest.machine.kernel.arch.kernel == "arm64" else "i"
    event = struct.Struct(f"<2{long}2Hi")
    with guest.opened("/dev/input/event0", os.O_RDONLY | os.O_NONBLOCK) as fd:
        for bit in range(5):
            for pressed in (1 << bit, 0):
                plate.inject("pressed", pressed)
                guest.sleep(0.2)
        families.show(plate)
        keys = [(code, value) for _, _, kind, code, value
                in event.iter_unpack(guest.read(fd)) if kind == EV_KEY]
    assert keys == [(code, value) for code in (
        KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT) for value in (1, 0)]


def test_the_colours_are_leds_for_the_group(rig, guest, plate):
    def lit():
        low = plate.settled().expander_low
        return {name for name, bit in COLOURS.items() if low & bit}

    assert lit() == set(COLOURS)
    with installed.udev(guest):
        guest.sh("udevadm trigger -c add -s leds; udevadm settle")
        for count, name in enumerate(COLOURS, 1):
            guest.sh(f"su owner -c 'echo 0 >/sys/class/leds/{name}:backlight"
                     "/brightness'")
            families.show(plate, count)
            assert lit() == set(list(COLOURS)[count:])
    rig.log("udev")


@pytest.mark.parametrize("panel", [MCP23008, MCP23017])
def test_an_expander_that_lost_its_power_is_set_up_again(rig, guest, panel):
    """Its own driver would go on believing that the pins are outputs."""
    display = rig.custom(panel, repair=True)
    display.write("\x1b[L+")
    drawn = families.show(display)
    display.inject("supply", 0)
    display.inject("supply", 1)
    assert not families.is_shown(display, drawn)
    guest.sleep(5.3)
    assert families.is_shown(display, drawn)
    assert display.state().light == ("light" in display.pins)
