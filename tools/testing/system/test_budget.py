# SPDX-License-Identifier: GPL-2.0-only
"""Several displays share the processor and a bus, with each other and others.

The processor is measured in instructions, and the bus in bytes.
"""

import itertools

import pytest

from lab import families, load, neighbours, plate
from lab.families import SUSPEND
from lab.neighbours import BACKPACK_20X4, SENSOR, backpacks, flooded
from lab.panels import (MCP23008, MCP23017, OLED_BACKPACK, PCF8574, WG12232D,
                        WG12864A, WH1602A)
from lab.rig import SIM

pytestmark = pytest.mark.many_writes
PLAIN = pytest.mark.machine(kernel="plain")
# 10 ms at 100 kHz
MOST_BYTES = 110


def runs(transfers):
    """Each address that had the bus in turn, with its count of bytes."""
    return [(address, sum(1 + length for _, length in group)) for
            address, group in itertools.groupby(transfers, lambda t: t[0])]


def longest_wait(transfers):
    """The most bytes that went to displays between two of the sensor's."""
    return max(sum(size for _, size in group) for is_sensor, group in
               itertools.groupby(runs(transfers), lambda r: r[0] == SENSOR)
               if not is_sensor)


@PLAIN
@pytest.mark.parametrize("panel, count", [
    (BACKPACK_20X4, 2), (PCF8574, 4), (MCP23008, 2)],
    ids=["20x4", "16x2", "mcp23008"])
def test_a_sensor_gets_half_of_a_flooded_bus(rig, guest, panel, count):
    with flooded(backpacks(rig, panel, count)):
        neighbours.transfers(guest)
        neighbours.read_sensor(rig, 0.3)
        transfers = neighbours.transfers(guest)
    ours = [n for n, (address, _) in enumerate(transfers) if address == SENSOR]
    transfers = transfers[ours[0]:ours[-1]]
    assert longest_wait(transfers) <= MOST_BYTES
    sizes = runs(transfers)
    assert sum(size for address, size in sizes if address == SENSOR
               ) >= 0.4 * sum(size for _, size in sizes)


@PLAIN
@pytest.mark.parametrize("bits", [4, 0], ids=["backpack", "gpio-pcf857x"])
def test_a_repair_does_not_keep_a_sensor_waiting(rig, guest, bits):
    panel = PCF8574.sized(40, 4, 2) if bits else WH1602A
    display = rig.custom(panel, bits=bits, aux_address=SENSOR)
    neighbours.transfers(guest)
    guest.sh(f"(usleep 50000; echo 62 >{display.path('busy_us')}) &")
    neighbours.read_sensor(rig, 0.35)
    assert display.counter("repairs") == 2
    assert 20 < longest_wait(neighbours.transfers(guest)) <= MOST_BYTES


@PLAIN
def test_displays_take_turns_at_a_bus(rig, guest):
    displays = backpacks(rig, BACKPACK_20X4, 3)
    guest.upload("/tmp/frame", load.frames(BACKPACK_20X4)[0])
    neighbours.transfers(guest)
    guest.sh("tee </tmp/frame >/dev/null " + " ".join(
        display.terminal for display in displays))
    guest.sleep(0.5)
    turns = runs(neighbours.transfers(guest))
    assert len(turns) > 15
    assert max(size for _, size in turns) <= MOST_BYTES
    for first in range(len(turns) - 5):
        assert len({address for address, _ in turns[first:][:5]}) == 3


@PLAIN
def test_the_plate_beside_two_flooded_displays(rig, guest):
    guest.sh("modprobe evdev")
    buttons = rig.shipped(MCP23017.name)
    with flooded(backpacks(rig, BACKPACK_20X4, 2)):
        assert plate.presses_seen(buttons, 10) == 10
        families.show(buttons)


def greedy(rig, kind):
    if kind == "i2c-gpio":
        return [neighbours.bit_banged(rig, BACKPACK_20X4) for _ in range(2)]
    displays = [rig.custom(panel) for panel in (WG12864A, WG12232D, WH1602A)]
    for display in displays:
        display.set("max_fps", 1000)
        display.set("edge_ns", 5000)
        display.set("repair_interval_ms", 1)
    return displays


