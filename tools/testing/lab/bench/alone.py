# SPDX-License-Identifier: GPL-2.0-only
"""One display on an idle board."""

import os

from .. import framebuffer as fb
from .. import load, stock
from ..panels import (AIP31068, MCP23008, MCP23017, OLED_BACKPACK, PCF8574,
                      WEH001602A, WG12232D, WG12864A, WH1602A, WO1602G, Panel)
from .meter import MS, Meter

FIRST = "\x1b[H0123456789abcdef\nghijklmnopqrstuv"
SECOND = "\x1b[HABCDEFGHIJKLMNOP\nQRSTUVWXYZ!#$%&*"
NO_MARGIN = "winstar,edge-time-ns = <0>;"
READING = "\fTemp: 21.{} C\nHumidity: 48%"


def _pictures(panel: Panel) -> list[tuple[bytes, bytes]]:
    """From noise to other noise in every byte, scrolled, and the same."""
    old, new = load.pictures(panel)
    return [(fb.pack(old), fb.pack(dots))
            for dots in (new, old[8:] + fb.noise(panel, 2)[:8], old)]


def _without_margin(meter: Meter, panel: Panel, pair: tuple[bytes | str,
                                                            bytes | str],
                    limit: float, goal: float, properties: str = "",
                    **settings: int) -> None:
    display = meter.rig.custom(panel, NO_MARGIN + properties)
    for name, value in settings.items():
        display.inject(name, value)
    meter.line("bus time at edge_ns=0", round(
        meter.costs(display, pair)[0].bus, 3), limit=limit, goal=goal)


def characters(meter: Meter) -> None:
    work = ((FIRST, SECOND), (READING.format(5), READING.format(6)),
            (FIRST, FIRST))
    theirs = meter.costs(stock.hd44780(meter.rig, WH1602A), *work)
    ours = meter.costs(meter.rig.custom(WH1602A), *work)
    meter.report("16x2, 4-bit, every cell changes", ours[0], theirs[0],
                 bus=(2.1, 2.5), cpu=(None, theirs[0].cpu / 6))
    _without_margin(meter, WH1602A, work[0], 2.1, 2.5)
    meter.report("16x2, form feed and one new digit", ours[1], theirs[1],
                 writes=(2, 2), right=(None, 2.5))
    meter.line("cells that flicker", ours[1].changes - 1,
               theirs[1].changes - 1, 0, 0)
    meter.report("16x2, the same frame again", ours[2], theirs[2],
                 writes=(0, 0))

    ours = meter.costs(meter.rig.custom(WEH001602A), work[0])
    meter.report("WEH001602A, every cell changes", ours[0], bus=(3.4, 3.9))

    for panel, hertz, target in (
            (WO1602G, 100000, (3.6, 3.9)), (WO1602G, 400000, (1.6, 1.8)),
            (AIP31068, 100000, (3.6, 3.9)), (AIP31068, 400000, (2.4, 3.6)),
            (OLED_BACKPACK, 100000, (15.3, 16.9))):
        ours = meter.costs(meter.rig.custom(panel, hertz=hertz), work[0])
        meter.report(f"{panel.name.upper()} at {hertz // 1000} kHz, every "
                     "cell changes", ours[0], bus=target)


def backpacks(meter: Meter) -> None:
    """At 400 kHz the expander stands for a part that is rated for it."""
    work = (FIRST, SECOND), (READING.format(5), READING.format(6))
    for hertz, limit, goal in ((100000, 12.2, 13.5), (400000, 4.6, 5)):
        title = f"16x2 on a PCF8574 at {hertz // 1000} kHz"
        theirs = meter.costs(stock.hd44780(
            meter.rig, WH1602A, 0, hertz, max_hertz=hertz), *work)
        ours = meter.costs(meter.rig.custom(PCF8574, hertz=hertz,
                                            max_hertz=hertz), *work)
        meter.report(f"{title}, every cell changes", ours[0], theirs[0],
                     bus=(limit, goal))
        meter.line("I2C busy, ms", ours[0].i2c, theirs[0].i2c, limit, goal)
        meter.line("the same, one new digit", ours[1].i2c, theirs[1].i2c,
                   goal=1.5)

    for panel in (MCP23008, MCP23017):
        for hertz, limit, goal in ((100000, 12.2, 14), (400000, 4.6, 5)):
            ours = meter.costs(meter.rig.custom(panel, hertz=hertz), *work)
            meter.report(f"16x2 on an {panel.expander.upper()} at "
                         f"{hertz // 1000} kHz, every cell changes",
                         ours[0], bus=(limit, goal))
            meter.line("I2C busy, ms", ours[0].i2c, None, limit, goal)
            meter.line("the same, one new digit", ours[1].i2c)

    ours = meter.costs(meter.rig.custom(WH1602A, bits=0), *work)
    meter.report("16x2 on gpio-pcf857x at 100 kHz, every cell changes",
                 ours[0])
    meter.line("I2C busy, one new digit", ours[1].i2c)

    meter.guest.sh("modprobe evdev")
    display = meter.rig.shipped(MCP23017.name)
    with meter.guest.opened("/dev/input/event0", os.O_RDONLY):
        meter.guest.sleep(5)
        display.inject("zero")
        _, cpu, elapsed = meter.spend(lambda: None, 10)
    print("Reading the plate's buttons")
    meter.line("% of a CPU", round(100 * cpu / elapsed, 3))
    meter.line("% of the bus", round(
        100 * display.state().i2c_time / MS / elapsed, 2))
    meter.rig.remove(display)


