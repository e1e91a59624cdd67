# SPDX-License-Identifier: GPL-2.0-only
"""The text on any kind of display: what it is, and what it should be."""

import re

from . import console, glass, picture
from .glass import Dots
from .panels import Panel
from .rig import Display

# The big digits 0 to 9
FIGURES = """\
### ##. ### ### #.# ### ### ### ### ###
#.# .#. ..# ..# #.# #.. #.. ..# #.# #.#
#.# .#. ### ### ### ### ### ..# ### ###
#.# .#. #.. ..# ..# ..# #.# ..# #.# ..#
### ### ### ### ..# ### ### ..# ### ###""".splitlines()


def every_letter() -> console.Font:
    return console.Font(6, 8, {
        letter: [row << 1 for row in rows]
        for letter, rows in glass.font().items()} | console.ours("6x8").glyphs)


def grid(panel: Panel) -> tuple[int, int]:
    return (panel.width, panel.height) if panel.rom else (
        panel.width // 6, panel.height // 8)


def rows_of(display: Display) -> list[str]:
    """The text of either kind of glass; other dots are U+FFFD."""
    if display.panel.rom:
        # ROM A00's degree sign is a kana's ring.
        return [row.replace("ﾟ", "°") for row in display.text()]
    letters = {tuple(rows): letter for letter, rows in
               sorted(every_letter().glyphs.items(), reverse=True)}
    shown, (columns, rows) = display.dots(), grid(display.panel)
    return ["".join(letters.get(tuple(
        int("".join(map(str, line[6 * x:][:6])), 2)
        for line in shown[8 * y:][:8]), "\ufffd")
        for x in range(columns)).rstrip() for y in range(rows)]


def expect(display: Display, *first: str) -> None:
    """The display shows these rows, and blank ones below them."""
    rows = [*first, *[""] * (grid(display.panel)[1] - len(first))]
    if display.panel.rom:
        assert list(map(glass.as_seen, rows_of(display))) == list(
            map(glass.as_seen, rows))
    else:
        assert display.dots() == every_letter().set(display.panel, rows)


def eventually(display: Display, pattern: str) -> None:
    for _ in range(40):
        if re.search(pattern, "\n".join(rows_of(display))):
            return
        display.guest.sleep(0.3)
    raise AssertionError(f"no {pattern!r} in {rows_of(display)}")


def centred(panel: Panel, *rows: str) -> Dots:
    """The dots of these rows in the middle of a graphic display."""
    lines = []
    for row in rows:
        left = (panel.width - 6 * len(row)) // 2
        lines += [[0] * left + line[:-left]
                  for line in every_letter().set(panel, [row])[:8]]
    margin = [[0] * panel.width] * ((panel.height - len(lines)) // 2)
    return margin + lines + margin


def dots(display: Display) -> Dots:
    return picture.all_dots(display.panel, display.settled())


def extent(dots: Dots) -> list[list[int]]:
    """The columns and the rows that have ink."""
    return [[n for n, line in enumerate(lines) if any(line)]
            for lines in (zip(*dots), dots)]
