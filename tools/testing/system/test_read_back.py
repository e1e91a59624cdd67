# SPDX-License-Identifier: GPL-2.0-only
"""Wiring with a level shifter: the busy flag, presence, and comparing."""

import pytest

from lab import families
from lab.families import PARALLEL
from lab.panels import WG12232D, WG12864A, WH1602A

WIRINGS = pytest.mark.parametrize("panel, bits", [
    *((panel, 8) for panel in PARALLEL), (WH1602A, 4),
    pytest.param(WH1602A.sized(40, 4, 2), 4, id="40x4")])
SILENT = "controller . of . does not answer; using timed writes"


def attach(rig, panel, bits=8, **settings):
    display = rig.custom(panel, "winstar,read-back;", bits=bits, extra=["rw"],
                         **settings)
    display.settle_time = 4  # under lockdep a GPIO call takes 30 us
    return display


def repair_once(display):
    display.zero()
    display.set("repair_interval_ms", 2000)
    display.guest.sleep(2.1)
    display.set("repair_interval_ms", 0)
    return display.settled()


@pytest.mark.many_writes
@WIRINGS
def test_a_repair_compares_and_rewrites_only_damage(rig, panel, bits):
    display = attach(rig, panel, bits)
    drawn = families.show(display)
    if panel.rom:
        display.write("\x1b[Lc")
    state = repair_once(display)
    assert state.reads > 32
    assert state.data_writes == 0
    # An OLED is turned off and on again.
    assert state.changes == 2 * panel.is_oled
    if panel.rom:
        display.write("\x1b[LC")
    assert repair_once(display).data_writes == 0
    assert display.counter("mismatches") == 0

    for instruction in {"hd44780": [0x81], "ks0108": [0xb9, 0x45],
                        "sed1520": [0xb9, 0x05]}[panel.driver]:
        display.inject("instruct", panel.chips - 1, instruction)
    for _ in range(2 if panel.is_oled else 8 // bits):
        display.inject("strobe", panel.chips - 1, 1, 0x22)
    assert not families.is_shown(display, drawn)
    assert repair_once(display).data_writes == 1
    assert families.is_shown(display, drawn)
    assert display.counter("mismatches") == 1

    display.inject("supply", 0)
    display.inject("supply", 1)
    repair_once(display)
    assert families.is_shown(display, drawn)


def test_through_a_backpack(rig):
    display = rig.custom(WH1602A, "winstar,read-back;", bits=0)
    display.write("read back")
    rig.guest.sleep(3)
    assert display.text() == ["read back", ""]
    assert display.state().reads


@pytest.mark.many_writes
def test_an_expander_s_error_while_the_bus_turns_round(rig, guest):
    display = rig.custom(WH1602A, "winstar,read-back;", bits=0)
    display.excused = set(display.state().rules)  # a transfer goes missing
    display.set("repair_interval_ms", 2000)
    for n in range(8):
        guest.sleep(1)
        display.write(f"\f{n}" * 2)
        guest.sleep(0.002 + n * 0.0002)
        display.inject("nak", 1)
        guest.sleep(4)
        assert display.text() == [str(n), ""]
    rig.log("cannot reach the display|" + SILENT)


@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel, busy", [(WG12864A, 60000), (WG12232D, 30000)])
def test_the_busy_flag_waits_for_a_chip_that_is_too_slow(rig, panel, busy):
    display = attach(rig, panel, busy=busy)
    families.show(display)
    assert display.state().violations == {}


@pytest.mark.many_writes
@pytest.mark.parametrize("panel", PARALLEL)
def test_a_stuck_busy_flag(rig, guest, panel):
    display = attach(rig, panel)
    display.inject("stuck", 0x80)
    families.show(display)
    repair_once(display)
    families.show(display, 2)
    assert len(rig.log(SILENT)) == panel.chips

    display.inject("stuck", 0)
    display.inject("reset")
    repair_once(display)
    assert len(rig.log("answers again")) == panel.chips


@pytest.mark.many_writes
def test_one_that_comes_and_goes_does_not_fill_the_log(rig):
    display = attach(rig, WH1602A)
    for stuck in [0x80, 0] * 6:
        display.inject("stuck", stuck)
        repair_once(display)
    assert len(rig.log(SILENT + "|answers again")) == 6


@pytest.mark.many_writes
@pytest.mark.parametrize("floats_to", [0x00, 0xff])
@pytest.mark.parametrize("panel, missing, named", [
    (WH1602A, 1, "1 of 1"), (WG12864A, 2, "2 of 2"), (WG12232D, 1, "1 of 2")])
def test_a_missing_module_or_half(rig, panel, missing, named, floats_to):
    display = attach(rig, panel, missing=missing, floats_to=floats_to)
    repair_once(display)
    assert [named in line for line in rig.log(SILENT)] == [True]
    assert not rig.log("answers again")


@pytest.mark.parametrize("panel, bits", [
    *((panel, 8) for panel in PARALLEL), (WH1602A, 4)])
def test_without_the_property_r_w_is_never_high(rig, panel, bits):
    display = rig.custom(panel, bits=bits, extra=["rw"], repair=True)
    families.show(display)
    rig.guest.sleep(6)
    state = rig.remove(display)
    assert (state.rw_high, state.reads) == (0, 0)
