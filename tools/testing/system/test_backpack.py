# SPDX-License-Identifier: GPL-2.0-only
"""What only the streaming transport has, and I2C displays that come late."""

import random

import pytest

from lab import families
from lab.panels import (AIP31068, BACKPACK, MCP23008, MCP23017, OLED_BACKPACK,
                        PCF8574, WH1602A, WO1602G)
from lab.rig import SIM

pytestmark = pytest.mark.many_writes
TEXT = ["abcdefghijklmnop", "qrstuvwxyz012345"]
FAILED = "probe (of .* |with driver .* )failed with error"
# A PCF8574 is rated for 100 kHz; a PCA8574 has the same pins.
QUICK_PART = dict(max_hertz=1000000)


def whole_frame(display):
    display.set("message", "#" * 16 + "\n" + "#" * 16)
    display.guest.sleep(5)
    display.zero()
    display.set("message", "\n".join(TEXT))
    assert display.text() == TEXT
    return display.state()


@pytest.mark.parametrize("panel", [PCF8574, MCP23008, MCP23017])
@pytest.mark.parametrize("hertz, busy_us, edge_ns", [
    (20000, 62, 1000), (100000, 62, 1000), (137000, 62, 0), (400000, 62, 1000),
    (1000000, 62, 1000), (400000, 62, 50000), (100000, 200, 1000),
    (400000, 900, 1000)])
def test_every_time_is_kept_at_any_speed(rig, panel, hertz, busy_us, edge_ns):
    display = rig.custom(
        panel, f"winstar,busy-time-us = <{busy_us}>;"
        f"winstar,edge-time-ns = <{edge_ns}>;", hertz=hertz,
        busy=busy_us * 987, rise=edge_ns, **QUICK_PART)
    display.settle_time = 1
    families.show(display)
    assert display.state().violations == {}
    assert display.state().longest_transfer <= 5e6


@pytest.mark.parametrize("hertz, states", [(100000, 4), (400000, 6)])
def test_a_frame_has_no_byte_to_spare(rig, hertz, states):
    state = whole_frame(rig.custom(PCF8574, hertz=hertz, **QUICK_PART))
    clocks = state.i2c_time * hertz // 10**9
    # Four changes of RS; each transfer has START, STOP and an address.
    assert (clocks - 11 * state.transfers) / 9 <= 34 * states + 4
    assert state.writes == 34 and state.transfers <= 4


@pytest.mark.parametrize("panel", [MCP23008, MCP23017])
@pytest.mark.parametrize("hertz, clocks", [(100000, 1380), (400000, 1960)])
def test_an_mcp230xx_frame_has_no_byte_to_spare(rig, panel, hertz, clocks):
    state = whole_frame(rig.custom(panel, hertz=hertz))
    assert state.writes == 34 and state.i2c_time * hertz // 10**9 <= clocks


def test_a_part_that_is_clocked_too_fast_is_noticed(rig):
    display = rig.custom(PCF8574, hertz=400000)
    display.excused = {"i2c_clock"}
    assert set(display.settled().violations) == display.excused


@pytest.mark.parametrize("panel, length", [(PCF8574, 1), (PCF8574, 7),
                                           (WO1602G, 2), (WO1602G, 7),
                                           (MCP23008, 2), (MCP23017, 7)])
def test_an_adapter_s_length_limit(rig, guest, panel, length):
    bus = rig.free_pins(panel)["bus"]
    guest.put(f"{SIM}/control", f"limit {bus} {length}")
    try:
        display = rig.custom(panel)
        families.show(display)
        assert 0 < display.state().longest_transfer <= (11 + 9 * length) * 1e4
        rig.remove(display)
    finally:
        guest.put(f"{SIM}/control", f"limit {bus} 0")


def test_a_40x4_has_e2_in_the_place_of_rw(rig):
    display = rig.custom(PCF8574.sized(40, 4, 2))
    assert display.pins["e2"] == BACKPACK["rw"]
    families.show(display)


def test_a_light_that_is_on_while_low(rig, guest):
    display = rig.custom(PCF8574, "}; &expander { winstar,backlight-pin"
                         " = <3 1>;")
    for escape, level in (("+", 0), ("-", 1)):
        display.write(f"\x1b[L{escape}")
        guest.sleep(5)
        assert display.state().light == level


@pytest.mark.parametrize("change, message", [
    ("winstar,rs-pin = <5>;", "DB5 and RS are both on bit 5"),
    ("winstar,backlight-pin = <2 0>;", "E and the backlight are both on"),
    ("winstar,enable-pin = <8>;", "E is on bit 8; a PCF8574 has 0 to 7"),
    ("winstar,data-pins = <4 5 6>;", "winstar,data-pins must have 4 cells"),
    ("winstar,backlight-pin = <3>;", "needs its polarity")])
def test_bad_wiring_is_refused_by_name(rig, change, message):
    display = rig.custom(PCF8574, "}; &expander { " + change)
    assert not display.lcd and display.state().transfers == 0
    assert rig.log(message) and rig.log(FAILED)


@pytest.mark.campaign
@pytest.mark.parametrize("panel", [
    PCF8574, PCF8574.sized(40, 4, 2), WO1602G, AIP31068, MCP23008, MCP23017,
    pytest.param(OLED_BACKPACK, marks=pytest.mark.repeat)])
