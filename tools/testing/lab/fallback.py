# SPDX-License-Identifier: GPL-2.0-only
"""The driver's renderer on the host, and the fallback level of what it shows.

classify() sees only dots, and shares no table with the driver.
"""

import ctypes
import enum
import functools
import re
import tempfile
import unicodedata
from pathlib import Path

from .glass import Glyph, font
from .host import TESTING, run
from .roms import ROMS

Glass = list[list[Glyph]]
WORD = re.compile("[ΆΈ-ώЀ-ӿ]+(?:'[ΆΈ-ώЀ-ӿ]+)*")


class Level(enum.IntEnum):
    EXACT = 0
    NEAR = 1
    CAPITALS = 2
    LOOKALIKES = 3
    LATIN = 4
    MIXED = 5


# Each word is a letter, and a shape that may stand for it.
NEAR = "кk пπ ёе ѐе ѝи κk νv υu χx".split()
NEAR_CAPITALS = "ЁЕ ЀЕ ЍИ Θθ".split()
LOOKALIKES = "З3 УY Ьb Ъb Ч4 Б6 Пπ ЙИ ЩШ ҐГ ЇІ ΪΙ ΫΥ".split()


@functools.cache
def _library() -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "linux").mkdir()
        for header in ("bitops", "bits", "minmax"):
            Path(scratch, f"linux/{header}.h").touch()
        run(["gcc", "-std=gnu17", "-D_GNU_SOURCE", "-O1", "-shared", "-fPIC",
             "-Werror=implicit-function-declaration", f"-I{scratch}",
             "-o", f"{scratch}/fallback.so", TESTING / "lab/fallback.c"])
        return ctypes.CDLL(f"{scratch}/fallback.so")


class Renderer:
    """A display that was blank at first."""

    def __init__(self, rom: str = "a00", columns: int = 16,
                 rows: int = 2) -> None:
        self.rom, self.columns, self.rows = rom, columns, rows
        self.memory = ctypes.create_string_buffer(
            ctypes.c_size_t.in_dll(_library(), "fallback_memory_size").value)

    def set_ticker(self, row: int, line: str) -> None:
        """Give it a whole scrolling line in advance, as `message` does."""
        self.ticker = line.encode("utf-32-le")
        _library().fallback_set_ticker(self.memory, row, self.ticker,
                                       len(line))

    def show(self, lines: list[str]) -> Glass:
        size = self.columns * self.rows
        text = "".join(line.ljust(self.columns) for line in lines).ljust(size)
        out = ctypes.create_string_buffer(size + 64)
        _library().fallback_render(
            self.memory, self.rom.encode(), self.columns, self.rows,
            text.encode("utf-32-le"), out)
        codes, slots = out.raw[:size], out.raw[size:]
        glyphs = [tuple(slots[8 * code:][:8]) if code < 8
                  else font()[ROMS[self.rom][code]] for code in codes]
        return [glyphs[at:at + self.columns]
                for at in range(0, size, self.columns)]


def _capital(letter: str) -> str:
    parts = unicodedata.normalize("NFD", letter)
    if letter <= "ώ":
        parts = parts.replace("\u0301", "")
    return unicodedata.normalize("NFC", parts.upper())


@functools.cache
def shapes(letter: str, level: Level) -> set[Glyph]:
    """What a letter may look like at a level."""
    if level == Level.LATIN:
        return {glyph for char, glyph in font().items()
                if char.isascii() and char.isalpha() or char == "'"}
    allowed, swaps = [letter], []
    if level == Level.NEAR:
        allowed, swaps = [letter, letter.lower()], NEAR
    elif level >= Level.CAPITALS:
        allowed = [_capital(letter)]
        swaps = NEAR_CAPITALS + LOOKALIKES * (level == Level.LOOKALIKES)
    allowed += [swap[1] for swap in swaps if swap[0] in allowed]
    return {font()[char] for char in allowed if char in font()}


def words(lines: list[str], glass: Glass) -> list[list[tuple[str, Glyph]]]:
    """The Greek and Cyrillic words: each letter, and what shows it."""
    return [[(line[x], row[x]) for x in range(*word.span()) if line[x] != "'"]
            for line, row in zip(lines, glass) for word in WORD.finditer(line)]


def is_at(word: list[tuple[str, Glyph]], level: Level) -> bool:
    return all(glyph in shapes(letter, level) for letter, glyph in word)


def classify(lines: list[str], glass: Glass) -> Level:
    """The first level that accounts for every letter of the screen."""
    found = words(lines, glass)
    own = [level for level in Level if level < Level.LATIN]
    for level in own:
        if all(is_at(word, level) for word in found):
            return level
    whole = all(any(is_at(word, level) for level in [*own, Level.LATIN])
                for word in found)
    return Level.LATIN if whole else Level.MIXED
