# SPDX-License-Identifier: GPL-2.0-only
"""A rig on which any kernel warning or violation fails the test."""

import re

from .glass import State
from .guest import Guest
from .rig import Display, Rig

WARNING = 4
# The kernel says these of any out-of-tree module, and of any overlay.
HARMLESS = re.compile("taints kernel|from the staging directory|"
                      "memory leak will occur if overlay removed")
# A real-time guest says these when the host has kept it waiting.
BUSY_HOST = "hrtimer: interrupt took|sched: DL replenish lagged too much"


class CheckedRig(Rig):
    def __init__(self, guest: Guest) -> None:
        super().__init__(guest)
        self.expected: list[str] = []
        if guest.machine.shift is None:
            self.expected.append(BUSY_HOST)
        self.seen: list[tuple[int, str]] = []
        self.clean = False

    def log(self, pattern: str = "") -> list[str]:
        """This test's kernel messages that match. They may be warnings."""
        self.seen += self.guest.new_log()
        if pattern:
            self.expected.append(pattern)
        return [line for _, line in self.seen if re.search(pattern, line)]

    def remove(self, display: Display) -> State:
        state = super().remove(display)
        assert display.faults(state) == {}
        return state

    def finish(self) -> None:
        if not self.guest.stopped:
            self.guest.close_all()
            for display in reversed(self.displays.copy()):
                self.remove(display)
            # Long enough for an abandoned /dev/lcd to be released
            self.guest.sleep(0 if self.guest.machine.shift is None else 2)
        self.log()
        warnings = [line for level, line in self.seen
                    if level <= WARNING and not HARMLESS.search(line)
                    and not any(re.search(p, line) for p in self.expected)]
        if warnings and not self.guest.stopped:
            # These have lost their line's level, and default to a warning's.
            fragments = self.guest.continuations()
            warnings = [line for line in warnings if line not in fragments]
        assert not warnings, "\n".join(warnings)
        self.clean = True
