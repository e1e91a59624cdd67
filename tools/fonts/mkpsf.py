#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Turn a font that is drawn as text into a PSF2 file for setfont."""

import argparse
import struct
import sys
from pathlib import Path

import art

HEADER = struct.Struct("<8I")
MAGIC = 0x864AB572
HAS_UNICODE_TABLE = 1
END_OF_ENTRY = b"\xff"

# fbcon takes no other numbers of glyphs.
SMALL, LARGE = 256, 512

# At one bit a pixel the console erases with glyph 32 and the attribute for
# normal intensity, whose bit a large font takes for the ninth of the position.
MONO_ERASE = SMALL + ord(" ")


def arrange(font: art.Font) -> list[str]:
    """The drawn character at each position, or "" for none.

    ASCII and Latin-1 keep their own positions: the console erases with
    glyph 32, and text already on it is stored as positions.
    """
    if len(font.drawings) >= LARGE:
        raise ValueError(f"{len(font.drawings)} drawings; {LARGE - 1} fit")
    for char in map(chr, range(0x20, 0x7F)):
        if char not in font.drawings:
            raise ValueError(f"{char!r} needs a drawing of its own")
    if any(font.drawings[" "]):
        raise ValueError("the space must be blank")
    others = (char for char in sorted(font.drawings) if ord(char) >= SMALL)
    return [
        "" if place == MONO_ERASE
        else chr(place) if place < SMALL and chr(place) in font.drawings
        else next(others, "")
        for place in range(SMALL if len(font.drawings) <= SMALL else LARGE)
    ]


def psf(font: art.Font) -> bytes:
    row_bytes = (font.width + 7) // 8
    padding = 8 * row_bytes - font.width
    bitmaps = table = b""
    places = arrange(font)
    for char in places:
        for row in font.drawings[char or " "]:
            bitmaps += (row << padding).to_bytes(row_bytes, "big")
        if char:
            table += "".join(font.sharing(char)).encode()
        table += END_OF_ENTRY
    header = HEADER.pack(
        MAGIC, 0, HEADER.size, HAS_UNICODE_TABLE,
        len(places), row_bytes * font.height, font.height, font.width,
    )
    return header + bitmaps + table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("art", type=Path, metavar="ART")
    parser.add_argument("out", type=Path, metavar="OUT.psf")
    args = parser.parse_args()
    try:
        args.out.write_bytes(psf(art.parse(args.art)))
    except (OSError, art.ArtError) as error:
        sys.exit(str(error))
    except ValueError as error:
        sys.exit(f"{args.art}: {error}")


if __name__ == "__main__":
    main()
