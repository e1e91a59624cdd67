# SPDX-License-Identifier: GPL-2.0-only
"""--font with the path of a font that is no console font."""

import gzip
import subprocess

import pytest
from PIL import Image, ImageDraw, ImageFont

from lab import artwork, debian
from lab.bitmap_font import bdf, in_dots

DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSerif-Bold.ttf"


def pcf():
    debian.install(["xfonts-utils"])
    return subprocess.check_output(["bdftopcf"], input=bdf())


def ink(image):
    return image.crop(image.getbbox())


@pytest.fixture
def root(tmp_path):
    root = artwork.GraphicRoot(tmp_path)
    root.font = root.write("5x7.bdf", bdf())
    return root


@pytest.mark.parametrize("name, content", [
    ("a.bdf", bdf), ("typed.bdf", lambda: bdf().rstrip()), ("a.pcf", pcf),
    ("notepad.bdf", lambda: b"\xef\xbb\xbf" + bdf().replace(b"\n", b"\r\n")),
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
    (bdf(), ["--glyph=W=1,2,3,4,5,6,7"], 2, "at least 5x8 dots"),
    (bdf(), [*"i" * 7, "W" * 15 + "ii", "--bar=90"], 2, "no room for the bar"),
    (bdf(), list("0123456789"), 2, "ends at row 9"),
    (bdf().replace(b"ASCENT 5", b"ASCENT 70"), [], 1, "too large"),
    (bdf()[:200], [], 1, "nor one that FreeType reads"),
    (b"", [], 1, "nor one that FreeType reads")], ids=range(8))
def test_a_refusal(root, content, words, status, message):
    assert message in root.run("show", "-f", root.write("font", content), "W",
                               *words, status=status)


def test_a_device_or_a_pipe_is_not_read_to_its_end(root):
    for name in "/dev/zero", "/dev/stdin":
        assert "is not a regular file" in root.run(
            "show", "-f", name, "W", stdin=bdf(), status=1)
