# SPDX-License-Identifier: GPL-2.0-only
"""winstar-lcd set --save in an image, where no display runs."""

import shutil

import pytest

from lab import product

SAVED = "etc/winstar-lcd.conf"


@pytest.fixture
def root(tmp_path):
    root = product.Root(tmp_path)
    (root.path / "etc").mkdir()
    return root


def saved_lines(root):
    return (root.path / SAVED).read_text().splitlines()[1:]


def boot(root, attributes):
    """What the display's attributes hold once the settings are restored."""
    files = {name: root.write(f"sys/class/winstar/lcd0/{name}", f"{value}\n")
             for name, value in (attributes | {
                 "columns": 16, "rows": 2, "rom_choices": "a00 a02",
                 "device/of_node/label": "kitchen"}).items()}
    assert root.run("restore") == ""
    return {name: files[name].read_text().strip() for name in attributes}


def test_the_first_boot_applies_them(root):
    assert root.run("set", "--save", "ROM=A02", "greeting=Café #1\n$HOME",
                    "edge_ns=5", "console=off", "backlight=30%") == ""
    assert root.run("set", "--save", "-d", "kitchen", "edge_ns=7") == ""
    light = root.write("sys/class/backlight/lcd0/brightness", "0\n")
    root.write("sys/class/backlight/lcd0/max_brightness", "200\n")
    assert boot(root, dict(rom="a00", greeting="", edge_ns="0")) == dict(
        rom="a02", greeting="Café #1\n$HOME", edge_ns="7")
    assert light.read_text() == "60\n"


def test_a_value_for_all_stands_above_the_headings(root):
    root.write(SAVED, "# Ours\nrom = 0b # old\n\n# Hall\n[hall]\nbusy_us=9\n")
    root.run("set", "--save", "rom=a02", "font=6x8", "max_fps=5")
    assert saved_lines(root) == ["rom = a02  # old", "font = 6x8",
                                 "max_fps = 5", "", "# Hall", "[hall]",
                                 "busy_us=9"]


@pytest.mark.parametrize("words, message", [
    ("edge=5", "no setting 'edge'; it has: edge_ns busy_us contrast"),
    ("rom=a01", "it takes: a00, a02"),
    ("contrast=64", "it takes: 0 to 63"),
    ("backlight=101%", "0% to 100%"),
    ("font=/etc/passwd", "font cannot be"),
    ("contrast", "contrast needs a value"),
    ("busy_us=5", "line 2, has busy_us for [hall]; pick with --display"),
    ("-d lcd0 rom=a02", "a name such as auxdisplay"),
    ("-d a]b rom=a02", "a name such as auxdisplay"),
])
def test_a_bad_word_changes_nothing(root, words, message):
    root.write(SAVED, "[hall]\nbusy_us = 9\n")
    assert message in root.refused(f"set --save max_fps=5 {words}", status=2)


def test_a_font_that_the_image_lacks_is_not_offered(root):
    (root.path / "usr").unlink()
    shutil.copytree(product.staged() / "usr", root.path / "usr")
    font, = root.path.glob("usr/**/winstar-6x8.psf*")
    font.unlink()
    offered = root.refused("set --save font=6x8", status=2).split("takes:")[1]
    assert "6x8" not in offered and "4x6" in offered
    assert str(font.parent) in offered


def test_without_save_there_is_nothing_to_set(root):
    assert "no display is running" in root.refused("set rom=a02")