def terminal(meter: Meter) -> None:
    display = meter.rig.custom(WH1602A)
    work = READING.format(5), READING.format(6)
    ours = meter.cost(display, *work, display.terminal)
    meter.report("/dev/lcdN, form feed and one new digit", ours,
                 writes=(2, 2), right=(None, 0.5))

    def per_byte(node: str, size: int, each: int) -> float:
        text = ("Temp: 21.5°C ok\n".encode() * each)[:each]
        text = text[:text.rfind(b"\n") + 1]
        rounds = size // len(text) // 2
        command = (f"stress alternate {node} {rounds}"
                   + f" '{text.decode()}'" * 2)
        cpu = meter.spend(lambda: meter.guest.sh(command), 0.2)[1]
        return round(cpu * MS / (2 * rounds * len(text)), 1)

    print('/dev/lcdN, CPU time a byte in ns; "stock" is our /dev/lcd')
    for what, each in (("a line a write", 17), ("a page a write", 4096)):
        theirs = per_byte("/dev/lcd", 10 ** 6, each)
        few = per_byte(display.terminal, 10 ** 6, each)
        meter.line(f"1 MB, {what}", few, theirs,
                   goal=round(1.1 * theirs, 1))
    meter.line("10 MB, a page a write",
               per_byte(display.terminal, 10 ** 7, 4096),
               goal=round(1.05 * few, 1))
    meter.rig.remove(display)


def graphics(meter: Meter) -> None:
    posted = meter.guest.machine.board == "raspberrypi5"
    work = _pictures(WG12864A)
    theirs = meter.costs(stock.agm1264k(meter.rig, 20000), *work)
    ours = meter.costs(meter.rig.custom(WG12864A), *work)
    meter.report("WG12864A, busy for 20 us, every byte changes", ours[0],
                 theirs[0], bus=(10.6, 12 if posted else 11.5))
    _without_margin(meter, WG12864A, work[0], 10.6, 12 if posted else 11.5)
    meter.report("WG12864A, scroll by 8 rows", ours[1], theirs[1],
                 writes=(134, 160))
    meter.report("WG12864A, the same frame again", ours[2], theirs[2],
                 writes=(0, 0))

    theirs = meter.costs(stock.agm1264k(meter.rig, 5000), work[0])
    ours = meter.costs(meter.rig.custom(
        WG12864A, "winstar,busy-time-us = <10>;", busy=10000), work[0])
    meter.report("WG12864A, set to 10 us, every byte changes", ours[0],
                 theirs[0])
    _without_margin(meter, WG12864A, work[0], 5.3, 6,
                    "winstar,busy-time-us = <10>;", busy=10000)

    ours = meter.costs(meter.rig.custom(WG12232D), *_pictures(WG12232D))
    meter.report("WG12232D, every byte changes", ours[0])
    _without_margin(meter, WG12232D, _pictures(WG12232D)[0], 0.5, 1.65)
    meter.report("WG12232D, scroll by 8 rows", ours[1], writes=(128, 150))
    meter.report("WG12232D, the same frame again", ours[2], writes=(0, 0))


def portrait(meter: Meter) -> None:
    print('Portrait, every byte changes: CPU time, ms; "stock" is upright')
    for panel in (WG12864A, WG12232D):
        upright, = meter.costs(meter.rig.custom(panel), _pictures(panel)[0])
        old, new = (fb.pack([list(row) for row in zip(*dots)][::-1])
                    for dots in load.pictures(panel))
        turned, = meter.costs(meter.rig.custom(panel, "rotation = <90>;"),
                              (old, new))
        meter.line(panel.name.upper(), round(turned.cpu, 2),
                   round(upright.cpu, 2), goal=round(1.1 * upright.cpu, 2))


def idle(meter: Meter) -> None:
    print("Idle with the default repair, % of a CPU")
    for panel in (WH1602A, WO1602G, PCF8574, WG12864A, WG12232D):
        display = meter.rig.custom(panel, repair=True)
        meter.guest.sleep(5)
        _, cpu, elapsed = meter.spend(lambda: None, 100)
        meter.line(panel.name.upper(), round(100 * cpu / elapsed, 3),
                   goal=0.3)
        meter.rig.remove(display)

    display = meter.rig.custom(PCF8574, repair=True, supplied=0)
    meter.guest.sleep(5)
    _, cpu, elapsed = meter.spend(lambda: None, 100)
    meter.line("PCF8574-LCD, absent", round(100 * cpu / elapsed, 3),
               goal=0.03)
    meter.rig.remove(display)


def growth(meter: Meter) -> None:
    print("Ten times the writes, times the CPU time")
    for panel, flood in (
            (WH1602A, "yes 21.5 | head -n {}0 > /dev/lcd"),
            (WG12864A, "stress flood /dev/fb0 1 {}0")):
        display = meter.rig.custom(panel)
        few, many = (meter.spend(lambda: meter.guest.sh(flood.format(n)),
                                 0.2)[1] for n in (100, 1000))
        meter.line(panel.name.upper(), round(many / few, 2), goal=10)
        meter.rig.remove(display)
