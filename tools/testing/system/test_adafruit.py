# SPDX-License-Identifier: GPL-2.0-only
"""The MCP23008 backpack and the RGB plate."""

import os
import struct

import pytest

from lab import families, installed
from lab.families import SUSPEND
from lab.guest import GuestStopped
from lab.panels import MCP23008, MCP23017

pytestmark = pytest.mark.many_writes
KEY_ENTER, KEY_UP, KEY_LEFT, KEY_RIGHT, KEY_DOWN = 28, 103, 105, 106, 108
COLOURS = dict(red=1 << 6, green=1 << 7, blue=1 << 8)
EV_KEY = 1


@pytest.fixture
def plate(rig, guest):
    guest.sh("modprobe evdev")
    return rig.shipped("mcp23017-lcd")


def colours(state):
    return {name for name, bit in COLOURS.items() if state.expander_low & bit}


def lit(plate):
    return colours(plate.settled())


def set_colour(guest, name, level):
    guest.put(f"/sys/class/leds/{name}:backlight/brightness", str(level))


@pytest.mark.parametrize("cut", [False, True], ids=["steady", "power-cut"])
def test_the_buttons_are_keys(rig, guest, plate, cut):
    """Without its pull-ups the chip would have all five pressed."""
    long = "q" if guest.machine.kernel.arch.kernel == "arm64" else "i"
    event = struct.Struct(f"<2{long}2Hi")
    with guest.opened("/dev/input/event0", os.O_RDONLY | os.O_NONBLOCK) as fd:
        if cut:
            plate.inject("supply", 0)
            plate.inject("supply", 1)
            guest.sleep(1)
            rig.log("cannot reach the display")
        for bit in range(5):
            for pressed in (1 << bit, 0):
                plate.inject("pressed", pressed)
                guest.sleep(0.2)
        families.show(plate)
        keys = [(code, value) for _, _, kind, code, value
                in event.iter_unpack(guest.read(fd)) if kind == EV_KEY]
    assert keys == [(code, value) for code in (
        KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT) for value in (1, 0)]
    assert guest.get("/sys/devices/platform/auxdisplay-keys/input/" + guest.sh(
        "ls /sys/class/input | grep ^input").strip() + "/name"
    ) == "auxdisplay-keys\n"


def test_the_colours_are_leds_for_the_group(rig, guest, plate):
    assert lit(plate) == set(COLOURS)
    with installed.udev(guest):
        guest.sh("udevadm trigger -c add -s leds; udevadm settle")
        for count, name in enumerate(COLOURS, 1):
            guest.sh(f"su owner -c 'echo 0 >/sys/class/leds/{name}:backlight"
                     "/brightness'")
            families.show(plate, count)
            assert lit(plate) == set(list(COLOURS)[count:])
    rig.log("udev")


def test_a_colour_outlasts_the_dark(guest, plate):
    set_colour(guest, "green", 0)
    plate.write("\x1b[L-")
    guest.sleep(5)
    assert lit(plate) == {"red", "blue"}
    guest.put("/sys/class/backlight/lcd0/brightness", "0")
    assert lit(plate) == set()
    set_colour(guest, "red", 0)
    set_colour(guest, "green", 1)
    assert lit(plate) == set()
    guest.put("/sys/class/backlight/lcd0/brightness", "1")
    assert lit(plate) == {"green", "blue"}

    plate.set("dim_after_s", 2)
    guest.sleep(2)
    assert lit(plate) == set()
    families.show(plate)
    assert lit(plate) == {"green", "blue"}


def test_a_change_of_colour_does_not_disturb_a_frame(guest, plate):
    plate.set("max_fps", 1000)
    guest.sh("""for i in $(seq 40); do
        printf '\\f%016d\\n%016d' $((i * 77777777)) $i >/dev/lcd0; usleep 3000
        echo $((i % 2)) >/sys/class/leds/blue:backlight/brightness; usleep 9000
        done""")
    assert plate.text() == ["0000003111111080", "0000000000000040"]
    assert lit(plate) == {"red", "green"}


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("dark", [0, 1])
def test_the_colours_at_shutdown(rig, guest, plate, dark):
    guest.put("/sys/module/winstar_core/parameters/dark_at_shutdown",
              str(dark))
    with pytest.raises(GuestStopped):
        guest.sh("poweroff -f")
    assert colours(guest.logged_state(plate.name)) == (
        set() if dark else set(COLOURS))
    rig.log("reboot: ")


def test_a_plate_that_loses_its_power_in_suspend(guest, plate):
    set_colour(guest, "red", 0)
    drawn = families.show(plate)
    plate.inject("cut_in_suspend", 1)
    guest.sh(SUSPEND)
    assert lit(plate) == {"green", "blue"} and families.is_shown(plate, drawn)


@pytest.mark.parametrize("panel", [MCP23008, MCP23017])
def test_every_register_is_recovered(rig, guest, panel):
    display = rig.shipped(panel.name, repair=True)
    display.write("\x1b[L+")
    drawn = families.show(display)
    guest.sleep(5)
    healthy = display.settled().memory["expander"]
    # IODIR, IPOL, GPINTEN, IOCON and GPPU, of each port
    for fault in [[("supply", 0), ("supply", 1)],
                  *([("register", port, number, value)]
                    for port in range(1 + (panel == MCP23017))
                    for number in (0, 1, 2, 5, 6) for value in (0, 0x80)
                    if (port, number) != (1, 5))]:
        for words in fault:
            display.inject(*words)
        guest.sleep(0.1)
        display.inject("zero")
        display.set("busy_us", 62)
        assert display.settled().memory["expander"] == healthy, fault
        assert families.is_shown(display, drawn), fault
    display.inject("zero")


@pytest.mark.parametrize("panel", [MCP23008, MCP23017])
def test_a_frame_notices_a_power_cut(rig, guest, panel):
    """It would otherwise be written to one register after another."""
    display = rig.custom(panel)
    guest.sleep(5)
    display.inject("supply", 0)
    display.inject("supply", 1)
    drawn = families.draw(display, 1)
    guest.sleep(1)
    assert families.is_shown(display, drawn)
    assert rig.log("cannot reach the display")


def test_signals_on_two_ports_are_refused(rig):
    display = rig.custom(MCP23017, "}; &expander { winstar,rs-pin = <7>;")
    assert not display.lcd and rig.log("RS is on another port than DB4")
    rig.log("failed with error")
