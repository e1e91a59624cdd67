# SPDX-License-Identifier: GPL-2.0-only
"""A small proportional font, whose letters are dots at random."""

from PIL import Image

from .artwork import art

HEIGHT, DESCENT = 7, 2
# Each is one dot narrower than its advance.
GLYPHS = {letter: art(width, HEIGHT, ord(letter))
          for letter, width in zip("Wi.?Жאב", (7, 1, 2, 4, 6, 5, 4))}
GLYPHS[" "] = Image.new("L", (2, HEIGHT))


def bdf() -> bytes:
    text = f"""STARTFONT 2.1
FONT -test-dots-medium-r-normal--7-70-75-75-p-50-iso10646-1
SIZE {HEIGHT} 75 75\nFONTBOUNDINGBOX 7 {HEIGHT} 0 -{DESCENT}
STARTPROPERTIES 4\nFONT_ASCENT {HEIGHT - DESCENT}\nFONT_DESCENT {DESCENT}
CHARSET_REGISTRY "ISO10646"\nCHARSET_ENCODING "1"\nENDPROPERTIES
CHARS {len(GLYPHS)}\n"""
    for letter, glyph in sorted(GLYPHS.items()):
        rows = glyph.convert("1").tobytes().hex("\n")
        text += f"""STARTCHAR u{ord(letter)}\nENCODING {ord(letter)}
SWIDTH 500 0\nDWIDTH {glyph.width + 1} 0
BBX {glyph.width} {HEIGHT} 0 -{DESCENT}\nBITMAP\n{rows}\nENDCHAR\n"""
    return (text + "ENDFONT\n").encode()


def in_dots(*rows: str) -> Image.Image:
    """On a WG12864A."""
    glass = Image.new("L", (128, 64))
    for number, row in enumerate(rows):
        left = 0
        for letter in row:
            glass.paste(GLYPHS[letter], (left, number * HEIGHT))
            left += GLYPHS[letter].width + 1
    return glass
