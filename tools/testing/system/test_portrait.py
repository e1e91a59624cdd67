# SPDX-License-Identifier: GPL-2.0-only
"""A graphic display on its side."""

import io

import pytest
from PIL import Image

from lab import console, installed, lcdproc
from lab import framebuffer as fb
from lab.panels import WG12232D, WG12864A
from lab.screen import centred, every_letter, expect, rows_of

pytestmark = [pytest.mark.many_writes, pytest.mark.usefixtures("command")]
BOTH = pytest.mark.parametrize("panel, degrees", [(WG12864A, 90),
                                                  (WG12232D, 270)])


class Turned:
    """A display as it is seen when it has been turned anticlockwise."""

    def __init__(self, rig, panel, degrees):
        self.display = rig.custom(panel, f"rotation = <{degrees}>;")
        self.panel = panel.sized(panel.height, panel.width)
        self.degrees = degrees

    def dots(self):
        dots = self.display.dots()
        for _ in range(self.degrees // 90):
            dots = [list(row) for row in zip(*dots)][::-1]
        return dots


@pytest.mark.parametrize("degrees", [90, 270])
@pytest.mark.parametrize("panel", [WG12864A, WG12232D])
def test_every_depth(rig, guest, panel, degrees):
    turned = Turned(rig, panel, degrees)
    with guest.opened(turned.display.node) as fd:
        for bpp in 1, 16, 32:
            var = fb.put_var(guest, fd, bits_per_pixel=bpp)
            assert (var["xres"], var["yres"]) == (panel.height, panel.width)
            assert var["width"] < var["height"]
            assert fb.get_fix(guest, fd)["line_length"] == (
                panel.height * bpp // 8)
            picture = fb.noise(turned.panel, bpp)
            guest.write(fd, fb.pack(picture, bpp), 0)
            assert turned.dots() == picture


@BOTH
@pytest.mark.machine(arguments="vt.global_cursor_default=0")
def test_the_console_scrolls(rig, guest, panel, degrees):
    turned = Turned(rig, panel, degrees)
    for bpp in 1, 16:
        with guest.opened(turned.display.node) as fd:
            fb.put_var(guest, fd, bits_per_pixel=bpp)
        font = console.load(guest, "6x8")
        rows = font.grid(turned.panel)[1]
        guest.sh(r"(printf '\033c'; seq 30; printf end) >/dev/tty1")
        assert turned.dots() == font.set(
            turned.panel, [*map(str, range(32 - rows, 31)), "end"])


@BOTH
def test_the_greeting_and_every_verb(rig, guest, panel, degrees):
    turned = Turned(rig, panel, degrees)
    width, height = turned.panel.width, turned.panel.height
    assert f"{width}x{height} dots" in guest.sh("winstar-lcd list")
    guest.sh("winstar-lcd set greeting=Hi")
    assert turned.dots() == centred(turned.panel, "Hi")

    guest.sh("winstar-lcd show $(seq 15)")
    expect(turned, *map(str, range(1, 16)))
    guest.sh("winstar-lcd clear; winstar-lcd show --row 15 end")
    expect(turned, *[""] * 14, "end")
    guest.sh("echo upper lower | winstar-lcd print")
    expect(turned, "upper", "lower")

    guest.sh("winstar-lcd show --big 12")
    assert [any(row) for row in turned.dots()] == [
        y < width for y in range(height)]

    guest.sh("winstar-lcd test")
    shown = turned.dots()
    assert all(shown[0] + shown[-1]) and all(r[0] and r[-1] for r in shown)
    # The foot of the L, and the top of the R
    scale = width // 16
    assert all(shown[3 + 7 * scale][3:3 + 5 * scale])
    assert all(shown[height // 2 + 4][3:3 + 4 * scale])

    picture, file = fb.noise(turned.panel, 1), io.BytesIO()
    Image.frombytes("L", (width, height), bytes(
        255 * dot for row in picture for dot in row)).save(file, "PPM")
    guest.upload("/tmp/picture", file.getvalue())
    guest.sh("winstar-lcd image /tmp/picture")
    assert turned.dots() in (picture, fb.inverse(picture))

    guest.sh("hostname hall")
    with installed.running(guest, "winstar-lcd status"):
        assert rows_of(turned)[0] == "hall" and turned.dots()[-1][-1]


@pytest.mark.machine(kernel="plain")
def test_lcdproc_on_the_longest(rig, guest):
    turned = Turned(rig, WG12864A.sized(192, 64, 3), 90)
    with lcdproc.server(guest):
        client = lcdproc.Client(guest)
        assert "wid 10 hgt 24" in client.replies()
        client.show("string 1 24 {last}")
        assert turned.dots() == every_letter().set(turned.panel,
                                                   [*[""] * 23, "last"])
