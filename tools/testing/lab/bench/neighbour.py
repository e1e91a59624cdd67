# SPDX-License-Identifier: GPL-2.0-only
"""What displays take from other tasks, and from other devices on a bus."""

from .. import load, neighbours, plate
from ..neighbours import BACKPACK_20X4, backpacks, flooded
from ..panels import MCP23008, MCP23017, PCF8574, WG12232D, WG12864A, WH1602A
from ..rig import SIM, Display
from .meter import Meter

BACKPACK_40X4 = PCF8574.sized(40, 4, 2)


def _remove_all(meter: Meter) -> None:
    for display in reversed(meter.rig.displays.copy()):
        meter.rig.remove(display)


def sensor(meter: Meter) -> None:
    """A normal task reads a sensor on the displays' bus, at 100 kHz."""
    for panel, count in ((BACKPACK_20X4, 1), (BACKPACK_40X4, 1),
                         (BACKPACK_20X4, 2), (PCF8574, 4), (MCP23008, 4)):
        print(f"A sensor beside {count} of {panel.width}x{panel.height} on "
              f"{panel.expander.upper()}")
        displays = backpacks(meter.rig, panel, count, repair=True)
        idle = neighbours.read_sensor(meter.rig, 5.5, 1700)
        meter.line("worst wait, idle, ms", round(idle.worst_ms, 1), goal=10)

        with flooded(displays):
            before = [display.counter("writes") for display in displays]
            greedy = neighbours.read_sensor(meter.rig, 3)
            writes = [display.counter("writes") - start
                      for display, start in zip(displays, before)]
            paced = neighbours.read_sensor(meter.rig, 2, 1700)
        meter.line("worst wait, flooded, ms",
                   round(max(greedy.worst_ms, paced.worst_ms), 1), goal=10)
        meter.line("% of the bus it lacks", round(100 - 100 * greedy.share),
                   goal=60)
        if count > 1:
            meter.line("most writes over fewest",
                       round(max(writes) / min(writes), 2), goal=2)
        _remove_all(meter)


def buttons(meter: Meter) -> None:
    print("The plate beside two flooded 20x4s")
    meter.guest.sh("modprobe evdev")
    keys = meter.rig.shipped(MCP23017.name)
    with flooded(backpacks(meter.rig, BACKPACK_20X4, 2)):
        meter.line("of 40 presses, missed", 40 - plate.presses_seen(keys, 40),
                   goal=0)
    _remove_all(meter)


def _wakeups(meter: Meter) -> list[float]:
    """The median and the worst of a normal task, then of a real-time one."""
    return [round(ns / 1e3, 1) for priority in (0, 2)
            for ns in load.lateness(meter.guest, priority, 1000)]


def lateness(meter: Meter) -> None:
    """The models get few edges at once, or they would be the delay."""
    def measure(title: str, *displays: Display) -> None:
        with flooded(displays, 0.041):
            late = _wakeups(meter)
        print(f" {title}")
        meter.line("normal, median", late[0], alone[0])
        meter.line("normal, worst", late[1], alone[1], goal=3500)
        meter.line("real-time, median", late[2], alone[2])
        meter.line("real-time, worst", late[3], alone[3], goal=100)
        _remove_all(meter)

    meter.guest.put(f"{SIM}/control", "batch 4")
    print('How late a task wakes beside an animation, us; "stock" is with no '
          "display")
    alone = _wakeups(meter)
    for name in (WH1602A.name, PCF8574.name, "wo1602g-i2c-gpio",
                 WG12864A.name):
        measure(name.upper(), meter.rig.shipped(name, repair=True))
    measure("Two 20x4s on i2c-gpio", *(
        neighbours.bit_banged(meter.rig, BACKPACK_20X4, repair=True)
        for _ in range(2)))
    meter.guest.put(f"{SIM}/control", "batch 0")


def processor(meter: Meter) -> None:
    def measure(title: str, displays: list[Display], **settings: int) -> None:
        for display in displays:
            for name, value in settings.items():
                display.set(name, value)
        with flooded(displays, 0.013):
            left = neighbours.cpu_left(meter.guest, 1) / alone
        meter.line(title, round(100 - 100 * left, 1), goal=50)
        _remove_all(meter)

    print("What flooded displays take from a busy task, % of a CPU")
    rig = meter.rig
    alone = neighbours.cpu_left(meter.guest, 1)
    measure("two 20x4s on i2c-gpio",
            [neighbours.bit_banged(rig, BACKPACK_20X4) for _ in range(2)])
    measure("four 16x2s, slow edges", [rig.custom(WH1602A) for _ in range(4)],
            max_fps=1000, edge_ns=24000, busy_us=1, repair_interval_ms=1)
    measure("both graphic, repairing",
            [rig.custom(WG12864A), rig.custom(WG12232D)],
            max_fps=1000, edge_ns=5000, repair_interval_ms=1)
    measure("WG12864A, slow edges", [rig.custom(WG12864A)],
            max_fps=1000, edge_ns=24000)
