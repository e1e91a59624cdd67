# SPDX-License-Identifier: GPL-2.0-only
"""Read a font that is drawn as text.

    // A comment takes a whole line.
    size 3x2

    T     U+0020
    ###   ...
    .#.   ...

    same T U+0422

"size" comes first. A block is a line of characters, each as itself or as
U+XXXX, and then one line for each row of their drawings. "same" lends an
earlier drawing to other characters, its doubles.

    borrow 2x2.txt A U+0100-U+017F

takes those drawings that this font still lacks from a file beside it, of the
same height, and pads them on the right. That file's doubles come with them.
"""

import re
import sys
from dataclasses import dataclass, field
from pathlib import Path


class ArtError(ValueError):
    """A mistake in a font; the message says where."""


@dataclass
class Font:
    """Rows run from the top, and bit width - 1 is the leftmost dot."""

    width: int
    height: int
    drawings: dict[str, list[int]] = field(default_factory=dict)
    doubles: dict[str, str] = field(default_factory=dict)

    def sharing(self, drawn: str) -> list[str]:
        """A drawn character, followed by its doubles."""
        return [drawn] + [c for c, to in self.doubles.items() if to == drawn]


class _Parser:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.number = 1
        self.defined: dict[str, int] = {}
        self.lenders: dict[str, Font] = {}
        self.lines = enumerate(path.read_bytes().splitlines(), 1)

    def error(self, message: str) -> ArtError:
        return ArtError(f"{self.path}:{self.number}: {message}")

    def next_line(self) -> list[str] | None:
        """The words of the next line that is no comment; None at the end."""
        for self.number, line in self.lines:
            try:
                words = line.decode("utf-8-sig").split()
            except UnicodeDecodeError:
                raise self.error("not UTF-8") from None
            if not words or not words[0].startswith("//"):
                return words
        return None

    def character(self, word: str) -> str:
        if len(word) == 1:
            return word
        if re.fullmatch(r"U\+[0-9A-Fa-f]{4,6}", word):
            code = int(word[2:], 16)
            if code <= sys.maxunicode and not 0xD800 <= code <= 0xDFFF:
                return chr(code)
        raise self.error(f"expected one character or U+XXXX, not {word!r}")

    def new_character(self, word: str) -> str:
        char = self.character(word)
        if char in self.defined:
            raise self.error(
                f"{word} is already defined on line {self.defined[char]}"
            )
        self.defined[char] = self.number
        return char

    def size(self) -> Font:
        while (words := self.next_line()) == []:
            pass
        match = re.fullmatch(
            r"size ([1-9][0-9]?)x([1-9][0-9]?)", " ".join(words or [])
        )
        if not match:
            raise self.error("expected the size first, as in 'size 5x8'")
        return Font(int(match[1]), int(match[2]))

    def same(self, font: Font, words: list[str]) -> None:
        if len(words) < 2:
            raise self.error("'same' needs a character and its doubles")
        drawn = self.character(words[0])
        if drawn not in font.drawings:
            raise self.error(f"{words[0]} is not drawn above")
        for word in words[1:]:
            font.doubles[self.new_character(word)] = drawn

    def lender(self, font: Font, name: str) -> Font:
        if name not in self.lenders:
            path = self.path.parent / name
            if not path.is_file():
                raise self.error(f"there is no font {name}")
            size = _Parser(path).size()
            # Being narrower, a lender can never borrow back.
            if size.height != font.height or size.width >= font.width:
                raise self.error(f"{name} must be as high, and narrower")
            self.lenders[name] = parse(path)
        return self.lenders[name]

    def borrow(self, font: Font, words: list[str]) -> None:
        if len(words) < 2:
            raise self.error("'borrow' needs a file and characters")
        lender = self.lender(font, words[0])
        for word in words[1:]:
            ends = [self.character(end) for end in re.split("-(?=U)", word)]
            chars = [c for c in lender.drawings if ends[0] <= c <= ends[-1]]
            if not chars:
                raise self.error(f"{words[0]} does not draw {word}")
            for char in chars:
                if char not in self.defined:
                    self.defined[char] = self.number
                    font.drawings[char] = [row << font.width - lender.width
                                           for row in lender.drawings[char]]

    def borrow_doubles(self, font: Font) -> None:
        for lender in self.lenders.values():
            for char, drawn in lender.doubles.items():
                if char not in self.defined and drawn in self.defined:
                    font.doubles[char] = font.doubles.get(drawn, drawn)

    def block(self, font: Font, heads: list[str]) -> None:
        if len(heads[0]) > 1 and set(heads[0]) <= set(".#"):
            raise self.error(
                f"a row too many, or no heading: glyphs have {font.height}"
            )
        chars = [self.new_character(head) for head in heads]
        for done in range(font.height):
            words = self.next_line()
            if not words:
                raise self.error(f"expected {font.height} rows, found {done}")
            if len(words) != len(chars):
                raise self.error(
                    f"expected {len(chars)} drawings, found {len(words)}"
                )
            for head, char, word in zip(heads, chars, words):
                if len(word) != font.width or set(word) - set(".#"):
                    raise self.error(
                        f"{head}: expected {font.width} of '.' and '#', "
                        f"not {word!r}"
                    )
                row = int(word.replace(".", "0").replace("#", "1"), 2)
                font.drawings.setdefault(char, []).append(row)


def parse(path: Path) -> Font:
    """The font in a file, with drawings and doubles kept apart."""
    parser = _Parser(path)
    font = parser.size()
    while (words := parser.next_line()) is not None:
        if words[:1] == ["same"]:
            parser.same(font, words[1:])
        elif words[:1] == ["borrow"]:
            parser.borrow(font, words[1:])
        elif words:
            parser.block(font, words)
    parser.borrow_doubles(font)
    return font


def load(path: Path) -> dict[str, list[int]]:
    """The rows of every character in a file, doubles included."""
    font = parse(path)
    return font.drawings | {
        char: list(font.drawings[drawn])
        for char, drawn in font.doubles.items()
    }
