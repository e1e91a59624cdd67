# SPDX-License-Identifier: GPL-2.0-only
"""`make bench`: our drivers beside the kernel's, in guest time."""

import os
import statistics
from collections.abc import Callable
from dataclasses import dataclass

from . import framebuffer as fb
from . import families, installed, lcdproc, load, stock
from .guest import Guest, Machine
from .host import Failure
from .kernels import KERNELS
from .panels import (AIP31068, MCP23008, MCP23017, OLED_BACKPACK, PCF8574,
                     WEH001602A, WG12232D, WG12864A, WH1602A, WO1602G, Panel)
from .rig import SIM, Display, Rig

MS = 1e6
FIGURES = dict(bus="bus time, ms", right="right after, ms",
               cpu="CPU time, ms", writes="bus writes")
FIRST = "\x1b[H0123456789abcdef\nghijklmnopqrstuv"
SECOND = "\x1b[HABCDEFGHIJKLMNOP\nQRSTUVWXYZ!#$%&*"
LOOPS = (0, 4, 8)
NO_MARGIN = "winstar,edge-time-ns = <0>;"
READING = "\fTemp: 21.{} C\nHumidity: 48%"


@dataclass(frozen=True)
class Cost:
    """Times in milliseconds"""

    bus: float
    right: float
    cpu: float
    writes: float
    changes: int
    lost: int
    i2c: float