def test_an_error_at_any_byte_is_healed(rig, guest, rounds, panel):
    """The wrong bytes that it makes may break rules; the repair may not."""
    display = rig.custom(panel)
    dice = random.Random(12)
    for n in range(rounds(12, 600)):
        display.zero()
        fault = dice.choice(["nak", "timeout"])
        display.inject("cut", 1 + (n if n < 9 else dice.randrange(45)))
        # A later one strikes the repair itself.
        display.inject(fault, dice.choice([1, 1, 2]))
        if dice.random() < 0.3:
            display.set("busy_us", display.get("busy_us"))
        drawn = families.draw(display, n)
        guest.sleep(1.5 + 2 * panel.is_oled)
        assert any(families.is_shown(display, drawn)
                   for _ in families.moments(guest)), (n, fault)
        assert set(display.state().violations) <= {
            "bad_address", "bad_instruction", "display_on"}
        display.inject("zero")
    assert display.counter("bus_errors") >= rounds(12, 600)
    rig.log("cannot reach the display")


@pytest.mark.parametrize("name", ["pcf8574-lcd", "wo1602g", "aip31068",
                                  "mcp23008-lcd", "mcp23017-lcd"])
@pytest.mark.parametrize("phase", [0, 0.97])
def test_a_display_that_gets_its_power_late(rig, guest, name, phase):
    display = rig.shipped(name, supplied=0)
    address = f"no acknowledge at address {display.pins['address']:#x}"
    display.write("\x1b[L+written while\nit was away: Ж")
    frames = display.counter("frames")
    guest.sleep(30 + phase)
    assert display.get("status") == "absent"
    assert display.counter("frames") == frames

    display.inject("supply", 1)
    guest.sleep(1.5)
    assert display.text() == ["written while", "it was away: Ж"]
    assert (display.get("status"), display.counter("bus_errors")) == ("ok", 0)
    assert len(rig.log(address)) == len(rig.log("winstar-")) == 1
    assert display.state().light == ("light" in display.pins)


@pytest.mark.parametrize("absent_first", [True, False])
def test_dev_lcd_goes_to_a_display_that_is_there(rig, guest, absent_first):
    def absent():
        return rig.custom(PCF8574, supplied=0)

    ghost = absent_first and absent()
    real = rig.custom(WH1602A)
    ghost = ghost or absent()
    assert (real.get("node"), ghost.get("node")) == ("lcd", "")
    guest.put("/dev/lcd", "one")
    guest.put(ghost.terminal, "\x1b[2;5Hother")
    rig.remove(ghost)
    guest.put("/dev/lcd", " two")
    assert real.text() == ["one two", ""]
    rig.log("no acknowledge")


@pytest.mark.parametrize("skip", range(5))
def test_an_error_in_the_last_frame_leaves_no_light_on(rig, guest, skip):
    display = rig.custom(PCF8574)
    display.write("\x1b[L+")
    assert display.settled().light
    display.inject("skip", skip)
    display.inject("cut", 1)
    display.inject("nak", 1)
    rig.unload(display)
    assert not display.state().light
    # On a slow kernel the error meets the frame before the last.
    rig.log("cannot reach the display")


@pytest.mark.parametrize("panel", [PCF8574, WO1602G])
def test_a_wire_that_flaps_does_not_fill_the_log(rig, guest, panel):
    display = rig.custom(panel)
    display.excused = {"bad_address", "bad_instruction"}

    def flap(times):
        for n in range(times):
            display.inject("nak", 1)
            display.write(f"\f{n}")
            guest.sleep(2)
        return len(rig.log("cannot reach the display"))

    assert flap(20) == 6 and display.counter("bus_errors") == 20
    guest.sleep(3600)
    assert flap(1) == 7 and rig.log("14 callbacks suppressed")


def test_the_status_of_one_that_has_gone(rig, guest):
    display = rig.custom(PCF8574)
    display.inject("supply", 0)
    display.write("x")
    guest.sleep(1)
    assert display.get("status") == "failing"
    assert rig.log("cannot reach the display")


def test_clients_find_it_where_they_did(rig, guest):
    rig.shipped("pcf8574-lcd")
    assert guest.get_bytes("/sys/devices/platform/auxdisplay/of_node/"
                           "display-width-chars") == b"\0\0\0\x10"
    assert guest.sh("basename $(realpath /sys/class/winstar/lcd0/device);"
                    "ls /sys/class/backlight") == "auxdisplay\nlcd0\n"


def test_the_display_goes_and_comes_with_its_expander(rig, guest):
    display = rig.custom(PCF8574, repair=True)
    guest.sh("cd /sys/bus/i2c/drivers/winstar-hd44780; name=$(echo *-0027);"
             "echo $name >unbind; sleep 6; test ! -e /sys/class/winstar/lcd0;"
             "echo $name >bind; sleep 1")
    families.show(display)


def test_a_node_on_the_kernel_s_expander_driver_still_works(rig):
    display = rig.custom(WH1602A, bits=0)
    families.show(display)
    assert "pcf857x" in rig.guest.sh("realpath /sys/bus/i2c/devices/*-0027/"
                                     "driver")


@pytest.mark.parametrize("panel", [PCF8574, MCP23017])
def test_a_clock_that_an_idle_pi_has_slowed(rig, guest, panel):
    bus = rig.free_pins(panel)["bus"]
    guest.put(f"{SIM}/control", f"slow {bus} 40")
    try:
        display = rig.custom(panel)
        families.show(display)
        assert 3e6 < display.state().longest_transfer <= 5e6
        rig.remove(display)
    finally:
        guest.put(f"{SIM}/control", f"slow {bus} 100")
