# SPDX-License-Identifier: GPL-2.0-only
"""--font with the path of a font that is no console font."""

import gzip
import subprocess

import pytest
from PIL import Image, ImageDraw, ImageFont

from lab import artwork, debian
from lab.artwork import art

DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSerif-Bold.ttf"
HEIGHT, DESCENT = 7, 2
# Each is one dot narrower than its advance.
GLYPHS = {letter: art(width, HEIGHT, ord(letter))
          for letter, width in zip("Wi.?Жאב", (7, 1, 2, 4, 6, 5, 4))}
GLYPHS[" "] = Image.new("L", (2, HEIGHT))


def bdf():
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


def pcf():
    debian.install(["xfonts-utils"])
    return subprocess.check_output(["bdftopcf"], input=bdf())


def in_dots(*rows):
    glass = Image.new("L", (128, 64))
    for number, row in enumerate(rows):
        left = 0
        for letter in row:
            glass.paste(GLYPHS[letter], (left, number * HEIGHT))
            left += GLYPHS[letter].width + 1
    return glass


def ink(image):
    return image.crop(image.getbbox())


@pytest.fixture
def root(tmp_path):
    root = artwork.GraphicRoot(tmp_path)
    root.font = root.write("5x7.bdf", bdf())
    return root


@pytest.mark.parametrize("name, content", [
    ("a.bdf", bdf), ("a.pcf", pcf),
    ("a.pcf.gz", lambda: gzip.compress(pcf()))])
def test_a_bitmap_font_is_drawn_dot_for_dot(root, name, content):
    rows = ["Wi Ж.", "", *"iWiWiWi"]
    assert root.draws("show", "--font", root.write(name, content()),
                      *rows) == in_dots(*rows)


def test_it_keeps_a_script_s_direction(root):
    assert root.draws("show", "-f", root.font, "--align=left", "אב"
                      ) == in_dots("בא")


def test_a_long_row_ends_in_its_own_full_stops(root):
    assert root.draws("show", "-f", root.font, "W" * 17
                      ) == in_dots("W" * 14 + "...")


def test_a_letter_that_it_lacks_is_marked(root):
    assert "5x7.bdf lacks some" in root.run("show", "--for=1", "-f", root.font,
                                            "Wx")
    assert root.picture("alert") == in_dots("W?")


def test_a_truetype_file_need_not_be_installed(root):
    debian.install(["fonts-dejavu-core"])
    with open(DEJAVU, "rb") as font:
        copy = root.write("it's mine.ttf", font.read())
    got = ink(root.draws("show", "-f", copy, "--size=40", "R"))

    def by_pillow(em):
        glass = Image.new("1", (128, 64))
        ImageDraw.Draw(glass).text((9, 9), "R", 1,
                                   ImageFont.truetype(DEJAVU, em))
        return ink(glass.convert("L"))

    assert got in map(by_pillow, range(30, 41))


@pytest.mark.parametrize("content, words, status, message", [
    (bdf(), ["--size=16"], 2, "nearest size is 7"),
    (bdf(), ["--size=fit"], 2, "nearest size is 7"),
    (bdf(), list("0123456789"), 2, "ends at row 9"),
    (bdf().replace(b"ASCENT 5", b"ASCENT 70"), [], 1, "too large"),
    (bdf()[:200], [], 1, "nor one that FreeType reads"),
    (b"", [], 1, "nor one that FreeType reads")], ids=range(6))
def test_a_refusal(root, content, words, status, message):
    assert message in root.run("show", "-f", root.write("font", content), "W",
                               *words, status=status)
