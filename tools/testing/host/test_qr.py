# SPDX-License-Identifier: GPL-2.0-only
"""winstar-lcd show --qr, read back by zbarimg."""

import re

import pytest
from PIL import ImageOps

from lab import artwork, sysfs
from lab.artwork import enlarged, scanned

URL = "https://example.org/setup"


@pytest.fixture
def root(tmp_path):
    return artwork.GraphicRoot(tmp_path)


@pytest.mark.parametrize("text, modules, scale", [
    ("1", 21, 2), (URL, 25, 2), ("x" * 53, 29, 2), ("x" * 54, 33, 1),
    ("WIFI:T:WPA;S:Café;P:a\\;b $(x);;", 25, 2)])
def test_it_is_as_large_as_fits(root, text, modules, scale):
    glass = root.draws("show", "--qr", text)
    assert scanned(glass) == text
    assert glass.getbbox() == (0, 0, 64, 64)
    square = ImageOps.invert(glass.crop((0, 0, 64, 64)))
    code = square.crop(square.getbbox())
    assert code.width == modules * scale
    assert enlarged(code.reduce(scale), scale) == code


@pytest.mark.parametrize("size, letter, most", [
    ((128, 64), "x", 321), ((122, 32), "x", 53), ((122, 32), "7", 127)])
def test_a_refusal_says_how_much_would_fit(tmp_path, size, letter, most):
    root = artwork.GraphicRoot(tmp_path, size)
    for length in most + 1, 100000:
        assert re.search(f"hold {most} bytes .* has {length}", root.run(
            "show", "--qr", letter * length, status=2))
    assert scanned(root.draws("show", "--qr", letter * most)) == letter * most


@pytest.mark.parametrize("size, corner", [((128, 64), (66, 24)),
                                          ((64, 128), (0, 66))])
def test_the_rows_stand_beside_it(tmp_path, size, corner):
    root = artwork.GraphicRoot(tmp_path, size)
    wanted = root.draws("show", "--qr", URL)
    wanted.paste(root.draws("show", "Scan", "to set up").crop((0, 0, 60, 16)),
                 corner)
    assert root.draws("show", "--qr", URL, "Scan", "to set up") == wanted
    assert scanned(root.draws("show", "--qr", URL, "x" * 40)) == URL


@pytest.mark.parametrize("words, message", [
    (["--qr="], "needs a text"),
    (["--qr=a", "--row=1", "b"], "takes no --row"),
    (["--qr=a", "--big", "1"], "takes no --row"),
    (["--qr=a", "--size=16"], "--size is for a text")])
def test_a_refusal(root, words, message):
    assert message in root.run("show", *words, status=2)


def test_a_character_display_has_none(tmp_path):
    assert "is for graphic displays" in sysfs.with_text_display(tmp_path).run(
        "show", "--qr=a", status=2)
