# SPDX-License-Identifier: GPL-2.0-only
"""A probe that fails says why, and leaves nothing behind."""

import os
import re

import pytest

from lab import families, overlay
from lab.families import FAMILIES
from lab.panels import PCF8574, WG12232D, WG12864A, WH1602A, WO1602G

FAILED = "probe (of .* |with driver .* )failed with error"
SIZE = "display-width-chars = <{}>; display-height-chars = <{}>;".format


def assert_nothing_is_left(guest):
    assert guest.sh("ls /sys/class/winstar; ls /sys/class/backlight;"
                    "ls /sys/kernel/debug/winstar") == ""
    assert not re.search(r"^(lcd|fb\d)$", guest.sh("ls /dev"), re.M)
    assert not re.search(r"\|(data|rs|rw|enable|cs|reset|backlight) *\)",
                         guest.get("/sys/kernel/debug/gpio"))


@pytest.mark.parametrize("panel, without, properties, message", [
    (WH1602A, "d4 d5 d6 d7", "", "data-gpios has 0 lines, needs 4 or 8"),
    (WH1602A, "d7", "", "data-gpios has 3 lines, needs 4 or 8"),
    (WH1602A, "rs", "", "rs-gpios has 0 lines, needs 1"),
    (WH1602A, "e1", "", "enable-gpios has 0 lines, needs 1 to 2"),
    (WH1602A, "", "winstar,read-back;", "rw-gpios has 0 lines, needs 1"),
    (WH1602A, "", 'compatible = "sitronix,st7066u";',
     "display-width-chars must be 8 to 40"),
    (WH1602A, "", SIZE(41, 2), "display-width-chars must be 8 to 40"),
    (WH1602A, "", SIZE(16, 0), "display-height-chars must be 1 to 4"),
    (WH1602A, "", SIZE(40, 4), "needs two enable-gpios"),
    (WH1602A.sized(40, 2, 2), "", "", "need display-height-chars of 4"),
    (WH1602A, "", "winstar,split-row;", "split-row needs one row"),
    (WH1602A, "", 'winstar,character-rom = "a01";', "rom cannot be a01"),
    (WH1602A, "", "winstar,busy-time-us = <0>;", "busy-time-us must be 1 to"),
    (WH1602A, "", "winstar,edge-time-ns = <50001>;", "edge-time-ns must be 0"),
    (WO1602G, "", SIZE(16, 4), "display-height-chars must be 1 or 2"),
    (WO1602G, "", "winstar,glyph-slots = <7>;", "glyph-slots must be"),
    (WG12864A, "d0 d1 d2 d3", "", "data-gpios has 4 lines, needs 8"),
    (WG12864A, "cs1 cs2", "", "cs-gpios has 0 lines, needs 1 to 3"),
    (WG12864A, "", "winstar,cs-codes = <0 1 4>;", "cs-codes must differ"),
    (WG12864A, "", "winstar,cs-codes = <0 1 2 3>;", "cs-codes needs 1 to 3"),
    (WG12864A, "", "rotation = <45>;", "rotation must be 0, 90, 180 or 270"),
    (WG12232D, "e2", "", "enable-gpios has 1 lines, needs 2")])
def test_a_bad_node(rig, guest, panel, without, properties, message):
    pins = {pin: line for pin, line in
            rig.free_pins(panel, extra=["light"]).items()
            if pin not in without.split()}
    assert not rig.custom(panel, properties, pins=pins).lcd
    assert rig.log(message) and rig.log(FAILED)
    assert_nothing_is_left(guest)


def test_a_line_that_is_used_twice(rig, guest):
    pins = rig.free_pins(WH1602A)
    twice = f"rs-gpios = {overlay.gpio(rig.board, pins['e1'])};"
    assert not rig.custom(WH1602A, twice, pins=pins).lcd
    assert rig.log("cannot get line 0 of rs-gpios") and rig.log(FAILED)
    assert_nothing_is_left(guest)


def test_a_node_of_the_stock_driver_s_by_override(rig, guest):
    guest.status("rmmod hd44780")
    display = rig.custom(WH1602A, 'compatible = "hit,hd44780";' + SIZE(16, 2))
    guest.sh(f"""cd /sys/bus/platform
        echo winstar-hd44780 > devices/{display.name}/driver_override
        echo {display.name} > drivers/winstar-hd44780/bind""")
    display.lcd = "lcd0"
    families.show(display)


def test_an_impossible_supply(rig, guest):
    assert not rig.custom(WO1602G, millivolts=12000).lcd
    assert rig.log("vdd-supply is 12000 mV") and rig.log(FAILED)
    assert_nothing_is_left(guest)


@pytest.mark.parametrize("panel", FAMILIES)
def test_a_deferred_probe(rig, guest, panel):
    guest.status("rmmod gpio_backlight")
    display = rig.custom(panel, "backlight = <&light>;", nodes=f"""
        light: light {{ compatible = "gpio-backlight";
            gpios = {overlay.gpio(rig.board, 31)}; }};""")
    assert not display.lcd
    assert_nothing_is_left(guest)
    guest.sh("modprobe gpio_backlight; sleep 1")
    display.lcd = "lcd0"
    families.show(display)


@pytest.mark.fuzz
@pytest.mark.machine(kernel="debug", arguments="fbcon=map:9 kmemleak=on")
@pytest.mark.parametrize("panel, stride", [
    (WO1602G, 1), (WG12232D, 1),
    *(pytest.param(*case, marks=pytest.mark.repeat)
      for case in ((WH1602A, 7), (PCF8574, 3), (WG12864A, 7)))])
def test_each_allocation_of_a_probe_may_fail(rig, guest, rounds, panel,
                                             stride):
    """The first two between them pass through all of the shared code."""
    display = rig.custom(panel, extra=["light"], millivolts=3300)
    driver, device = display.binding()
    guest.sh("cd /sys/kernel/debug/failslab; echo N > ignore-gfp-wait;"
             "echo 0 > verbose")
    guest.put(f"{driver}/unbind", device)
    bind = guest.open(f"{driver}/bind")
    failures = 0
    for n in range(1, 1000, rounds(47, stride)):
        nth = guest.open("/proc/1/fail-nth", os.O_RDWR)
        guest.write(nth, str(n))
        try:
            guest.write(bind, device)
            bound = True
        except OSError:
            bound = False
        unused = int(guest.read(nth))
        guest.write(nth, "0")
        guest.close(nth)
        if bound:
            guest.put(f"{driver}/unbind", device)
        else:
            failures += 1
            assert_nothing_is_left(guest)
        if unused:
            break
    assert failures >= rounds(2, 10) and unused
    guest.write(bind, device)
    families.show(display)
    # The kernel reports each failed allocation, some with a stack trace.
    assert not [line for line in rig.log(".")
                if re.match("BUG|WARNING|UBSAN|ODEBUG|refcount_t", line)]
    assert families.leaks(guest) == ""