@PLAIN
@pytest.mark.parametrize("kind", ["gpio", "i2c-gpio"])
def test_together_they_leave_half_of_the_processor(rig, guest, kind):
    displays = greedy(rig, kind)
    guest.put(f"{SIM}/control", "batch 4")
    with flooded(displays, 0.041):
        frames = [display.counter("frames") for display in displays]
        assert neighbours.cpu_left(guest, 0.2) > 0.48
        assert load.lateness(guest, 0, 60)[1] < 3.5e6
        assert all(display.counter("frames") > before
                   for display, before in zip(displays, frames))
    guest.put(f"{SIM}/control", "batch 0")


@pytest.mark.fresh
@pytest.mark.machine(kernel="plain", cpus=2, shift=None)
def test_on_two_processors_they_take_turns_too(rig, guest):
    """If they ran side by side, their edges would alternate all the time."""
    displays = [rig.custom(panel) for panel in (WG12864A, WG12232D)]
    for display in displays:
        display.set("max_fps", 1000)
        display.inject("zero")
    with flooded(displays):
        before = int(guest.get(f"{SIM}/handovers"))
        guest.sleep(2)
        handovers = int(guest.get(f"{SIM}/handovers")) - before
    writes = min(display.state().writes for display in displays)
    assert 0 < handovers < writes / 5


@PLAIN
@pytest.mark.parametrize("panel", [PCF8574, WG12232D, *(
    pytest.param(panel, marks=pytest.mark.repeat)
    for panel in (OLED_BACKPACK, WH1602A))])
def test_a_repair_among_others_cannot_be_seen(rig, guest, panel):
    display = rig.custom(panel, pins=rig.free_pins(panel) | (
        dict(address=0x20) if panel.expander else {}))
    others = [*backpacks(rig, BACKPACK_20X4, 1), rig.custom(WG12864A)]
    drawn = families.show(display)
    with flooded(others, 0.041):
        glitches = load.watch_a_repair(display, 0)
    assert glitches.pop("dark", 0) <= families.OLED_DARK_NS * panel.is_oled
    assert set(glitches) <= {"cursor_hidden"}
    assert families.is_shown(display, drawn)


@pytest.mark.parametrize("way", ["unbind", "suspend"])
def test_three_displays_on_a_bus_that_hangs(rig, guest, way):
    displays = backpacks(rig, PCF8574, 3)
    driver, device = displays[0].binding()
    for display in displays:
        display.inject("timeout", 1000)
        display.type("hello")
    guest.sleep(1)
    start = rig.board_state().now
    guest.sh(SUSPEND if way == "suspend" else
             f"echo {device} >{driver}/unbind")
    assert rig.board_state().now - start < 1e9
    for display in displays:
        display.inject("timeout", 0)
    guest.sleep(2)
    assert displays[1].text() == ["hello", ""]
    rig.log("cannot reach the display")


@pytest.mark.parametrize("panel", [PCF8574, MCP23008])
def test_a_backpack_on_a_bit_banged_bus(rig, panel):
    families.show(neighbours.bit_banged(rig, panel))


@pytest.mark.fresh
def test_unbind_suspend_and_halt_while_displays_wait_their_turn(rig, guest):
    displays = [*backpacks(rig, BACKPACK_20X4, 3), rig.custom(WG12232D),
                rig.custom(WH1602A)]
    for display in displays:
        display.set("max_fps", 1000)
        display.set("repair_interval_ms", 1)
    for display in displays[1], displays[3]:
        driver, device = display.binding()
        guest.sh(f"echo {device} >{driver}/unbind")
        assert not display.state().chips[0].on
    guest.sh(SUSPEND)
    assert not any(display.state().lit_in_suspend for display in displays)
    guest.sleep(0.3)
    assert displays[0].state().chips[0].on
    displays[0].last_state("poweroff -f")
    for display in displays:
        assert not guest.logged_state(display.name).chips[0].on
    rig.log("reboot: ")