class Bench:
    def __init__(self, guest: Guest) -> None:
        self.guest = guest
        self.rig = Rig(guest)
        self.misses = 0
        self.overhead = 0.0
        guest.sleep(30)  # until the boot's last chores are done
        self.overhead = self.spend(lambda: None, 0.2)[1]

    def spend(self, work: Callable[[], object],
              seconds: float) -> tuple[int, float, float]:
        """When the work began, and the CPU and elapsed time since, in ms."""
        before = self.rig.board_state()
        work()
        self.guest.sleep(seconds)
        after = self.rig.board_state()
        elapsed = (after.now - before.now) / MS
        idle = (after.idle - before.idle) / MS
        return before.now, elapsed - idle - self.overhead, elapsed

    def cost(self, display: Display, old: bytes | str,
             new: bytes | str, node: str = "") -> Cost:
        text = bool(display.panel.rom)
        node = node or ("/dev/lcd" if text else "/dev/fb0")
        with self.guest.opened(node) as fd:
            self.guest.write(fd, old, -1 if text else 0)
            self.guest.sleep(5)  # until charlcd's backlight flash is over
            display.inject("zero")
            start, cpu, _ = self.spend(
                lambda: self.guest.write(fd, new, -1 if text else 0), 0.2)
        state = display.state()
        if display.lcd and state.violations:
            raise Failure(f"{display.panel.name} saw {state.violations}")
        right = max(0, state.last_change - start)
        return Cost(state.bus_time / MS, right / MS, cpu,
                    state.writes, state.changes, state.rules["busy"],
                    state.i2c_time / MS)

    def costs(self, display: Display,
              *pairs: tuple[bytes | str, bytes | str]) -> list[Cost]:
        costs = [self.cost(display, old, new) for old, new in pairs]
        if display.panel.rom and not display.lcd:
            self.guest.sh("rmmod hd44780")  # or it may outlive its expander
        self.rig.remove(display)
        return costs

    def line(self, what: str, ours: float, theirs: float | None = None,
             limit: float | None = None, goal: float | None = None) -> None:
        def figure(value: float | None) -> str:
            return f" {'-' if value is None else f'{value:.4g}':>8}"

        met = goal is None or ours <= goal
        self.misses += not met
        print(f"  {what:24}{figure(ours)}{figure(theirs)}"
              f"{figure(round(ours / theirs, 2) if theirs else None)}"
              f"{figure(limit)}"
              f"{figure(round(ours / limit, 2) if limit else None)}"
              f"{figure(goal)}{'' if met else '  MISSED'}")

    def report(self, title: str, ours: Cost, theirs: Cost | None = None,
               **targets: tuple[float | None, float]) -> None:
        """Each target is the chip's limit and our goal."""
        print(title + (f" (stock loses {theirs.lost} bytes)"
                       if theirs and theirs.lost else ""))
        for name, what in FIGURES.items():
            self.line(what, round(getattr(ours, name), 3),
                      round(getattr(theirs, name), 3) if theirs else None,
                      *targets.get(name, ()))

    def without_margin(self, panel: Panel, pair: tuple[bytes | str,
                                                       bytes | str],
                       limit: float, goal: float, properties: str = "",
                       **settings: int) -> None:
        display = self.rig.custom(panel, NO_MARGIN + properties)
        for name, value in settings.items():
            display.inject(name, value)
        self.line("bus time at edge_ns=0", round(
            self.costs(display, pair)[0].bus, 3), limit=limit, goal=goal)

    def characters(self) -> None:
        work = ((FIRST, SECOND), (READING.format(5), READING.format(6)),
                (FIRST, FIRST))
        theirs = self.costs(stock.hd44780(self.rig, WH1602A), *work)
        ours = self.costs(self.rig.custom(WH1602A), *work)
        self.report("16x2, 4-bit, every cell changes", ours[0], theirs[0],
                    bus=(2.1, 2.5), cpu=(None, theirs[0].cpu / 6))
        self.without_margin(WH1602A, work[0], 2.1, 2.5)
        self.report("16x2, form feed and one new digit", ours[1], theirs[1],
                    writes=(2, 2), right=(None, 2.5))
        self.line("cells that flicker", ours[1].changes - 1,
                  theirs[1].changes - 1, 0, 0)
        self.report("16x2, the same frame again", ours[2], theirs[2],
                    writes=(0, 0))

        ours = self.costs(self.rig.custom(WEH001602A), work[0])
        self.report("WEH001602A, every cell changes", ours[0], bus=(1.7, 2.1))

        for panel, hertz, target in (
                (WO1602G, 100000, (3.6, 3.9)), (WO1602G, 400000, (1.6, 1.8)),
                (AIP31068, 100000, (3.6, 3.9)), (AIP31068, 400000, (2.4, 3.6)),
                (OLED_BACKPACK, 100000, (12.2, 13.5))):
            ours = self.costs(self.rig.custom(panel, hertz=hertz), work[0])
            self.report(f"{panel.name.upper()} at {hertz // 1000} kHz, every "
                        "cell changes", ours[0], bus=target)

    def backpacks(self) -> None:
        """At 400 kHz the expander stands for a part that is rated for it."""
        work = (FIRST, SECOND), (READING.format(5), READING.format(6))
        for hertz, limit, goal in ((100000, 12.2, 13.5), (400000, 4.6, 5)):
            title = f"16x2 on a PCF8574 at {hertz // 1000} kHz"
            theirs = self.costs(stock.hd44780(
                self.rig, WH1602A, 0, hertz, max_hertz=hertz), *work)
            ours = self.costs(self.rig.custom(PCF8574, hertz=hertz,
                                              max_hertz=hertz), *work)
            self.report(f"{title}, every cell changes", ours[0], theirs[0],
                        bus=(limit, goal))
            self.line("I2C busy, ms", ours[0].i2c, theirs[0].i2c, limit, goal)
            self.line("the same, one new digit", ours[1].i2c, theirs[1].i2c,
                      goal=1.5)

        for panel in (MCP23008, MCP23017):
            for hertz, limit, goal in ((100000, 12.2, 14), (400000, 4.6, 5)):
                ours = self.costs(self.rig.custom(panel, hertz=hertz), *work)
                self.report(f"16x2 on an {panel.expander.upper()} at "
                            f"{hertz // 1000} kHz, every cell changes",
                            ours[0], bus=(limit, goal))
                self.line("I2C busy, ms", ours[0].i2c, None, limit, goal)
                self.line("the same, one new digit", ours[1].i2c)

        ours = self.costs(self.rig.custom(WH1602A, bits=0), *work)
        self.report("16x2 on gpio-pcf857x at 100 kHz, every cell changes",
                    ours[0])
        self.line("I2C busy, one new digit", ours[1].i2c)

        self.guest.sh("modprobe evdev")
        display = self.rig.shipped(MCP23017.name)
        with self.guest.opened("/dev/input/event0", os.O_RDONLY):
            self.guest.sleep(5)
            display.inject("zero")
            _, cpu, elapsed = self.spend(lambda: None, 10)
        print("Reading the plate's buttons")
        self.line("% of a CPU", round(100 * cpu / elapsed, 3))
        self.line("% of the bus", round(
            100 * display.state().i2c_time / MS / elapsed, 2))
        self.rig.remove(display)

    def terminal(self) -> None:
        display = self.rig.custom(WH1602A)
        work = READING.format(5), READING.format(6)
        ours = self.cost(display, *work, display.terminal)
        self.report("/dev/lcdN, form feed and one new digit", ours,
                    writes=(2, 2), right=(None, 0.5))

        def per_byte(node: str, size: int, each: int) -> float:
            text = ("Temp: 21.5°C ok\n".encode() * each)[:each]
            text = text[:text.rfind(b"\n") + 1]
            rounds = size // len(text) // 2
            command = (f"stress alternate {node} {rounds}"
                       + f" '{text.decode()}'" * 2)
            cpu = self.spend(lambda: self.guest.sh(command), 0.2)[1]
            return round(cpu * MS / (2 * rounds * len(text)), 1)

        print('/dev/lcdN, CPU time a byte in ns; "stock" is our /dev/lcd')
        for what, each in (("a line a write", 17), ("a page a write", 4096)):
            theirs = per_byte("/dev/lcd", 10 ** 6, each)
            few = per_byte(display.terminal, 10 ** 6, each)
            self.line(f"1 MB, {what}", few, theirs, goal=theirs)
        self.line("10 MB, a page a write",
                  per_byte(display.terminal, 10 ** 7, 4096),
                  goal=round(1.05 * few, 1))
        self.rig.remove(display)

    def graphics(self) -> None:
        posted = self.guest.machine.board == "raspberrypi5"
        work = _pictures(WG12864A)
        theirs = self.costs(stock.agm1264k(self.rig, 20000), *work)
        ours = self.costs(self.rig.custom(WG12864A), *work)
        self.report("WG12864A, busy for 20 us, every byte changes", ours[0],
                    theirs[0], bus=(10.6, 12 if posted else 11.5))
        self.without_margin(WG12864A, work[0], 10.6, 12 if posted else 11.5)
        self.report("WG12864A, scroll by 8 rows", ours[1], theirs[1],
                    writes=(134, 160))
        self.report("WG12864A, the same frame again", ours[2], theirs[2],
                    writes=(0, 0))

        theirs = self.costs(stock.agm1264k(self.rig, 5000), work[0])
        ours = self.costs(self.rig.custom(
            WG12864A, "winstar,busy-time-us = <10>;", busy=10000), work[0])
        self.report("WG12864A, set to 10 us, every byte changes", ours[0],
                    theirs[0])
        self.without_margin(WG12864A, work[0], 5.3, 6,
                            "winstar,busy-time-us = <10>;", busy=10000)

        ours = self.costs(self.rig.custom(WG12232D), *_pictures(WG12232D))
        self.report("WG12232D, every byte changes", ours[0])
        self.without_margin(WG12232D, _pictures(WG12232D)[0], 0.5, 1.6)
        self.report("WG12232D, scroll by 8 rows", ours[1], writes=(128, 150))
        self.report("WG12232D, the same frame again", ours[2], writes=(0, 0))

    def portrait(self) -> None:
        print('Portrait, every byte changes: CPU time, ms; "stock" is upright')
        for panel in (WG12864A, WG12232D):
            upright, = self.costs(self.rig.custom(panel), _pictures(panel)[0])
            old, new = (fb.pack([list(row) for row in zip(*dots)][::-1])
                        for dots in load.pictures(panel))
            turned, = self.costs(self.rig.custom(panel, "rotation = <90>;"),
                                 (old, new))
            self.line(panel.name.upper(), round(turned.cpu, 2),
                      round(upright.cpu, 2), goal=round(1.1 * upright.cpu, 2))

    def right_after(self, display: Display) -> list[float]:
        """From a write until all of the glass is right, for each of LOOPS."""
        text = bool(display.panel.rom)
        frames = load.frames(display.panel)
        medians = []
        with self.guest.opened("/dev/lcd" if text else "/dev/fb0") as fd:
            self.guest.write(fd, frames[1], -1 if text else 0)
            self.guest.sleep(5)
            for loops in LOOPS:
                times = []
                with load.busy(self.guest, loops):
                    for n in range(20):
                        start = self.rig.board_state().now
                        self.guest.write(fd, frames[n % 2], -1 if text else 0)
                        # No multiple of a tick, so that every phase is met
                        self.guest.sleep(0.3 + n * 0.0013)
                        times.append(display.state().last_change - start)
                medians.append(round(statistics.median(times) / MS, 2))
        self.costs(display)
        return medians

    def under_load(self) -> None:
        theirs = self.right_after(stock.hd44780(self.rig, WH1602A))
        for name in (WH1602A.name, PCF8574.name, MCP23008.name, WO1602G.name,
                     "wo1602g-i2c-gpio", WEH001602A.name, AIP31068.name,
                     WG12864A.name, WG12232D.name):
            print(f"{name.upper()}, everything changes: right after, ms")
            display = self.rig.shipped(name)
            ours = self.right_after(display)
            for loops, time, other in zip(LOOPS, ours, theirs):
                what = f"{loops} busy loops"
                if display.panel is WH1602A:
                    self.line(what, time, other, goal=min(other, 10))
                else:
                    self.line(what, time, goal=2 * ours[0]
                              if loops and display.panel.rom else None)

    def neighbours(self) -> None:
        """The models get few edges at once, or they would be the delay."""
        def lateness() -> list[float]:
            return [round(ns / 1e3, 1) for priority in (0, 2)
                    for ns in load.lateness(self.guest, priority, 1000)]

        self.guest.put(f"{SIM}/control", "batch 4")
        print('How late a task wakes beside an animation, us; "stock" is '
              "with no display")
        alone = lateness()
        for name in (WH1602A.name, PCF8574.name, "wo1602g-i2c-gpio",
                     WG12864A.name):
            display = self.rig.shipped(name, repair=True)
            with load.animated(display):
                late = lateness()
            print(f" {name.upper()}")
            self.line("normal, median", late[0], alone[0])
            self.line("normal, worst", late[1], alone[1])
            self.line("real-time, median", late[2], alone[2])
            self.line("real-time, worst", late[3], alone[3], goal=100)
            self.rig.remove(display)
        self.guest.put(f"{SIM}/control", "batch 0")

    def greediest(self) -> None:
        print("The greediest settings, % of a CPU")
        for panel, settings in (
                (WH1602A.sized(40, 4, 2), dict(edge_ns=24000, busy_us=1)),
                (WG12864A, dict(repair_interval_ms=1)),
                (WG12864A, dict(edge_ns=24000)),
                (WG12864A, dict(busy_us=26, edge_ns=26000)),
                (WG12232D, dict(repair_interval_ms=1))):
            display = self.rig.custom(panel)
            for name, value in (settings | dict(max_fps=1000)).items():
                display.set(name, value)
            with load.animated(display, 0.002):
                share = load.cpu_share(self.rig, display, 2)
            self.line(f"{panel.width}x{panel.height}, {next(iter(settings))}",
                      round(100 * share, 1), goal=50)
            self.rig.remove(display)

    def repairs(self) -> None:
        print("A repair under 8 busy loops: ms for which it can be seen, and "
              "the cursor is hidden")
        for panel in (*families.FAMILIES, OLED_BACKPACK):
            display = self.rig.custom(panel)
            families.show(display)
            self.guest.sleep(5)
            sights = load.watch_a_repair(display, 8)
            hidden = sights.pop("cursor_hidden", 0)
            dark = sights.pop("dark", 0) if panel.glows else 0
            self.line(panel.name.upper(), sum(sights.values()) / MS, goal=0)
            if dark:
                self.line("  off for Function Set", round(dark / MS, 2),
                          goal=2)
            if panel.rom:
                self.line("  cursor hidden", round(hidden / MS, 1))
            self.rig.remove(display)

    def command(self) -> None:
        installed.command(self.guest)
        print("winstar-lcd show, from start to exit, ms")
        for panel in (WH1602A, WG12864A):
            display = self.rig.custom(panel)
            for words in ("Hello world", "--big 12:34"):
                self.guest.sleep(5)
                start = self.rig.board_state().now
                self.guest.sh(f"winstar-lcd show {words}")
                self.line(f"{panel.name.upper()}, {words}", round(
                    (self.rig.board_state().now - start) / MS, 2), goal=10)
            self.rig.remove(display)

    def typesetting(self) -> None:
        print("The same through Pango, with Fontconfig's cache made")
        display = self.rig.custom(WG12864A)
        show = installed.pango(self.guest) + "winstar-lcd show "
        self.guest.sh(show + "月")
        for words in ("月亮代表我的心", "Volume --bar 63 --size fit"):
            self.guest.sleep(5)
            start = self.rig.board_state().now
            self.guest.sh(show + words)
            self.line("Chinese" if len(words) < 9 else "--size fit", round(
                (self.rig.board_state().now - start) / MS, 1))
        self.rig.remove(display)

    def resident(self, what: str, pid: int) -> None:
        self.guest.sleep(10)
        _, cpu, elapsed = self.spend(lambda: None, 60)
        self.line(f"{what}, % of a CPU", round(100 * cpu / elapsed, 3),
                  goal=0.5)
        self.line("  resident, KiB",
                  installed.resident(self.guest, pid)["Rss"], goal=2048)

    def services(self) -> None:
        """With repair off, and the driver's work counted in."""
        for panel in (WH1602A, PCF8574, WG12864A):
            print(f"Left running on a {panel.name.upper()}")
            display = self.rig.custom(panel)
            with installed.running(self.guest, "winstar-lcd status") as pid:
                self.resident("status", pid)
            if panel.rom:
                with installed.running(self.guest,
                                       "winstar-lcd run sleep 99") as pid:
                    self.resident("run", pid)
            with lcdproc.server(self.guest) as pid:
                lcdproc.Client(self.guest).show("title Still", "hbar 1 2 50")
                self.resident("LCDd", pid)
            self.guest.close_all()
            self.rig.remove(display)

    def idle(self) -> None:
        print("Idle with the default repair, % of a CPU")
        for panel in (WH1602A, WO1602G, PCF8574, WG12864A, WG12232D):
            display = self.rig.custom(panel, repair=True)
            self.guest.sleep(5)
            _, cpu, elapsed = self.spend(lambda: None, 100)
            self.line(panel.name.upper(), round(100 * cpu / elapsed, 3),
                      goal=0.3)
            self.rig.remove(display)

        display = self.rig.custom(PCF8574, repair=True, supplied=0)
        self.guest.sleep(5)
        _, cpu, elapsed = self.spend(lambda: None, 100)
        self.line("PCF8574-LCD, absent", round(100 * cpu / elapsed, 3),
                  goal=0.03)
        self.rig.remove(display)

    def growth(self) -> None:
        print("Ten times the writes, times the CPU time")
        for panel, flood in (
                (WH1602A, "yes 21.5 | head -n {}0 > /dev/lcd"),
                (WG12864A, "stress flood /dev/fb0 1 {}0")):
            display = self.rig.custom(panel)
            few, many = (self.spend(lambda: self.guest.sh(flood.format(n)),
                                    0.2)[1] for n in (100, 1000))
            self.line(panel.name.upper(), round(many / few, 2), goal=10)
            self.rig.remove(display)


def _pictures(panel: Panel) -> list[tuple[bytes, bytes]]:
    """From noise to other noise in every byte, scrolled, and the same."""
    old, new = load.pictures(panel)
    return [(fb.pack(old), fb.pack(dots))
            for dots in (new, old[8:] + fb.noise(panel, 2)[:8], old)]


def main(kernel: str = "plain", board: str = "raspberrypi") -> None:
    with Guest(Machine(KERNELS[kernel], board)) as guest:
        print(f"Simulated: {guest.sh('uname -srm').strip()}, {board}, "
              "one instruction a nanosecond")
        print(" " * 26 + "".join(f"{title:>9}" for title in (
            "ours", "stock", "ratio", "limit", "ratio", "goal")))
        bench = Bench(guest)
        bench.characters()
        bench.backpacks()
        bench.terminal()
        bench.graphics()
        bench.portrait()
        bench.under_load()
        bench.repairs()
        bench.neighbours()
        bench.greediest()
        bench.command()
        bench.typesetting()
        if kernel == "plain":  # the others have no network
            bench.services()
        bench.idle()
        bench.growth()
    print(f"{bench.misses} goals missed")
    if bench.misses:
        raise SystemExit(1)
