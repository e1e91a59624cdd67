# SPDX-License-Identifier: GPL-2.0-only
"""With write-only wiring, the display heals itself."""

import random

import pytest

from lab import families
from lab.families import FAMILIES
from lab.panels import MCP23008, MCP23017, PCF8574, WH1602A, WO1602G

INTERVAL = 1.0
# A repair's own time: up to 100 ms of power-up, and the ST7032's 200 ms
OWN_TIME = 0.32
WIRINGS = [pytest.param(panel, 4, id=panel.name) for panel in FAMILIES] + [
    pytest.param(WH1602A, 8, id="8-bit"),
    pytest.param(WH1602A.sized(40, 4, 2), 4, id="40x4"),
    pytest.param(PCF8574.sized(40, 4, 2), 4, id="40x4-backpack"),
    pytest.param(WH1602A, 0, id="gpio-pcf857x"),
    pytest.param(MCP23008, 4, id="mcp23008"),
    pytest.param(MCP23017, 4, id="mcp23017")]


def disturb(display, dice):
    """One fault of any kind; returns its name, and what is wanted after it."""
    chip, byte = dice.randrange(2), dice.randrange(256)
    fault = dice.choice([
        ["strobe", chip, 0, byte], ["strobe", chip, 1, byte],
        ["instruct", chip, byte], ["instruct", chip, byte % 64],
        ["scribble"], ["reset"], ["supply", 0],
        ["lose", dice.randrange(1, 40)], ["repeat", dice.randrange(1, 40)],
        ["lose", dice.randrange(1, 500)], ["repeat", dice.randrange(1, 500)]])
    display.inject(*fault)
    drawn = None
    if fault[0] == "supply":
        display.guest.sleep(dice.random() * 0.1)
        display.inject("supply", 1)
    elif fault[0] in ("lose", "repeat"):
        # It strikes a frame, or else a repair.
        if dice.random() < 0.5:
            drawn = families.draw(display, byte)
        display.guest.sleep(0.1 if drawn else INTERVAL)
        display.inject(fault[0], 0)
    return fault, drawn


@pytest.mark.campaign
@pytest.mark.machine(kernel="plain")
@pytest.mark.parametrize("panel, bits", WIRINGS)
def test_every_fault_is_healed(rig, guest, rounds, panel, bits):
    display = rig.custom(panel, bits=bits)
    drawn = families.show(display)
    healthy = families.look(display)
    display.set("repair_interval_ms", round(INTERVAL * 1000))
    dice = random.Random(panel.width + bits)
    damaged = 0

    def healed():
        return families.is_shown(display, drawn) and (
            not panel.rom or families.look(display)[1] == healthy[1])

    for n in range(rounds(60, 1000)):
        guest.sleep(dice.random() * INTERVAL / 4)
        fault, new = disturb(display, dice)
        drawn = new or drawn
        damaged += not families.is_shown(display, drawn)
        guest.sleep(INTERVAL + OWN_TIME)
        # The next repair may be passing, and takes the cursor along.
        if not healed():
            guest.sleep(0.25 if panel.expander or not bits else 0.04)
            assert healed(), f"fault {n}: {fault}"
    rig.log("cannot reach the display")  # during a power cut
    assert damaged > rounds(60, 1000) // 4
    display.inject("zero")  # noise broke rules; the repairs to come must not
    guest.sleep(2 * INTERVAL)


@pytest.mark.parametrize("panel, bits", WIRINGS)
def test_a_repair_cannot_be_seen(rig, guest, panel, bits):
    display = rig.custom(panel, bits=bits)
    drawn = families.show(display)
    display.zero()
    display.set("repair_interval_ms", 5000)
    guest.sleep(4.9)
    assert display.state().writes == 0
    guest.sleep(0.7)
    state = display.state()
    assert state.data_writes >= 32 and state.changes == 0
    assert families.is_shown(display, drawn)
    # On four lines, resynchronising passes through one-line mode.
    assert (state.mode_change_time > 0) == (panel.model == "hd44780"
                                            and bits != 8)
    assert display.counter("repairs") >= 2


@pytest.mark.parametrize("panel", [WH1602A, WO1602G])
def test_stray_commands_from_the_field(rig, guest, panel):
    display = rig.custom(panel, repair=True)
    display.write("\x1b[LG0" + "0e" * 8 + ";\0 relay\nnoise")
    display.settled()
    healthy = families.look(display)
    for faults in ([("instruct", 0, 0x0f)], [("instruct", 0, 0x18)],
                   [("instruct", 0, 0x04)],
                   [("strobe", 0, 0, 0xc0), ("scribble",)]):
        for fault in faults:
            display.inject(*fault)
        assert families.look(display) != healthy
        guest.sleep(5)
        assert families.look(display) == healthy


@pytest.mark.parametrize("panel", FAMILIES)
def test_with_repair_off_nothing_stirs(rig, guest, panel):
    display = rig.custom(panel)
    families.show(display)
    guest.sleep(5)  # until charlcd's backlight flash is over
    display.zero()
    frames = display.counter("frames")
    guest.sleep(60)
    assert display.counter("frames") == frames
    assert display.state().strobes == 0
    assert "worker_timer" not in guest.get("/proc/timer_list")
    display.set("repair_interval_ms", 1000)
    assert "worker_timer" in guest.get("/proc/timer_list")


def test_frames_are_not_starved_by_the_shortest_interval(rig):
    display = rig.custom(WO1602G)
    display.set("repair_interval_ms", 1)
    display.write("still on")
    assert display.text() == ["still on", ""]
