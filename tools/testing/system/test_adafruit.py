# SPDX-License-Identifier: GPL-2.0-only
"""The MCP23008 backpack and the RGB plate."""

import random

import pytest

from lab import families, glass, installed, lcdproc
from lab.families import SUSPEND
from lab.guest import GuestStopped
from lab.panels import MCP23008, MCP23017
from lab.plate import BTN_0, keys_of, press

pytestmark = pytest.mark.many_writes
IODIR, IPOL, GPPU = 0, 1, 6
COLOURS = dict(red=1 << 6, green=1 << 7, blue=1 << 8)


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


def press_each(plate):
    for bit in range(5):
        press(plate, bit)


EACH_ONCE = [(BTN_0 + bit, value) for bit in range(5) for value in (1, 0)]


@pytest.mark.parametrize("cut", [False, True], ids=["steady", "power-cut"])
def test_the_buttons_are_keys(rig, guest, plate, cut):
    """Without its pull-ups the chip would have all five pressed."""
    with keys_of(guest) as keys:
        if cut:
            plate.inject("supply", 0)
            plate.inject("supply", 1)
            guest.sleep(1)
            rig.log("cannot reach the display")
        press_each(plate)
        families.show(plate)
    assert keys == EACH_ONCE
    devices = guest.get("/proc/bus/input/devices")
    assert 'Name="auxdisplay-keys"' in devices
    assert "Handlers=event0 \n" in devices  # and not kbd, the console's


def test_the_keys_of_an_overlay_from_release_1_2_0(rig, guest):
    guest.sh("modprobe evdev")
    plate = rig.custom(MCP23017, nodes="""keys {
        compatible = "winstar,backpack-keys"; winstar,backpack = <&expander>;
        linux,keycodes = <28 106 108 103 105>; };""")
    with keys_of(guest) as keys:
        press_each(plate)
    assert keys == EACH_ONCE


def test_no_fault_presses_a_key(rig, guest, plate, rounds):
    dice = random.Random(1)
    plate.excused = set(plate.state().rules)
    with keys_of(guest) as keys:
        for _ in range(rounds(100, 1000)):
            for words in dice.choice([
                    [("supply", 0), ("supply", 1)], [("register", 0, GPPU, 0)],
                    [("register", 0, IPOL, 0xff)],
                    [("register", 0, IODIR, 0)]]):
                plate.inject(*words)
            guest.sleep(dice.uniform(0.001, 0.12))
        guest.sleep(0.2)
        press_each(plate)
    assert keys == EACH_ONCE
    rig.log("cannot reach the display")


def test_a_failed_read_does_not_press_a_held_key_again(rig, guest, plate):
    with keys_of(guest) as keys:
        plate.inject("pressed", 1)
        for skip in range(8):
            guest.sleep(0.2)
            plate.inject("skip", skip)
            plate.inject("nak", 1)
        guest.sleep(0.4)
    assert keys == [(BTN_0, 1)]


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("stored", ["", """Driver=linux_input
    [linux_input]
    Device=/dev/input/event0"""], ids=["new", "release-1.2.0"])
def test_the_buttons_drive_lcdd_s_menu(guest, plate, stored):
    with lcdproc.server(guest, f"""{stored}
            [menu]
            MenuKey=Left
            EnterKey=Enter
            UpKey=Up
            DownKey=Down"""):
        for bit, shown in ((4, "Options"), (0, "Heartbeat"), (2, "Backlight"),
                           (3, "Heartbeat"), (4, "Options")):
            press(plate, bit, 0.3)
            assert glass.as_seen("▶") + shown in "".join(plate.text())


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
@pytest.mark.parametrize("command, farewell, shining", [
    ("poweroff", "\n", []), ("poweroff", "Bye", COLOURS),
    ("reboot", "Bye", [])])
def test_the_plate_at_shutdown(rig, guest, plate, command, farewell, shining):
    plate.set("farewell", farewell)
    with pytest.raises(GuestStopped):
        guest.sh(f"{command} -f")
    state = guest.logged_state(plate.name)
    assert colours(state) == set(shining)
    assert state.memory["expander"][5] == 0  # IOCON, and so BANK
    rig.log("reboot: ")


@pytest.mark.parametrize("panel", [MCP23008, MCP23017])
def test_removal_leaves_the_chip_as_a_reset_does(rig, panel):
    display = rig.plug(panel, rig.free_pins(panel))
    after_reset = display.state().memory["expander"]
    families.show(rig.describe(display))
    rig.unload(display)
    assert display.state().memory["expander"] == after_reset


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
