# SPDX-License-Identifier: GPL-2.0-only
"""Keep a picture of the glass up to date, above a prompt and in a file."""

import contextlib
import os
import termios
from collections.abc import Iterator
from pathlib import Path

from . import glass, picture
from .rig import Display

INTERVAL = 0.1
# With fewer rows than this left for the prompt, no picture stands above it.
PROMPT_ROWS = 5
SAVE, RESTORE = "\x1b7", "\x1b8"
# In origin mode, "home" and "clear" stay inside the scrolling region.
ORIGIN_ON, ORIGIN_OFF = "\x1b[?6h", "\x1b[?6l"
WHOLE_SCREEN = "\x1b[r"
# The guest's `glass` command asks for a new picture by deleting this file.
SNAPSHOT = "/run/glass"
COMMAND = f"""#!/bin/sh
sleep 0.3
rm -f {SNAPSHOT}
until test -s {SNAPSHOT}; do sleep 0.05; done
cat {SNAPSHOT}
"""


@contextlib.contextmanager
def restoring_terminal() -> Iterator[None]:
    """Give the whole terminal back, with the cursor on its last row."""
    try:
        yield
    finally:
        with contextlib.suppress(OSError):  # it may have been closed
            if os.isatty(1):
                os.write(1, f"{ORIGIN_OFF}{WHOLE_SCREEN}\x1b[999H\n".encode())


def _terminal_size() -> tuple[int, int]:
    """Rows and columns, or zeros if the output is not a terminal."""
    try:
        return termios.tcgetwinsize(1)
    except termios.error:
        return 0, 0


class Viewer:
    """The guest prints the picture, so that it splits none of its output."""

    def __init__(self, display: Display, light_level: int | None,
                 png: Path) -> None:
        self.display = display
        self.guest = display.guest
        self.light_level = light_level
        self.png = png
        self.size = (0, 0)
        self.pinned: list[str] = []
        self.saved: glass.Dots = []
        self.guest.upload("/bin/glass", COMMAND.encode())

    def _caption(self, state: glass.State) -> str:
        words = []
        if self.light_level is not None:
            words.append("light " + ("on" if state.light == self.light_level
                                     else "off"))
        if state.violations:
            words.append(f"violations: {state.violations}")
        return "; ".join(words)

    def _pin(self, state: glass.State) -> None:
        rows, columns = size = _terminal_size()
        lines = [line[:columns] for line in (
            *picture.for_terminal(self.display.panel, state,
                                  columns).splitlines(), self._caption(state))]
        if rows < len(lines) + PROMPT_ROWS:
            lines = []
        text = ""
        if size != self.size:
            self.guest.sh(f"stty -F /dev/console rows {rows - len(lines)} "
                          f"cols {columns}")
            # Scroll what is on the screen away, and make room for the picture.
            text = (f"{WHOLE_SCREEN}\x1b[{rows}H" + "\n" * rows
                    + f"\x1b[{len(lines) + 1};{rows}r{ORIGIN_ON}")
            self.size, self.pinned = size, []
        if lines != self.pinned:
            text += SAVE + ORIGIN_OFF + "".join(
                f"\x1b[{row}H\x1b[K{line}"
                for row, line in enumerate(lines, 1)) + RESTORE
            self.pinned = lines
        if text:
            with self.guest.opened("/dev/console",
                                   os.O_WRONLY | os.O_NOCTTY) as fd:
                self.guest.write(fd, text)

    def _save(self, state: glass.State) -> None:
        dots = picture.all_dots(self.display.panel, state)
        if dots != self.saved:
            # Replaced whole, since an image viewer may be watching it
            new = self.png.with_stem(f"{self.png.stem}-{os.getpid()}")
            picture.save([[picture.Scene(self.display.panel, state)]], new)
            new.replace(self.png)
            self.saved = dots

    def _snapshot_is_wanted(self) -> bool:
        try:
            self.guest.close(self.guest.open(SNAPSHOT))
        except FileNotFoundError:
            return True
        return False

    def update(self) -> None:
        wanted = self._snapshot_is_wanted()
        state = self.display.state()
        self._pin(state)
        if wanted:
            self._save(state)
            self.guest.upload(SNAPSHOT, "".join(f"{part}\n" for part in (
                picture.for_terminal(self.display.panel, state),
                self._caption(state)) if part).encode())
        with self.guest.sleeping(INTERVAL):
            self._save(state)
