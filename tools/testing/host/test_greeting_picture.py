# SPDX-License-Identifier: GPL-2.0-only
"""The settings greeting_picture and farewell_picture."""

import platform

import pytest
from PIL import ImageOps

from lab import artwork
from lab.artwork import animation, art, saved
from lab.host import ROOT, run

LOGO = art(128, 64)
BOTH = pytest.mark.parametrize("name", ["greeting", "farewell"])


@pytest.fixture
def root(tmp_path):
    root = artwork.GraphicRoot(tmp_path)
    root.write("logo.bmp", saved(LOGO, "BMP"))
    return root


def reboot(root):
    for name in "greeting", "farewell":
        (root.lcd / f"{name}_picture").write_bytes(b"")
    root.run("restore")


@BOTH
def test_a_saved_picture_outlives_its_file(root, name):
    logo = root.path / "logo.bmp"
    root.run("set", "--save", f"{name}_picture={logo}")
    assert root.picture(name) == LOGO
    assert root.run("set", f"{name}_picture") == f"{logo}\n"
    assert root.run("set", name) == "\n"

    logo.unlink()
    reboot(root)
    assert root.picture(name) == LOGO
    root.run("set", "--save", f"{name}_picture")
    reboot(root)
    assert root.picture(name) == LOGO

    run([ROOT / "tools/packaging/purge", root.path])
    assert not list((root.path / "etc").iterdir())


def test_saving_the_present_picture_opens_no_file(root):
    """Its path comes from the attribute, which the group video can write."""
    logo = root.path / "logo.bmp"
    root.run("set", f"greeting_picture={logo}")
    logo.write_bytes(saved(art(128, 64, 2)))
    root.run("set", "--save", "greeting_picture")
    reboot(root)
    assert root.picture("greeting") == LOGO


def test_it_can_be_saved_in_an_image(root):
    away = root.lcd.rename(root.path / "not running")
    root.run("set", "--save", f"greeting_picture={root.path}/logo.bmp")
    (root.path / "logo.bmp").unlink()
    away.rename(root.lcd)
    reboot(root)
    assert root.picture("greeting") == LOGO


def test_it_looks_the_same_under_a_saved_invert(root):
    root.write(str(root.lcd / "invert"), "0\n")
    root.run("set", "--save", f"greeting_picture={root.path}/logo.bmp",
             "invert=on")
    root.write(str(root.lcd / "invert"), "0\n")
    assert root.picture("greeting") == ImageOps.invert(LOGO)
    reboot(root)
    assert root.picture("greeting") == ImageOps.invert(LOGO)


@BOTH
def test_a_text_and_a_picture_replace_each_other(root, name):
    picture = f"{name}_picture={root.path}/logo.bmp"
    for words, text in ((f"{name}=One", "One"), (picture, ""),
                        (f"{name}_picture=", "One"), (picture, ""),
                        (f"{name}=Two", "Two")):
        root.run("set", "--save", words)
        for _ in "now", "after a boot":
            assert root.run("set", name) == text + "\n"
            assert (root.picture(name) == LOGO) == (not text)
            reboot(root)
    assert "replace each other" in root.run("set", picture, f"{name}=Hi",
                                            status=2)


def test_without_its_picture_a_display_greets_by_name(root):
    root.run("set", f"greeting_picture={root.path}/logo.bmp")
    root.run("set", "greeting_picture=")
    assert root.run("set", "greeting") == platform.node() + "\n"

    root.write("etc/winstar-lcd.conf", "greeting_picture = /gone.png\n")
    (root.lcd / "greeting_picture").write_bytes(b"")
    assert "line 1: greeting_picture cannot be" in root.run("restore",
                                                            status=1)
    assert root.run("set", "greeting") == platform.node() + "\n"


@pytest.mark.parametrize("save", [[], ["--save"]])
@pytest.mark.parametrize("data, message", [
    (saved(LOGO)[:-30], "ends too soon"),
    (animation([art(8, 8, 1), art(8, 8, 2)]), "is an animation")],
    ids=["cut short", "animation"])
def test_a_bad_file_changes_nothing(root, save, data, message):
    root.run("set", "--save", f"greeting_picture={root.path}/logo.bmp")
    before = root.boot_files()
    other = root.write("other.png", saved(art(128, 64, 2)))
    assert message in root.run(
        "set", *save, f"greeting_picture={other}",
        f"farewell_picture={root.write('bad', data)}", status=1)
    assert (root.boot_files(), root.picture("greeting")) == (before, LOGO)
