# SPDX-License-Identifier: GPL-2.0-only
"""Measuring work in guest time, and printing it beside its goal."""

from collections.abc import Callable
from dataclasses import dataclass

from ..guest import Guest
from ..host import Failure
from ..rig import Display, Rig

MS = 1e6
FIGURES = dict(bus="bus time, ms", right="right after, ms",
               cpu="CPU time, ms", writes="bus writes")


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


class Meter:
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
            self.guest.sleep(5)  # until the stock driver's light goes out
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
