# SPDX-License-Identifier: GPL-2.0-only
"""What a module's glass shows, worked out from its model's RAM."""

import functools
import re
from dataclasses import dataclass

from fonts import art

from .host import ROOT
from .panels import Panel
from .roms import FONT_TABLES, ROMS

Dots = list[list[int]]
Glyph = tuple[int, ...]
BLANK = (0,) * 8


class Fields:
    """One line of a model's state: name=number and name:hex."""

    def __init__(self, line: str) -> None:
        self.numbers = {name: int(value) for name, value in
                        re.findall(r"(\w+)=(-?\d+)", line)}
        self.memory = {name: bytes.fromhex(value) for name, value in
                       re.findall(r"(\w+):(\w+)", line)}

    def __getattr__(self, name: str) -> int:
        if name not in self.numbers:
            raise AttributeError(name)
        return self.numbers[name]

    def __repr__(self) -> str:
        return repr(self.numbers)


class State(Fields):
    """A module's counts, with its violations, its glitches and its chips."""

    def __init__(self, text: str) -> None:
        module, rules, glitches, *chips = text.splitlines()
        super().__init__(module)
        self.rules = Fields(rules).numbers
        self.violations = {rule: n for rule, n in self.rules.items() if n}
        # For how many ns each has been visible, since the command "watch"
        self.glitches = {glitch: ns for glitch, ns in
                         Fields(glitches).numbers.items() if ns}
        self.chips = [Fields(line) for line in chips]


@functools.cache
def font() -> dict[str, Glyph]:
    return {letter: tuple(rows) for letter, rows in
            art.load(ROOT / "tools/fonts/5x8.txt").items()}


@functools.cache
def _letters() -> dict[Glyph, str]:
    return {glyph: letter for letter, glyph in
            sorted(font().items(), reverse=True)}


def as_seen(text: str) -> str:
    """Letters that look the same made the same: Cyrillic A is Latin A."""
    return "".join(_letters().get(font().get(c, ()), c) for c in text)


@dataclass(frozen=True)
class Cell:
    code: int
    letter: str
    glyph: Glyph
    cursor: bool = False
    blink: bool = False


UNDRIVEN = Cell(0x20, " ", BLANK)


def _address(panel: Panel, chip: Fields, row: int, column: int) -> int | None:
    """The address that drives a cell, if any does."""
    line, place = row % 2, column
    if panel.split:
        line, place = divmod(column, panel.width // 2)
    elif row >= 2 and panel.chips == 1:
        place += panel.width
    if chip.lines == 2:
        return 0x40 * line + (place + chip.shift) % 40
    length = 40 if chip.large and panel.model == "st7032" else 80
    return None if line else (place + chip.shift) % length


def _cell(panel: Panel, chip: Fields, address: int | None) -> Cell:
    if address is None or not chip.on or (
            panel.is_oled and (chip.graphic or not chip.converter)):
        return UNDRIVEN
    code = chip.memory["ram"][address]
    if code >= 0x10:
        rom = FONT_TABLES[chip.table] if panel.is_oled else panel.rom
        letter = ROMS[rom].get(code, "\ufffd")
        glyph = font().get(letter, BLANK)
    else:
        tall = chip.large and chip.lines == 1 and panel.model != "st7032"
        start, height = ((code & 6) * 8, 11) if tall else ((code & 7) * 8, 8)
        rows = [row & 0x1f for row in chip.memory["glyphs"][start:][:height]]
        glyph = tuple(rows if any(rows[8:]) else rows[:8])
        letter = _letters().get(glyph, "\ufffd")
    here = bool(chip.in_display_ram) and chip.address == address
    return Cell(code, letter, glyph, here and bool(chip.cursor),
                here and bool(chip.blink))


def cells(panel: Panel, state: State) -> list[list[Cell]]:
    chips = [state.chips[row // 2 % panel.chips]
             for row in range(panel.height)]
    return [[_cell(panel, chip, _address(panel, chip, row, column))
             for column in range(panel.width)]
            for row, chip in enumerate(chips)]


def _column(panel: Panel, chip: Fields, segment: int) -> list[int]:
    if not chip.on:
        return [0] * panel.height
    pitch = 64
    if panel.model == "sed1520":
        if chip.static_drive:
            return [1] * panel.height
        pitch, segment = 80, 79 - segment if chip.reversed else segment
    ram = chip.memory["ram"]
    # At 1/16 duty the lower half repeats the upper.
    duty = panel.height if chip.numbers.get("duty_32", 1) else 16
    lines = [(y % duty + chip.start) % panel.height
             for y in range(panel.height)]
    return [ram[line // 8 * pitch + segment] >> line % 8 & 1 for line in lines]


def dots(panel: Panel, state: State) -> Dots:
    """A graphic module's rows; 1 is a driven dot."""
    columns = [_column(panel, chip, segment) for chip in state.chips
               for segment in range(panel.width // panel.chips)]
    return [list(row) for row in zip(*columns)]
